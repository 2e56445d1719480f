package dev.faxgrep.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.write.ScanFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.util.Matrix;
import org.apache.poi.hmef.Attachment;
import org.apache.poi.hmef.HMEFMessage;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What offices hand over is read to its very pixels, or is named with what to do. */
class OfficeFilesTest {
  static final RunImage A = Pictures.random(1, 200, 90);
  static final RunImage B = Pictures.random(2, 200, 90);
  static final String HEADER = "From: fax@example.invalid\nSubject: Fax\n";
  static final String SEPARATOR = "From fax Mon Jan  5 10:00:00 1998\n";

  static byte[] fax() throws IOException {
    return Pictures.write(ScanFormat.TIFF, A);
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static Stream<Named<byte[]>> wrappings() throws IOException {
    return Stream.concat(archives(), mails());
  }

  static Stream<Named<byte[]>> archives() throws IOException {
    byte[] fax = fax();
    byte[] tar = Wrappings.tar("long/".repeat(30) + "a.tif", fax);
    byte[] tnef = Wrappings.tnef(Map.of("a.tif", fax));
    byte[] appleSingle =
        ByteBuffer.allocate(38 + fax.length)
            .putInt(0x51600)
            .putShort(24, (short) 1)
            .position(26)
            .putInt(1)
            .putInt(38)
            .putInt(fax.length)
            .put(fax)
            .array();
    return Stream.of(
        Named.of("tar", tar),
        Named.of("tar in gzip", Wrappings.packed("gz", tar)),
        Named.of("tar in bzip2", Wrappings.packed("bzip2", tar)),
        Named.of("xz", Wrappings.packed("xz", fax)),
        Named.of(
            "gzip in 7z in tar in xz",
            Wrappings.packed(
                "xz",
                Wrappings.tar(
                    "a.7z", Wrappings.sevenZ("a.gz", Wrappings.packed("gz", fax), null)))),
        Named.of("Outlook", Wrappings.msg("a.tif", fax, 0, true)),
        Named.of("Outlook in Outlook", Wrappings.msg("a.tif", fax, 2, false)),
        Named.of(
            "winmail.dat in a mail",
            bytes(ContainerTest.mail(ContainerTest.attached("winmail.dat", tnef)))),
        Named.of("a message in winmail.dat", Wrappings.tnef(Map.of("Fwd", tnef))),
        Named.of("AppleSingle", appleSingle));
  }

  static Stream<Named<byte[]>> mails() throws IOException {
    byte[] fax = fax();
    String mail = ContainerTest.mail(ContainerTest.attached("a.tif", fax));
    String uuencoded = Wrappings.uuencoded("a.tif", fax);
    return Stream.of(
        Named.of("uuencode in the text", bytes(HEADER + "\nOne page.\n" + uuencoded)),
        Named.of(
            "uuencode as an encoding",
            bytes(
                ContainerTest.mail(
                    "Content-Type: image/tiff\nContent-Transfer-Encoding: x-uuencode\n\n"
                        + uuencoded))),
        Named.of("uuencode alone", bytes(uuencoded)),
        Named.of("emlx", bytes(mail.length() + "   \n" + mail + "<?xml version=\"1.0\"?>")),
        Named.of(
            "AppleDouble",
            bytes(
                ContainerTest.mail(
                    ContainerTest.attached("a.tif", bytes("\0\5\26\7\0\2")),
                    ContainerTest.part("Content-Type: image/tiff", fax)))),
        Named.of(
            "signed inside",
            bytes(
                HEADER
                    + ContainerTest.part(
                        "Content-Type: application/pkcs7-mime; smime-type=signed-data",
                        Wrappings.signed(bytes(mail))))),
        Named.of(
            "signed beside",
            bytes(
                ContainerTest.mail(
                    ContainerTest.attached("a.tif", fax),
                    ContainerTest.attached("smime.p7s", Wrappings.signed(null))))),
        Named.of("CR", bytes((SEPARATOR + mail).replace("\n", "\r"))),
        Named.of("CR CR LF", bytes(mail.replace("\n", "\r\r\n"))),
        Named.of("a blank line first", bytes("\r\n" + SEPARATOR + mail)),
        Named.of(
            ">From in an attached message",
            bytes(
                SEPARATOR
                    + ContainerTest.mail("Content-Type: message/rfc822\n\n>" + SEPARATOR + mail))),
        Named.of("PCX", Wrappings.pcx(A)));
  }

  @ParameterizedTest
  @MethodSource("wrappings")
  void aFaxComesOutOfEachWrappingAsItWentIn(byte[] file) throws IOException {
    assertThat(Pictures.read(file)).isEqualTo(A);
  }

  @ParameterizedTest
  @MethodSource("wrappings")
  void oneThatIsCutOffInsideItsFaxIsNeverTakenForSoundOrForAnotherFile(byte[] file) {
    byte[] cut = Arrays.copyOf(file, Math.min(file.length * 6 / 10, 3000));
    assertThatThrownBy(() -> assertThat(Pictures.firstPage(cut).damage()).isNull())
        .matches(
            e ->
                e instanceof AssertionError
                    || (e instanceof UnreadableException refusal && !refusal.notAScan()));
  }

  @Test
  void outlookNamesAreReadInBothEncodings() throws IOException {
    for (boolean unicode : List.of(true, false)) {
      assertThat(ContainerTest.names(Wrappings.msg("Счёт.tif", fax(), 0, unicode)))
          .containsExactly("Счёт.tif");
    }
    assertThat(ContainerTest.names(Wrappings.msg("a.tif", fax(), 1, true)))
        .containsExactly("Re: fax.msg");
  }

  @Test
  void aWinmailWithTwoPdfsIsNoPdfAndPoiAgreesOnWhatItHolds() throws IOException {
    byte[] winmail =
        Wrappings.tnef(
            Map.of(
                "one.pdf",
                Pictures.write(ScanFormat.PDF, A),
                "two.pdf",
                Pictures.write(ScanFormat.PDF, B)));
    assertThat(ContainerTest.names(winmail))
        .containsExactly("one.pdf", "two.pdf")
        .isEqualTo(
            new HMEFMessage(new ByteArrayInputStream(winmail))
                .getAttachments().stream().map(Attachment::getLongFilename).toList());
  }

  @Test
  void aWordDocumentOfTheBinaryKindHasItsPicture() throws IOException {
    try (InputStream document = getClass().getResourceAsStream("picture.doc")) {
      assertThat(Pictures.read(document.readAllBytes()))
          .isEqualTo(RunImage.parse("#..#", ".##.", "#..#"));
    }
  }

  @Test
  void aDcxHasAPageForEachPcx() throws IOException {
    try (ScanFile file = Pictures.open(Wrappings.dcx(Wrappings.pcx(A), Wrappings.pcx(B)))) {
      assertThat(file.pageCount()).isEqualTo(2);
      assertThat(file.read(2).scan()).isEqualTo(new Scan(B, new Resolution(204, 98, false)));
    }
  }

  static Stream<Arguments> unopened() throws IOException {
    String mail = ContainerTest.mail(ContainerTest.attached("a.tif", fax()));
    return Stream.of(
        Arguments.of("x", bytes("!BDN...."), "readpst"),
        Arguments.of("x", bytes("Rar!\32\7\0%PDF-1.4\n1 0 obj"), "unrar"),
        Arguments.of("x", bytes("AT&TFORM...."), "ddjvu"),
        Arguments.of("x", bytes("\0\0\0\30ftypheic"), "heif-convert"),
        Arguments.of("x", bytes("PK\7\10PK\3\4...."), "split"),
        Arguments.of("x", bytes("{\\rtf1 {\\pict\\pngblip 00}}"), ".docx"),
        Arguments.of("x.z02", bytes("any bytes"), "split"),
        Arguments.of("x.zip", bytes("any bytes PK\5\6\2\0" + "\0".repeat(16)), "split"),
        Arguments.of("x", Wrappings.sevenZ("a.tif", fax(), "sesame"), "encrypted"),
        Arguments.of(
            "x",
            new ContentInfo(CMSObjectIdentifiers.envelopedData, new DERSequence()).getEncoded(),
            "encrypted"),
        Arguments.of("x.eml", bytes(HEADER + "\n-----BEGIN PGP MESSAGE-----\n"), "encrypted"),
        Arguments.of(
            "x", bytes(HEADER + "Content-Type: message/partial; number=1\n\n" + mail), "one part"),
        Arguments.of(
            "x",
            bytes(ContainerTest.mail("Content-Type: image/tiff\nX-Apple-Content-Length: 900\n\n")),
            "Attachments"),
        Arguments.of("x", bytes(mail.replace("boundary=B", "boundary=C")), "boundary"),
        Arguments.of("x", bytes(mail.replace("; boundary=B", "; b=")), "boundary"));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("unopened")
  void whatIsNotOpenedIsNamedWithWhatToDo(String name, byte[] file, String advice) {
    assertThatThrownBy(() -> ScanFile.openAsIs(new ByteSource(file), name, List.of()))
        .hasMessageContainingAll("not opened", advice)
        .matches(e -> !((UnreadableException) e).notAScan());
  }

  @Test
  void theLimitsOnSizeAndDepthHoldForEveryKind() throws IOException {
    byte[] large = Arrays.copyOf(fax(), 3_000_000);
    for (byte[] file :
        List.of(
            Wrappings.packed("gz", large),
            Wrappings.packed("xz", Wrappings.tar("a.tif", large)),
            Wrappings.sevenZ("a.tif", large, null))) {
      assertThatThrownBy(
              () -> ScanFile.open(file, "x", List.of(), Limits.DEFAULT.withPixels(2_000_000)))
          .hasMessageContaining("too large");
    }
    assertThatThrownBy(() -> Pictures.read(Wrappings.msg("a.tif", fax(), 8, true)))
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void aPngIsTurnedAsItsExifSays() throws IOException {
    byte[] png = Pictures.write(ScanFormat.PNG, A);
    byte[] chunk = bytes("eXIfMM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0");
    CRC32 checksum = new CRC32();
    checksum.update(chunk);
    ByteBuffer turned = ByteBuffer.allocate(png.length + chunk.length + 8).put(png, 0, 33);
    turned
        .putInt(chunk.length - 4)
        .put(chunk)
        .putInt((int) checksum.getValue())
        .put(png, 33, png.length - 33);
    assertThat(Pictures.read(turned.array())).isEqualTo(A.rotate(1));
  }

  @Test
  void anSvgIsAQueryAtItsSizeOnPaperAndLoadsNoOtherFile(@TempDir Path folder) throws IOException {
    Path other = Files.write(folder.resolve("other.png"), Pictures.write(ScanFormat.PNG, A));
    byte[] svg =
        ("<?xml version='1.0'?><!-- a logo --><svg xmlns='http://www.w3.org/2000/svg' width='1in' height='1in' viewBox='0 0 10 10'>"
                + "<image width='10' height='10' href='"
                + other.toUri()
                + "'/><rect x='1' y='2' width='3' height='4'/></svg>")
            .getBytes(UTF_8);
    assertThat(Pictures.read(svg).inkBounds()).contains(new Box(30, 60, 90, 120));
    assertThatThrownBy(() -> ScanFile.openAsIs(new ByteSource(svg), "a.svg", List.of()))
        .matches(e -> ((UnreadableException) e).notAScan());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 0 0 1", "0 1 -1 0", "-1 0 0 -1", "0 -1 1 0"})
  void aPdfsTextIsReadWhicheverWayItRuns(String matrix) throws IOException {
    for (int degrees : List.of(0, 90)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (PDDocument pdf = new PDDocument()) {
        pdf.addPage(new PDPage());
        pdf.getPage(0).setRotation(degrees);
        double[] m = Stream.of(matrix.split(" ")).mapToDouble(Double::parseDouble).toArray();
        try (PDPageContentStream page = new PDPageContentStream(pdf, pdf.getPage(0))) {
          page.beginText();
          page.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 12);
          page.setTextMatrix(
              new Matrix((float) m[0], (float) m[1], (float) m[2], (float) m[3], 300, 300));
          page.showText("Invoice for freight");
          page.newLineAtOffset(0, -14);
          page.showText("past due");
          page.endText();
        }
        pdf.save(bytes);
      }
      try (ScanFile file = Pictures.open(bytes.toByteArray())) {
        assertThat(file.text(1)).isEqualTo("Invoice for freight\npast due");
      }
    }
  }
}

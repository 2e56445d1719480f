package dev.faxgrep.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.write.ScanFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentNameDictionary;
import org.apache.pdfbox.pdmodel.PDEmbeddedFilesNameTreeNode;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationFileAttachment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContainerTest {
  static final RunImage A = Pictures.random(1, 200, 90);
  static final RunImage B = Pictures.random(2, 200, 90);
  static byte[] a;
  static byte[] b;

  @TempDir Path folder;

  @BeforeAll
  static void encode() throws IOException {
    a = Pictures.write(ScanFormat.TIFF, A);
    b = Pictures.write(ScanFormat.TIFF, B);
  }

  /** A ZIP of names and contents in turn. */
  static byte[] zipAs(int method, Charset names, Object... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
      for (int i = 0; i < entries.length; i += 2) {
        byte[] content = (byte[]) entries[i + 1];
        CRC32 crc = new CRC32();
        crc.update(content);
        ZipEntry entry = new ZipEntry((String) entries[i]);
        entry.setMethod(method);
        entry.setSize(content.length);
        entry.setCrc(crc.getValue());
        zip.putNextEntry(entry);
        zip.write(content);
      }
    }
    return bytes.toByteArray();
  }

  static byte[] zip(Object... entries) throws IOException {
    return zipAs(ZipEntry.DEFLATED, UTF_8, entries);
  }

  static String mail(String... parts) {
    return "From: fax@example.invalid\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=B"
        + parts[0].length()
        + "\n\n--#\n\nFrom here on: a fax.\n--#\n".replace("#", "B" + parts[0].length())
        + String.join("\n--B" + parts[0].length() + "\n", parts)
        + "\n--B"
        + parts[0].length()
        + "--\n";
  }

  static String part(String header, byte[] content) {
    return header
        + "\nContent-Transfer-Encoding: base64\n\n"
        + Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(content);
  }

  static String attached(String name, byte[] content) {
    return part("Content-Disposition: attachment; filename=\"" + name + "\"", content);
  }

  static List<String> names(byte[] box) throws IOException {
    try (ScanFile file = ScanFile.openAsIs(new ByteSource(box), "box", List.of())) {
      return new Unpacker(file).members().stream().map(Member::name).toList();
    }
  }

  RunImage read(byte[] box, String member, String... passwords) throws IOException {
    Path path = Path.of(Files.write(folder.resolve("box"), box) + "!/" + member);
    try (ScanFile file = ScanFile.open(path, List.of(passwords))) {
      return file.read(1).scan().image();
    }
  }

  @Test
  void aMemberIsFoundThroughBoxesOfEveryKind() throws IOException {
    byte[] inner = zip("1998/a.tif", a, "1998/b.tif", b);
    String forwarded = "Content-Type: message/rfc822\n\n" + mail(attached("scans.zip", inner));
    String separator = "From fax Mon Jan  5 10:00:00 1998\n";
    String mailbox = separator + mail(attached("a.tif", a)) + "\n" + separator + mail(forwarded);
    byte[] box = zip("inbox", mailbox.getBytes(UTF_8));

    assertThat(names(mailbox.getBytes(UTF_8))).containsExactly("1.eml", "2.eml");
    assertThat(read(box, "inbox!/1.eml!/a.tif")).isEqualTo(A);
    assertThat(read(box, "inbox!/2.eml!/part-2.eml!/scans.zip!/1998/b.tif")).isEqualTo(B);
  }

  @Test
  void aMailboxIsCutWhereverItsSeparatorsFall() throws IOException {
    String message = "From - Mon Jan 05 10:00:00 1998\nSubject: x\n\nFrom now on\nNote: no\n";
    for (int padding = 65_470; padding < 65_530; padding++) {
      String mailbox = message + "x".repeat(padding) + "\n" + message + message;
      assertThat(names(mailbox.getBytes(UTF_8))).hasSize(3);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Disposition: attachment; filename*=UTF-8''re%C3%A7u.tif",
        "Content-Disposition: attachment;\n filename*0*=ISO-8859-1''re%E7;\n filename*1=\"u.tif\"",
        "Content-Disposition: inline; filename=\"=?iso-8859-1?Q?re=E7u.tif?=\"",
        "Content-Disposition: attachment; filename=\"reçu.tif\"",
        "Content-Type: application/octet-stream; name=\"=?UTF-8?B?cmXDp3UudGlm?=\""
      })
  void anAttachmentsNameIsReadAsMailProgramsWriteIt(String header) throws IOException {
    String message = mail(part(header, a));
    assertThat(names(message.getBytes(UTF_8))).containsExactly("reçu.tif");
    assertThat(read(("\uFEFF" + message.replace("\n", "\r\n")).getBytes(UTF_8), "reçu.tif"))
        .isEqualTo(A);
  }

  @Test
  void aMessageWithoutALastLineEndIsWhole() throws IOException {
    assertThat(Pictures.read(mail(attached("a.tif", a)).strip().getBytes(UTF_8))).isEqualTo(A);
  }

  @Test
  void aMessageMayBeNothingButItsFax() throws IOException {
    byte[] message = part("Subject: fax\nContent-Type: image/tiff", a).getBytes(UTF_8);
    assertThat(read(message, "part-1.tif")).isEqualTo(A);
  }

  @Test
  void aPdfsAttachmentsAreMembersEvenIfItIsEncrypted() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PDDocument pdf = new PDDocument()) {
      PDEmbeddedFilesNameTreeNode leaf = new PDEmbeddedFilesNameTreeNode();
      leaf.setNames(Map.of("<0>a", embed(pdf, "a.tif", a)));
      PDEmbeddedFilesNameTreeNode tree = new PDEmbeddedFilesNameTreeNode();
      tree.setKids(List.of(leaf));
      PDDocumentNameDictionary names = new PDDocumentNameDictionary(pdf.getDocumentCatalog());
      names.setEmbeddedFiles(tree);
      PDAnnotationFileAttachment pin = new PDAnnotationFileAttachment();
      pin.setFile(embed(pdf, "b.tif", b));
      pdf.getDocumentCatalog().getCOSObject().setItem("Collection", new COSDictionary());
      pdf.addPage(new PDPage());
      pdf.getPage(0).setAnnotations(List.of(pin));
      pdf.protect(new StandardProtectionPolicy("owner", "sesame", new AccessPermission()));
      pdf.save(bytes);
    }
    assertThat(read(bytes.toByteArray(), "a.tif", "sesame")).isEqualTo(A);
    assertThat(read(bytes.toByteArray(), "b.tif", "sesame")).isEqualTo(B);
    assertThatThrownBy(() -> read(bytes.toByteArray(), "", "sesame"))
        .as("a portfolio does not stand for its cover")
        .hasMessageContaining("holds several scans");
  }

  static PDComplexFileSpecification embed(PDDocument pdf, String name, byte[] content)
      throws IOException {
    PDComplexFileSpecification file = new PDComplexFileSpecification();
    file.setFile(name);
    file.setEmbeddedFile(
        new PDEmbeddedFile(pdf, new ByteArrayInputStream(content), COSName.FLATE_DECODE));
    return file;
  }

  @Test
  void aZipThatStartsWithAStoredPdfIsNoPdf() throws IOException {
    byte[] pdf = "%PDF-1.4\n1 0 obj\n<<>>\nendobj\n".getBytes(UTF_8);
    assertThat(names(zipAs(ZipEntry.STORED, UTF_8, "x.pdf", pdf, "a.tif", a)))
        .containsExactly("x.pdf", "a.tif");
  }

  @Test
  void namesDifferAndNeverLeadOutOfTheirBox() throws IOException {
    byte[] box = zip("../../a.tif", a, "/b.tif", a, "./b.tif", b, "x\\y\n.tif", a, "wow!/c", a);
    assertThat(names(box)).containsExactly("__/__/a.tif", "b.tif", "b~2.tif", "x/y_.tif", "wow_/c");
    assertThat(read(box, "b~2.tif")).isEqualTo(B);
    assertThat(names(zipAs(ZipEntry.STORED, Charset.forName("IBM437"), "reçu.tif", a)))
        .containsExactly("reçu.tif");
    assertThat(read(zip("rec\u0327u.tif", a, "b.tif", b), "reçu.tif")).isEqualTo(A);
  }

  @Test
  void aBoxStandsForItsOnlyScanAndNeverForOneOfSeveral() throws IOException {
    byte[] litter = {0, 5, 0x16, 7, 0, 2};
    assertThat(
            Pictures.read(
                zip("notes.txt", new byte[] {'x'}, "a.tif", a, "__MACOSX/._a.tif", litter)))
        .isEqualTo(A);
    assertThatThrownBy(() -> Pictures.read(zip("a.tif", a, "b.tif", b)))
        .hasMessageContaining("holds several scans")
        .hasMessageEndingWith("scan.tif!/a.tif");
    assertThatThrownBy(() -> Pictures.read(zip("a.tif", a, "b.tif", new byte[0])))
        .hasMessageContaining("holds several scans");
    assertThatThrownBy(() -> Pictures.read(zip())).hasMessageContaining("holds no scan");
    assertThatThrownBy(() -> read(zip("a.tif", a), "c.tif"))
        .hasMessageContaining("box!/c.tif: no such member");
  }

  @Test
  void aFileOfThatVeryNameWinsOverAMember() throws IOException {
    Files.write(Files.createDirectory(folder.resolve("box!")).resolve("a.tif"), b);
    assertThat(read(zip("a.tif", a), "a.tif")).isEqualTo(B);
  }

  @Test
  void aDocumentHasItsPicturesButNotItsPreviewAndAProgramHasNone() throws IOException {
    assertThat(
            names(
                zip("[Content_Types].xml", a, "word/media/1.tif", a, "docProps/thumbnail.jpeg", b)))
        .containsExactly("word/media/1.tif");
    assertThat(names(zip("mimetype", a, "Pictures/1.tif", a, "Thumbnails/thumbnail.png", b)))
        .containsExactly("Pictures/1.tif");
    byte[] program = zip("META-INF/MANIFEST.MF", new byte[1], "icon.tif", a);
    assertThat(
            assertThrows(
                    UnreadableException.class, () -> ScanFile.open(program, "x.jar", List.of()))
                .notAScan())
        .isTrue();
  }

  @Test
  void aBoxThatIsCutOffSaysSoAndGivesWhatIsLeft() throws IOException {
    byte[] zip = zipAs(ZipEntry.STORED, UTF_8, "a.tif", a, "in.zip", zip("x", b), "b.tif", b);
    byte[] mail = mail(attached("a.tif", a), attached("b.tif", b)).getBytes(UTF_8);
    for (byte[] whole : List.of(zip, mail)) {
      byte[] cut = Arrays.copyOf(whole, whole.length - b.length / 2 - 200);
      assertThat(read(cut, "a.tif")).isEqualTo(A);
      try (ScanFile file = ScanFile.openAsIs(new ByteSource(cut), "box", List.of())) {
        assertThat(file.damage()).as(whole == zip ? "ZIP" : "mail").startsWith("truncated");
      }
    }
  }

  @Test
  void aMemberThatCannotBeUnpackedSaysWhy() throws IOException {
    byte[] box = zipAs(ZipEntry.STORED, UTF_8, "a.tif", a);
    int directory = new String(box, ISO_8859_1).lastIndexOf("PK\1\2");
    assertThatThrownBy(() -> read(changed(box, 100, box[100] + 1), "a.tif"))
        .hasMessageContaining("box!/a.tif: damaged: its checksum");
    assertThatThrownBy(() -> read(changed(box, directory + 8, 1), "a.tif"))
        .hasMessageContaining("encrypted");
    assertThatThrownBy(() -> read(changed(box, directory + 10, 14), "a.tif"))
        .hasMessageContaining("LZMA");
    assertThatThrownBy(() -> read(changed(box, directory + 25, 0), "a.tif"))
        .hasMessageContaining("larger than its container says");
  }

  static byte[] changed(byte[] bytes, int position, int value) {
    byte[] copy = bytes.clone();
    copy[position] = (byte) value;
    return copy;
  }

  @Test
  void depthSizeAndMembersHaveLimits() throws IOException {
    byte[] box = a;
    for (int depth = 0; depth < 8; depth++) {
      box = zip("in", box);
    }
    assertThat(Pictures.read(box)).isEqualTo(A);
    byte[] deeper = zip("in", box);
    assertThatThrownBy(() -> Pictures.read(deeper)).hasMessageContaining("nested too deeply");

    byte[] large = zip("a.tif", Arrays.copyOf(a, 3_000_000));
    assertThatThrownBy(
            () -> ScanFile.open(large, "box", List.of(), Limits.DEFAULT.withPixels(2_000_000)))
        .hasMessageContaining("box!/a.tif: too large: its container may unpack to 2 MB");

    ByteBuffer many = ByteBuffer.allocate(102).order(ByteOrder.LITTLE_ENDIAN);
    many.putInt(0x04034b50).putInt(0x06064b50).putLong(36, 500_001);
    assertThatThrownBy(() -> Pictures.read(many.array())).hasMessageContaining("too many members");
  }
}

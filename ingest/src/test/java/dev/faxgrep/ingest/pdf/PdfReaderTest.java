package dev.faxgrep.ingest.pdf;

import static dev.faxgrep.ingest.pdf.Pdfs.GREY;
import static dev.faxgrep.ingest.pdf.Pdfs.bits;
import static dev.faxgrep.ingest.pdf.Pdfs.image;
import static dev.faxgrep.ingest.pdf.Pdfs.pdf;
import static dev.faxgrep.ingest.pdf.Pdfs.stencil;
import static dev.faxgrep.ingest.pdf.Pdfs.stream;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.Pictures;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.write.ScanFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfReaderTest {
  /** It fills a sheet of 72 by 36 points at 200 dpi. */
  private static final RunImage SCAN = Pictures.random(1, 200, 100);

  private static final String FULL = "q 72 0 0 36 0 0 cm /I0 Do Q ";

  @ParameterizedTest
  @CsvSource({
    "72 0 0 36 0 0, 0, 1",
    "-72 0 0 36 72 0, 0, 2",
    "72 0 0 -36 0 36, 0, 4",
    "0 -36 72 0 0 36, 0, 6",
    "0 36 72 0 0 0, 0, 7",
    "0 -36 -72 0 72 36, 0, 5",
    "72 0 0 36 0 0, 90, 6",
    "72 0 0 36 0 0, 180, 3",
    "72 0 0 36 0 0, -90, 8",
    "0 36 -72 0 72 0, 90, 1",
    "71.99 0.5 -0.25 36 0 0, 0, 1"
  })
  void aScanIsShownAsAViewerTurnsIt(String matrix, int rotate, int orientation) throws IOException {
    byte[] file = pdf("/Rotate " + rotate, matrix + " cm /I0 Do", bits(SCAN));
    assertThat(Pictures.read(file))
        .isEqualTo(Orientation.upright(new Scan(SCAN, Resolution.of(200)), orientation).image());
  }

  @ParameterizedTest
  @CsvSource({
    "/ColorSpace/DeviceGray, false, false",
    "/ColorSpace/DeviceGray, true, true",
    "/ColorSpace/DeviceGray/Decode[1 0], false, true",
    "/ColorSpace/DeviceGray/Decode[1 0], true, false",
    "/ImageMask true, false, false",
    "/ImageMask true/Decode[1 0], false, true",
    "/ColorSpace[/Indexed/DeviceRGB 1<ffffff000080>], false, true"
  })
  void faxPolarityFollowsDecodeAndBlackIs1(String colour, boolean blackIs1, boolean inverted)
      throws IOException {
    String filter =
        "/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns 200/BlackIs1 " + blackIs1 + ">>";
    String image =
        image(SCAN, "/BitsPerComponent 1" + colour + filter, Pictures.fax(SCAN, "CCITT T.6", 0));
    assertThat(Pictures.read(pdf("", FULL, image))).isEqualTo(inverted ? SCAN.invert() : SCAN);
  }

  @Test
  void anInlineImageIsAScanToo() throws IOException {
    String hex = HexFormat.of().formatHex(Pictures.fax(SCAN, "CCITT T.6", 0));
    String content =
        "72 0 0 36 0 0 cm BI /W 200/H 100/BPC 1/CS/G/F[/AHx/CCF]/DP[null<</K -1/Columns 200>>] ID ";
    assertThat(Pictures.read(pdf("", content + hex + "> EI"))).isEqualTo(SCAN);
  }

  @ParameterizedTest
  @CsvSource({"jpeg, DCTDecode", "jpeg2000, JPXDecode"})
  void aGreyScanKeepsItsGridAndItsDecode(String format, String filter) throws IOException {
    byte[] coded = Pictures.encode(SCAN, BufferedImage.TYPE_BYTE_GRAY, format);
    String entries = GREY + "/BitsPerComponent 8/Filter/" + filter;
    assertThat(Pictures.read(pdf("", FULL, image(SCAN, entries, coded)))).isEqualTo(SCAN);
    assertThat(Pictures.read(pdf("", FULL, image(SCAN, entries + "/Decode[1 0]", coded))))
        .isEqualTo(SCAN.invert());
  }

  @Test
  void stripsMeetThoughTheirPlacesAreRounded() throws IOException {
    String content =
        "q 72 0 0 11.9 0 0 cm /I2 Do Q q 72 0 0 11.9 0 24.1 cm /I0 Do Q q 72 0 0 12.2 0 11.9 cm /I1 Do Q";
    String[] strips = {
      bits(Pictures.rows(SCAN, 0, 33)),
      bits(Pictures.rows(SCAN, 33, 67)),
      bits(Pictures.rows(SCAN, 67, 100))
    };
    assertThat(Pictures.read(pdf("", content, strips))).isEqualTo(SCAN);
  }

  @Test
  void twoScansKeepTheGapBetweenThem() throws IOException {
    String content = "q .72 0 0 .36 9 9 cm /I0 Do Q q .72 0 0 .36 10.44 8.64 cm /I0 Do Q";
    assertThat(Pictures.read(pdf("", content, bits(RunImage.parse("##")))))
        .isEqualTo(RunImage.parse("##....", "....##"));
  }

  @Test
  void aCropBoxCuts() throws IOException {
    assertThat(Pictures.read(pdf("/CropBox[18 0 72 18]", FULL, bits(SCAN))))
        .isEqualTo(SCAN.crop(new Box(50, 50, 150, 50)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/Mask 7 0 R", "/SMask 8 0 R"})
  void mixedRasterLayersGiveTheInkAtTheMasksResolution(String mask) throws IOException {
    RunImage coarse = RunImage.parse("..", "..");
    String colour = "/ColorSpace/DeviceRGB/BitsPerComponent 8";
    byte[] paper = "\360\350\330".repeat(4).getBytes(ISO_8859_1);
    byte[] ink = "\20\20\140".repeat(4).getBytes(ISO_8859_1);
    String[] layers = {
      image(coarse, colour, paper),
      image(coarse, colour + mask, ink),
      stencil(SCAN),
      bits(SCAN.invert())
    };
    assertThat(Pictures.read(pdf("", "72 0 0 36 0 0 cm /I0 Do /I1 Do", layers))).isEqualTo(SCAN);
  }

  @Test
  void aWhiteStencilErases() throws IOException {
    String black = image(RunImage.parse("#"), GREY + "/BitsPerComponent 8", new byte[1]);
    assertThat(Pictures.read(pdf("", "72 0 0 36 0 0 cm /I0 Do 1 g /I1 Do", black, stencil(SCAN))))
        .isEqualTo(SCAN.invert());
  }

  @Test
  void ocrTextLeavesAScanPlain() throws IOException {
    String words = "(" + "word ".repeat(900) + ") Tj ET ";
    for (String content :
        List.of(FULL + "BT 3 Tr " + words, "BT " + words + FULL, "1 g 0 0 72 36 re f " + FULL)) {
      Page page = Pictures.firstPage(pdf("", content, bits(SCAN)));
      assertThat(page)
          .isEqualTo(new Page(new Scan(SCAN, Resolution.of(200)), Origin.BILEVEL, null));
    }
  }

  @Test
  void textIsGivenWhetherItShowsOrNot() throws IOException {
    String note = stream("/BBox[0 0 72 36]", "BT /F 4 Tf 5 5 Td (paid) Tj ET");
    String annotation = "/Annots[<</Subtype/FreeText/Rect[0 0 72 36]/AP<</N 6 0 R>>>>]";
    String ocr = FULL + "BT 3 Tr /F 4 Tf 5 25 Td (Invoice) Tj 20 0 Td (4711) Tj ET";
    assertThat(text(pdf(annotation, ocr, bits(SCAN), note))).isEqualTo("Invoice 4711\npaid");
    assertThat(text(pdf("", FULL, bits(SCAN)))).isEmpty();
  }

  private static String text(byte[] file) throws IOException {
    try (PageReader reader = PdfReader.open(new ByteSource(file), List.of(), Limits.DEFAULT)) {
      String before = reader.text(0);
      reader.read(0);
      assertThat(reader.text(0)).isEqualTo(before);
      return before;
    }
  }

  @Test
  void aPageWithNoScanIsRendered() throws IOException {
    Page page = Pictures.firstPage(pdf("/Rotate 90", "0 0 24 12 re f"));
    assertThat(page.origin()).isEqualTo(Origin.RENDERED);
    assertThat(page.scan().image().bounds()).isEqualTo(new Box(0, 0, 150, 300));
    assertThat(page.scan().image().inkBounds()).contains(new Box(0, 0, 50, 100));
    assertThat(page.scan().image().ink()).isEqualTo(5000);
  }

  @Test
  void aLogoDoesNotMakeAScan() throws IOException {
    byte[] file = pdf("", "q 9 0 0 4 0 0 cm /I0 Do Q 30 9 20 20 re f", bits(SCAN));
    assertThat(Pictures.firstPage(file).origin()).isEqualTo(Origin.RENDERED);
  }

  @Test
  void aLostImageIsNeverASilentBlank() throws IOException {
    assertThatThrownBy(() -> Pictures.firstPage(pdf("", FULL)))
        .hasMessageContaining("content is missing");
    assertThat(Pictures.firstPage(pdf("", FULL + "/I1 Do", bits(SCAN))).damage())
        .contains("missing");
    String half = image(SCAN, GREY + "/BitsPerComponent 1", new byte[25 * 50]);
    assertThat(Pictures.firstPage(pdf("", FULL, half)).damage()).contains("ends at row 50 of 100");
  }

  @Test
  void eachPasswordIsTried() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (PDDocument document = Loader.loadPDF(Pictures.write(ScanFormat.PDF, SCAN))) {
      StandardProtectionPolicy policy =
          new StandardProtectionPolicy("owner", "sésame", new AccessPermission());
      policy.setEncryptionKeyLength(256);
      document.protect(policy);
      document.save(out);
    }
    byte[] locked = out.toByteArray();
    assertThatThrownBy(() -> Pictures.open(locked)).hasMessageContaining("needs a password");
    try (ScanFile file = ScanFile.open(locked, "locked", List.of("wrong", "\7", "sésame"))) {
      assertThat(file.read(1).scan().image()).isEqualTo(SCAN);
    }
  }
}

package dev.faxgrep.ingest.pdf;

import static dev.faxgrep.ingest.pdf.Pdfs.GREY;
import static dev.faxgrep.ingest.pdf.Pdfs.bits;
import static dev.faxgrep.ingest.pdf.Pdfs.image;
import static dev.faxgrep.ingest.pdf.Pdfs.pdf;
import static dev.faxgrep.ingest.pdf.Pdfs.stream;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.Pictures;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfRenderingTest {
  /** It fills a sheet of 72 by 36 points at 200 dpi. */
  private static final RunImage SCAN = Pictures.random(1, 200, 100);

  private static final RunImage BLANK = painted(SCAN, SCAN.bounds(), false);
  private static final String FULL = "q 72 0 0 36 0 0 cm /I0 Do Q ";

  /** The same box in points, and in the scan's pixels. */
  private static final String FILL = " 18 9 18 18 re f ";

  private static final Box BOX = new Box(50, 25, 50, 50);

  @ParameterizedTest
  @CsvSource({"0 g, true", "1 g, false", "0 0 .5 rg, true"})
  void aBoxHidesWhatIsUnderItAndChangesNoOtherPixel(String colour, boolean black)
      throws IOException {
    Page page = Pictures.firstPage(pdf("", FULL + colour + FILL, bits(SCAN)));
    Scan expected = new Scan(painted(SCAN, BOX, black), Resolution.of(200));
    assertThat(page).isEqualTo(new Page(expected, Origin.RENDERED, null));
  }

  @ParameterizedTest
  @CsvSource({
    "72 0 0 36 0 0, /Rotate 90",
    "0 -36 -72 0 72 36, /Rotate 270",
    "-61.3 0 0 33.1 66.2 1.7, /UserUnit 1.5",
    "72 0 0 36 0 0, /CropBox[18 0 72 18]",
    "60 2 -1 30 5 2, /Rotate 180"
  })
  void aScanThatIsDrawnHasThePixelsThatItHasAlone(String matrix, String entries)
      throws IOException {
    String content = "q " + matrix + " cm /I0 Do Q ";
    Page drawn = Pictures.firstPage(pdf(entries, content + "-9 -9 1 1 re f", bits(SCAN)));
    assertThat(drawn.origin()).isEqualTo(Origin.RENDERED);
    assertThat(drawn.scan())
        .isEqualTo(Pictures.firstPage(pdf(entries, content, bits(SCAN))).scan());
  }

  @Test
  void stripsAndAScanInAGroupKeepTheirPixelsUnderABox() throws IOException {
    String strips =
        "q 72 0 0 11.9 0 24.1 cm /I0 Do Q q 72 0 0 12.2 0 11.9 cm /I1 Do Q q 72 0 0 11.9 0 0 cm /I2 Do Q";
    String[] objects = {
      bits(Pictures.rows(SCAN, 0, 33)),
      bits(Pictures.rows(SCAN, 33, 67)),
      bits(Pictures.rows(SCAN, 67, 100)),
      stream("/Subtype/Form/BBox[0 0 72 36]/Group<</S/Transparency/I true>>", strips)
    };
    assertThat(Pictures.read(pdf("", strips + FILL, objects))).isEqualTo(painted(SCAN, BOX, true));
    assertThat(Pictures.read(pdf("", "/I3 Do" + FILL, objects)))
        .isEqualTo(painted(SCAN, BOX, true));
  }

  @Test
  void faintInkOnAGreyScanSurvivesABlackBoxBesideIt() throws IOException {
    byte[] greys = new byte[200 * 100];
    Random random = new Random(1);
    for (int i = 0; i < greys.length; i++) {
      greys[i] = (byte) ((i % 10 < 2 ? 195 : 235) + random.nextInt(3));
    }
    String scan = image(SCAN, GREY + "/BitsPerComponent 8", greys);
    RunImage alone = Pictures.read(pdf("", FULL, scan));
    assertThat(alone.ink()).isEqualTo(4000);
    assertThat(Pictures.read(pdf("", FULL + FILL, scan))).isEqualTo(painted(alone, BOX, true));
  }

  @Test
  void aBatesNumberInTheMarginKeepsTheMargin() throws IOException {
    String content = FULL + "BT /F 8 Tf 5 -14 Td (ABC000123) Tj ET";
    RunImage page = Pictures.read(pdf("/MediaBox[0 -18 72 36]", content, bits(SCAN)));
    assertThat(Pictures.rows(page, 0, 100)).isEqualTo(SCAN);
    assertThat(Pictures.rows(page, 100, 150).ink()).isGreaterThan(500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/ca .15", "/ca .3", "/ca .25/BM/Multiply"})
  void aWatermarkIsNotInk(String state) throws IOException {
    String watermark = "/I1 gs BT /F 30 Tf 6 Tc 2 5 Td (COPY) Tj ET";
    String[] objects = {bits(SCAN), "<<" + state + ">>"};
    assertThat(Pictures.read(pdf("", FULL + watermark, objects))).isEqualTo(SCAN);
    assertThat(Pictures.read(pdf("", watermark, objects)).ink()).isZero();
  }

  @Test
  void aFinerStampLeavesTheScanItsGrid() throws IOException {
    RunImage stamp = painted(Pictures.random(2, 150, 150), new Box(0, 0, 150, 150), true);
    byte[] file = pdf("", FULL + "18 0 0 18 18 9 cm /I1 Do", bits(SCAN), bits(stamp));
    assertThat(Pictures.read(file)).isEqualTo(painted(SCAN, BOX, true));
  }

  @Test
  void aPatternIsPaintedThroughAStencilAtTheScansResolution() throws IOException {
    String tiles = "/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 36 36]/XStep 36/YStep 36";
    String[] objects = {
      bits(BLANK), stream(tiles + "/Resources<<>>", FILL), Pdfs.stencil(RunImage.parse("#."))
    };
    String content = FULL + "/Pattern cs /I1 scn 72 0 0 36 0 0 cm /I2 Do";
    RunImage page = Pictures.read(pdf("", content, objects));
    // PDFBox rounds the size of a tile up to whole pixels.
    assertThat(BOX.grow(1, page.bounds()).contains(page.inkBounds().orElseThrow())).isTrue();
    assertThat(page.ink()).isBetween(49L * 49, 51L * 51);
  }

  @Test
  void aHairlineIsOnePixelWide() throws IOException {
    RunImage coarse = BLANK.crop(new Box(0, 0, 100, 50));
    assertThat(Pictures.read(pdf("", FULL + "0 w 0 9 m 72 9 l S", bits(coarse))).ink())
        .isBetween(99L, 100L);
    String thrice = "0.1 w " + "0 9 m 72 20 l S ".repeat(3);
    assertThat(Pictures.read(pdf("", thrice)).ink()).isBetween(299L, 330L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/Subtype/Link/Border[0 0 0]/Rect[0 0 50 20]",
        "/Subtype/Link",
        "/Subtype/Popup/Rect[0 0 50 20]",
        "/Subtype/Square/F 2/IC[0 0 0]/Rect[0 0 50 20]",
        "/Subtype/Widget/FT/Sig/Rect[0 0 0 0]"
      })
  void anAnnotationThatShowsNothingLeavesAScanPlain(String entries) throws IOException {
    Page page = Pictures.firstPage(pdf("/Annots[null 7 <<" + entries + ">>]", FULL, bits(SCAN)));
    assertThat(page).isEqualTo(new Page(new Scan(SCAN, Resolution.of(200)), Origin.BILEVEL, null));
  }

  @ParameterizedTest
  @CsvSource({
    "/NeedAppearances true, /DA(/Helv 12 Tf 0 g)/V(97500)",
    "/NeedAppearances false, /DA(/Helv 12 Tf 0 g)/V(97500)",
    "/NeedAppearances true, /DA(/Lost 12 Tf 0 g)/V(97500)",
    "/NeedAppearances true, /DA(/Helv 12 Tf 0 g)/V<feff041c04380440>"
  })
  void aFieldShowsItsValueThoughTheFileGivesItNoAppearance(String form, String value)
      throws IOException {
    Pdfs pdf = new Pdfs();
    pdf.name(bits(BLANK));
    String field = pdf.add("<</Subtype/Widget/FT/Tx/T(sum)/Rect[18 9 72 27]" + value + ">>");
    pdf.root.append("/AcroForm<</Fields[" + field + "]" + form + ">>");
    pdf.page.append("/Annots[" + field + "]");
    pdf.content.append(FULL);
    RunImage page = Pictures.read(pdf.toBytes());
    assertThat(page.crop(new Box(50, 25, 150, 50)).ink()).isEqualTo(page.ink()).isGreaterThan(300);
  }

  @Test
  void contentThatDoesNotDecodeIsDamageAndWhatComesBeforeItIsKept() throws IOException {
    byte[] whole = deflate(FULL + "% " + "padding ".repeat(9), Deflater.NO_FLUSH);
    assertThat(Pictures.read(packed(whole))).isEqualTo(SCAN);
    assertThat(Pictures.read(packed(Arrays.copyOf(whole, whole.length - 4)))).isEqualTo(SCAN);
    assertThat(Pictures.read(packed(deflate(FULL, Deflater.SYNC_FLUSH)))).isEqualTo(SCAN);

    Page cut = Pictures.firstPage(packed(Arrays.copyOf(whole, whole.length - 7)));
    assertThat(cut.scan().image()).isEqualTo(SCAN);
    assertThat(cut.damage()).startsWith("damaged");
    whole[2] = -1;
    assertThatThrownBy(() -> Pictures.firstPage(packed(whole))).hasMessageContaining("damaged");
    assertThatThrownBy(() -> Pictures.firstPage(pdf("", "zx\234\1\2 kw")))
        .hasMessageContaining("damaged");
    String form = stream("/Subtype/Form/BBox[0 0 9 9]/Filter/FlateDecode", "x\234\377\377\377");
    assertThat(Pictures.firstPage(pdf("", FULL + "/I1 Do", bits(SCAN), form)).damage())
        .startsWith("damaged");
  }

  @Test
  void whatCannotBeDrawnIsDamageAndCostsNothingElse() throws IOException {
    String lostPattern = "q /Pattern cs /Lost scn 0 0 9 9 re f Q";
    Page page = Pictures.firstPage(pdf("", FULL + lostPattern + FILL, bits(SCAN)));
    assertThat(page.scan().image()).isEqualTo(painted(SCAN, BOX, true));
    assertThat(page.damage()).startsWith("damaged");

    String annotation = "/Annots[<</Subtype/Stamp/Rect[0 0 9 9]/AP<</N 6 0 R>>>>]";
    String look = stream("/BBox[0 0 9 9]", "<< /A <zz");
    assertThat(Pictures.firstPage(pdf(annotation, FULL, bits(SCAN), look)).scan().image())
        .isEqualTo(SCAN);
  }

  private static byte[] deflate(String content, int flush) {
    Deflater deflater = new Deflater();
    deflater.setInput(content.getBytes(ISO_8859_1));
    if (flush == Deflater.NO_FLUSH) {
      deflater.finish();
    }
    byte[] packed = new byte[1000];
    return Arrays.copyOf(packed, deflater.deflate(packed, 0, packed.length, flush));
  }

  private static byte[] packed(byte[] content) {
    Pdfs pdf = new Pdfs();
    pdf.name(bits(SCAN));
    pdf.contentEntries = "/Filter/FlateDecode";
    pdf.content.append(new String(content, ISO_8859_1));
    return pdf.toBytes();
  }

  private static RunImage painted(RunImage image, Box box, boolean black) {
    RunImage.Builder painted = RunImage.builder(image.width());
    for (int y = 0; y < image.height(); y++) {
      for (int x = 0; x < image.width(); x++) {
        if (box.contains(new Box(x, y, 1, 1)) ? black : image.isBlack(x, y)) {
          painted.addRun(x, x + 1);
        }
      }
      painted.endRow();
    }
    return painted.build();
  }

  @ParameterizedTest
  @CsvSource({
    "1 1 0 RG .5 w, true",
    "0 1 1 RG 0 w, true",
    "1 1 0 RG 10 w, false",
    "1 1 .8 RG .5 w, false"
  })
  void aThinLineOfABrightColourIsInkAndAHighlighterIsNot(String pen, boolean ink)
      throws IOException {
    Page page = Pictures.firstPage(pdf("", FULL + pen + " 9 18 m 60 18 l S", bits(BLANK)));
    assertThat(page.scan().image().ink() > 0).isEqualTo(ink);
  }
}

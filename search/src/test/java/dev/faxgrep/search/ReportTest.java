package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final Box BOX = new Box(100, 60, 80, 40);
  private static final List<Scan> PAGES = List.of(page(1), page(2), page(3));
  private static Path folder;
  private static String file;
  private static Catalogue catalogue;

  private static Scan page(long seed) {
    Random random = new Random(seed);
    RunImage.Builder image = RunImage.builder(400);
    for (int y = 0; y < 300; y++) {
      int x = random.nextInt(300);
      image.addRun(x, x + 1 + random.nextInt(99)).endRow();
    }
    return new Scan(image.build(), new Resolution(204, 98, false));
  }

  @BeforeAll
  static void index(@TempDir Path temp) throws IOException {
    folder = temp;
    Path fax = temp.resolve("fax (1).tif");
    try (OutputStream out = Files.newOutputStream(fax)) {
      ScanFormat.TIFF.write(PAGES, out);
    }
    new Indexer(temp.resolve("catalogue")).index(List.of(fax));
    catalogue = Catalogue.open(temp.resolve("catalogue"));
    file = fax.toString();
  }

  @AfterAll
  static void close() throws IOException {
    catalogue.close();
  }

  /** Parses the report without PDFBox's repairs. */
  private static PDDocument write(Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    report.write(catalogue, out);
    return new PDFParser(new RandomAccessReadBuffer(out.toByteArray())).parse(false);
  }

  private static String text(Report report) throws IOException {
    try (PDDocument pdf = write(report)) {
      return new PDFTextStripper().getText(pdf);
    }
  }

  @Test
  void aReportHasTheQueryTheSettingsAndEachHitWithItsCrop() throws IOException {
    Report report =
        new Report("The stamp")
            .query(PAGES.get(0).crop(BOX))
            .setting("Rotation", "any")
            .hits(
                "Accepted",
                List.of(new Hit(file, 2, BOX, 0.25, 1.5, 90, true).withLabel("ABC-0002")))
            .hits("Rejected", List.of());
    assertThat(text(report))
        .containsSubsequence("The stamp", "Rotation any", "Accepted", "1. fax (1).tif", "Page 2")
        .containsSubsequence(
            "Label ABC-0002", "Confident: distance 0.25, size 150%, turned 90°", "Box 100,60,80,40")
        .containsSubsequence("Rejected", "None.");
    try (PDDocument pdf = write(report)) {
      PDResources resources = pdf.getPage(0).getResources();
      List<PDImageXObject> images = new ArrayList<>();
      for (COSName name : resources.getXObjectNames()) {
        images.add((PDImageXObject) resources.getXObject(name));
      }
      assertThat(images).extracting(PDImageXObject::getWidth).containsExactly(80, 160);
      RunImage around = PAGES.get(1).image().crop(new Box(60, 20, 160, 120));
      for (int i = 0; i < 160 * 120; i++) {
        assertThat(images.get(1).getImage().getRGB(i % 160, i / 160) != -1)
            .isEqualTo(around.isBlack(i % 160, i / 160));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Zürich Łódź Αθήνα Москва",
        "Zu\u0308rich",
        "請求書 영수증 𠮷 🙂",
        "हिन्दी ใบแจ้งหนี้",
        "שלום",
        "السلام",
        ") Tj ET \\ %s <</JS(x)>>"
      })
  void anyScriptStaysText(String words) throws IOException {
    assertThat(text(new Report("Title").setting("Name", words))).contains(words);
  }

  @Test
  void noTextMakesAReportFail() throws IOException {
    Random random = new Random(4);
    int[] blocks = {0, 0x300, 0x590, 0x600, 0x900, 0x2000, 0x4e00, 0xd7c0, 0xff80, 0x1f600};
    Report report = new Report("");
    for (int i = 0; i < 60; i++) {
      StringBuilder text = new StringBuilder();
      for (int length = random.nextInt(12); length > 0; length--) {
        text.appendCodePoint(blocks[random.nextInt(blocks.length)] + random.nextInt(128));
      }
      report.setting(text.toString(), text.toString()).places(text.toString(), List.of());
    }
    report.setting("n".repeat(3000), "a" + "\u0301".repeat(600)).places("The end", List.of());
    assertThat(text(report)).contains("The end");
  }

  @Test
  void aLongPathIsWrappedWholeAndALostPlaceIsNamed() throws IOException {
    String lost = "/" + "a folder/".repeat(40) + "x".repeat(200) + ".tif";
    List<Place> places =
        List.of(new Place(lost, 1, BOX), new Place(file, 1, new Box(390, 0, 20, 20)));
    String text = text(new Report("Lost").places("Places", places));
    assertThat(text.lines()).allMatch(line -> line.length() < 80);
    assertThat(text.replaceAll("\\R", "")).contains(lost);
    assertThat(text.lines().filter("No longer in the catalogue"::equals)).hasSize(2);
  }

  @Test
  void everyPlaceIsListedInOrderHoweverManySheetsThatTakes() throws IOException {
    Report report = new Report("Many").places("All", Collections.nCopies(50, place(3)));
    assertThat(text(report).lines().filter(line -> line.endsWith(". fax (1).tif")))
        .hasSize(50)
        .endsWith("50. fax (1).tif");
  }

  @Test
  void sheetsAreWrittenBeforeTheLastPlaceIsRead() throws IOException {
    Catalogue closing = Catalogue.open(folder.resolve("catalogue"));
    OutputStream closesIt =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            closing.close();
          }
        };
    Report report = new Report("Many").places("All", Collections.nCopies(1000, place(3)));
    assertThatThrownBy(() -> report.write(closing, closesIt)).hasMessageContaining("closed");
  }

  @Test
  void eachHitPageComesOnceWithItsVeryPixels() throws IOException {
    Path pdf = folder.resolve("pages.pdf");
    try (OutputStream out = Files.newOutputStream(pdf)) {
      Report.writePages(catalogue, List.of(place(3), place(1), place(3), place(4)), out);
    }
    assertThat(Scans.read(pdf, 1)).isEqualTo(PAGES.get(2));
    assertThat(Scans.read(pdf, 2)).isEqualTo(PAGES.get(0));
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      assertThat(document.getNumberOfPages()).isEqualTo(3);
      assertThat(document.getDocumentCatalog().getDocumentOutline().children())
          .extracting(item -> item.getTitle())
          .containsExactly(
              "fax (1).tif, page 3",
              "fax (1).tif, page 1",
              file + ", page 4, is no longer in the catalogue.");
    }
  }

  @Test
  void noPlacesStillMakeAPdfThatOpens() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Report.writePages(catalogue, List.of(), out);
    try (PDDocument document = Loader.loadPDF(out.toByteArray())) {
      assertThat(new PDFTextStripper().getText(document)).contains("There are no pages.");
    }
  }

  @Test
  void markedSheetsComeInTheirOwnOrderEachWithItsKey() throws IOException {
    MarkedSheets sheets =
        new MarkedSheets("Valves")
            .name("absent")
            .place("gate", place(3))
            .place("gate", place(1))
            .place("gate", place(4))
            .doubtful(List.of("ball", "gate"), new Place(file, 1, new Box(250, 150, 60, 60)))
            .sheet(file, 2);
    try (PDDocument pdf = write(sheets)) {
      assertThat(new PDFTextStripper().getText(pdf))
          .containsSubsequence("3/2?", "sheet 1 of 4: fax (1).tif, page 1", "absent: 0 of 0")
          .containsSubsequence("gate: 1 of 3 in all; 1 doubtful", "page 2", "gate: 0 of 3 in all")
          .containsSubsequence("page 3", "page 4, is no longer in the catalogue");
    }
    try (PDDocument pdf = write(new MarkedSheets("Valves").name("gate"))) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("no places", "gate: 0");
    }
  }

  @Test
  void aMarkedPlaceIsTintedWhereItLiesAndItsInkStaysBlack() throws IOException {
    try (PDDocument pdf = write(new MarkedSheets("Valves").place("gate", place(1)))) {
      BufferedImage shown = new PDFRenderer(pdf).renderImageWithDPI(0, 4 * 204);
      for (int i = 0; i < 400 * 300; i += 7) {
        Box pixel = new Box(i % 400, i / 400, 1, 1);
        Color colour =
            new Color(shown.getRGB(4 * pixel.x() + 2, (int) ((pixel.y() + 0.5) * 4 * 204 / 98)));
        if (BOX.contains(pixel) && !PAGES.get(0).image().isBlack(pixel.x(), pixel.y())) {
          assertThat(colour.getBlue()).isGreaterThan(colour.getRed() + 20);
        } else if (BOX.contains(pixel)) {
          assertThat(colour.getBlue()).isLessThan(128);
        } else if (!BOX.grow(8, new Box(0, 0, 400, 300)).contains(pixel) && pixel.y() < 298) {
          assertThat(colour.getBlue()).isEqualTo(colour.getRed());
        }
      }
    }
  }

  private static PDDocument write(MarkedSheets sheets) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    sheets.write(catalogue, out);
    return new PDFParser(new RandomAccessReadBuffer(out.toByteArray())).parse(false);
  }

  private static Place place(int page) {
    return new Place(file, page, BOX);
  }
}

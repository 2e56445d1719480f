package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.search.PageDiff.Status;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffTest {
  private static final Box OLD = new Box(100, 600, 60, 30);
  private static final Box NEW = new Box(400, 650, 50, 40);
  private static final Box KEPT = new Box(280, 560, 20, 20);

  @TempDir Path folder;

  /** A page of 600 by 800 pixels: random dashes above, and the given blocks. */
  private static Scan page(long seed, Box... blocks) {
    Random random = new Random(seed);
    List<Box> boxes = new ArrayList<>(List.of(blocks));
    for (int i = 0; i < 200; i++) {
      int length = 10 + random.nextInt(40);
      int x = 50 + random.nextInt(450);
      int y = 50 + random.nextInt(420);
      boxes.add(i % 2 == 0 ? new Box(x, y, length, 4) : new Box(x, y, 4, length));
    }
    RunImage.Builder image = RunImage.builder(600);
    for (int y = 0; y < 800; y++) {
      BitSet row = new BitSet();
      for (Box box : boxes) {
        row.set(box.x(), box.y() <= y && y < box.bottom() ? box.right() : box.x());
      }
      row.stream().forEach(x -> image.addRun(x, x + 1));
      image.endRow();
    }
    return new Scan(image.build(), Resolution.of(200));
  }

  private Path file(String name, List<Scan> pages) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      ScanFormat.TIFF.write(pages, out);
    }
    return folder.resolve(name);
  }

  private static BufferedImage png(Diff diff) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    diff.writePng(out);
    return ImageIO.read(new ByteArrayInputStream(out.toByteArray()));
  }

  private static PDDocument pdf(Diff diff) throws IOException {
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            throw new AssertionError("the caller's stream was closed");
          }
        };
    diff.writePdf(out);
    return Loader.loadPDF(out.toByteArray());
  }

  private static int colour(BufferedImage image, Box box) {
    return image.getRGB(box.x() + box.width() / 2, box.y() + box.height() / 2) & 0xFFFFFF;
  }

  @Test
  void numbersTheChangesFromTheTopDown() {
    assertThat(Diff.of(page(1, OLD), page(1, NEW).rotate(1)).changes())
        .containsExactly(
            new Change(1, Change.Kind.REMOVED, OLD), new Change(2, Change.Kind.ADDED, NEW));
  }

  @Test
  void theOverlayHasEachKindOfInkInItsColourAndPlace() throws IOException {
    Diff diff = Diff.of(page(1, OLD, KEPT), page(1, NEW, KEPT));
    try (PDDocument document = pdf(diff)) {
      for (BufferedImage image :
          List.of(png(diff), new PDFRenderer(document).renderImageWithDPI(0, 200))) {
        assertThat(colour(image, OLD)).isEqualTo(0xD55E00);
        assertThat(colour(image, NEW)).isEqualTo(0x0072B2);
        assertThat(colour(image, KEPT)).isEqualTo(0xA0A0A0);
        assertThat(colour(image, new Box(10, 10, 1, 1))).isEqualTo(0xFFFFFF);
      }
    }
  }

  @Test
  void theOverlayOfAFaxHasSquarePixels() throws IOException {
    Resolution fax = new Resolution(200, 100, false);
    Diff diff = Diff.of(new Scan(page(1, OLD).image(), fax), new Scan(page(1).image(), fax));
    assertThat(colour(png(diff), new Box(100, 1200, 60, 60))).isEqualTo(0xD55E00);
  }

  @Test
  void reportsWhatBecameOfEachPageOnAnyNumberOfThreads() throws IOException {
    Path a = file("a.tif", List.of(page(1, OLD), page(2), page(3), page(4), page(5), page(6)));
    Path b = file("b.tif", List.of(page(1), page(9), page(2, NEW), page(4), page(8), page(6)));
    Diff diff = Diff.of(a, b, List.of(), 3);
    assertThat(diff.pages())
        .isEqualTo(Diff.of(a, b, List.of(), 1).pages())
        .extracting(PageDiff::status, PageDiff::pageA, PageDiff::pageB)
        .containsExactly(
            tuple(Status.CHANGED, 1, 1),
            tuple(Status.INSERTED, 0, 2),
            tuple(Status.CHANGED, 2, 3),
            tuple(Status.DROPPED, 3, 0),
            tuple(Status.SAME, 4, 4),
            tuple(Status.UNRELATED, 5, 5),
            tuple(Status.SAME, 6, 6));
    assertThat(diff.changes()).extracting(Change::number).containsExactly(1, 2);
    assertThat(png(diff).getHeight()).isBetween(5 * 800, 6 * 800 - 1);
    try (PDDocument document = pdf(diff)) {
      assertThat(document.getNumberOfPages()).isEqualTo(7);
    }
  }

  @Test
  void aMovedPageIsPairedAndItsEditsAreListed() throws IOException {
    Path a = file("a.tif", List.of(page(1, OLD), page(2), page(3), page(4), page(5), page(6)));
    Path b =
        file("b.tif", List.of(page(2), page(6).rotate(1), page(4), page(7), page(3), page(1, NEW)));
    List<PageDiff> told = new ArrayList<>();
    Diff diff = Diff.of(a, b, new DiffOptions().threads(3).onPage((page, any) -> told.add(page)));
    assertThat(told).isEqualTo(diff.pages()).isEqualTo(Diff.of(a, b, List.of(), 1).pages());
    assertThat(told)
        .extracting(PageDiff::status, PageDiff::pageA, PageDiff::pageB, PageDiff::moved)
        .contains(
            tuple(Status.CHANGED, 1, 6, true),
            tuple(Status.SAME, 2, 1, false),
            tuple(Status.MOVED, 6, 2, true),
            tuple(Status.MOVED, 3, 5, true));
    assertThat(told.stream().map(PageDiff::pageA).filter(n -> n > 0))
        .containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6);
    assertThat(told.stream().map(PageDiff::pageB).filter(n -> n > 0))
        .containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(diff.changes()).extracting(Change::box).containsExactly(OLD, NEW);
  }

  @Test
  void whatTookAnothersPlaceIsOneEditWithOneTagOffTheInk() throws IOException {
    Box over = new Box(170, 600, 40, 30);
    Box above = new Box(60, 565, 200, 24);
    Scan before = page(1, OLD, above);
    Diff diff = Diff.of(before, page(1, over, NEW, above));
    PageDiff page = diff.pages().get(0);
    assertThat(page.edits()).extracting(Edit::box).containsExactly(new Box(100, 600, 110, 30), NEW);
    Box tag = diff.tags(page).get(0);
    assertThat(before.image().crop(tag).ink()).isZero();
    assertThat(colour(png(diff), new Box(tag.x(), tag.y(), 1, 1))).isEqualTo(0xD55E00);
    assertThat(colour(png(diff), new Box(tag.right() - 1, tag.y(), 1, 1))).isEqualTo(0x0072B2);
  }

  @Test
  void theReportShowsEachEditBeforeAndAfter() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Diff.of(page(1, OLD), page(1).rotate(1)).writeReport(out);
    try (PDDocument pdf = Loader.loadPDF(out.toByteArray())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .containsSubsequence("Page 1: 1 change", "1 removed", "Before, box " + OLD);
      PDResources resources = pdf.getPage(0).getResources();
      List<Integer> middles = new ArrayList<>();
      for (COSName name : resources.getXObjectNames()) {
        BufferedImage crop = ((PDImageXObject) resources.getXObject(name)).getImage();
        middles.add(colour(crop, new Box(0, 0, crop.getWidth(), crop.getHeight())));
      }
      assertThat(middles).containsExactly(0, 0xFFFFFF);
    }
  }

  @Test
  void aPngOfTooManyPagesIsRefusedBeforeAByteIsWritten() throws IOException {
    Path many = file("many.tif", Collections.nCopies(22, page(1)));
    Diff diff = Diff.of(file("one.tif", List.of(page(1))), many);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> diff.writePng(out))
        .withMessageContainingAll("21 pages", "PDF");
    assertThat(out.size()).isZero();
  }
}

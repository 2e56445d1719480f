package dev.faxgrep.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.ImageFormat;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Similar search through the API. It stands here because the samples can draw its pages. */
class SimilarSearchTest {
  private static final SearchOptions CONFIDENT = new SearchOptions(Mode.SIMILAR);
  private static final Random RANDOM = new Random(1);
  private static final Resolution USUAL = Resolution.of(200);

  /** Where the mark's centre is, in points. */
  private static final double X = 190;

  private static final double Y = 150;

  private record Page(
      String name,
      Resolution resolution,
      double scale,
      double angle,
      UnaryOperator<RunImage> wear) {
    Page(String name, Resolution resolution, double scale, double angle) {
      this(name, resolution, scale, angle, image -> image);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<Page> UPRIGHT =
      List.of(
          new Page("100 dpi", Resolution.of(100), 1, 0),
          new Page("600 dpi", Resolution.of(600), 1, 0),
          new Page("fax", new Resolution(204, 98, false), 1, 0),
          new Page("small", USUAL, 0.4, 0),
          new Page("large", USUAL, 2.5, 0),
          new Page("skewed right", USUAL, 1, 3),
          new Page("skewed left", USUAL, 1.3, -3),
          new Page("crossed by text", USUAL, 1, 0),
          new Page("speckled", USUAL, 1, 0, SimilarSearchTest::speckle),
          new Page("broken", USUAL, 1, 0, SimilarSearchTest::breakStrokes),
          new Page("thickened", USUAL, 1, 0, SimilarSearchTest::thicken));

  private static final List<Page> TURNED =
      List.of(
          new Page("sideways", USUAL, 1, 90),
          new Page("upside down", USUAL, 1, 179),
          new Page("at an angle", USUAL, 1, -128));

  @TempDir static Path folder;
  private static Lettering lettering;
  private static Catalogue catalogue;
  private static Scan query;
  private static List<Hit> hits;

  @BeforeAll
  static void index() throws IOException {
    lettering = new Lettering();
    for (List<Page> pages : List.of(UPRIGHT, TURNED)) {
      for (Page page : pages) {
        Sheet sheet = sheet().place(Marks.ship(), X, Y, page.scale, page.angle);
        if (page.name.equals("crossed by text")) {
          sheet.fill(lettering.text("Please quote our date in your reply to this", 80, Y - 8, 11));
        }
        RunImage image = Flatbed.scan(sheet, page.resolution, 0, RANDOM).image();
        save(page.name, ImageFormat.TIFF, new Scan(page.wear.apply(image), page.resolution));
      }
    }
    Sheet twice = sheet().place(Marks.ship(), 90, 90, 1, 0).place(Marks.ship(), 290, 200, 0.8, 0);
    save("twice", ImageFormat.TIFF, Flatbed.scan(twice, USUAL, 0, RANDOM));
    Sheet once = sheet().place(Marks.ship(), X, Y, 1, 0);
    save("untagged", ImageFormat.PBM, Flatbed.scan(once, Resolution.of(600), 0, RANDOM));
    new Indexer(folder.resolve("catalogue")).index(List.of(folder));
    catalogue = Catalogue.open(folder.resolve("catalogue"));
    query = crop(Marks.ship(), 4);
    hits = catalogue.search(query, CONFIDENT).hits();
  }

  @AfterAll
  static void close() throws IOException {
    catalogue.close();
  }

  @ParameterizedTest
  @FieldSource("UPRIGHT")
  void aMarkIsFoundWithItsBoxScaleAndAngle(Page page) {
    assertFound(page, hits);
    Box box = on(page.name, hits).get(0).box();
    Box ink = query.image().inkBounds().orElseThrow();
    double width = ink.width() * page.scale * page.resolution.x() / query.resolution().x();
    double height = ink.height() * page.scale * page.resolution.y() / query.resolution().y();
    assertThat(box.width() / width).isCloseTo(1, within(0.1));
    assertThat(box.height() / height).isCloseTo(1, within(0.1));
  }

  @Test
  void aPageCanHaveSeveralHitsAndNeedsNoResolution() {
    assertThat(on("twice", hits)).hasSize(2);
    assertThat(on("untagged", hits)).hasSize(1);
    assertThat(hits).hasSize(UPRIGHT.size() + 3).isSortedAccordingTo(Hit.BEST_FIRST);
  }

  @Test
  void turnedMarksAreFoundWhenAskedFor() throws IOException {
    List<Hit> right = catalogue.search(query, CONFIDENT.rotation(Rotation.RIGHT)).hits();
    TURNED.subList(0, 2).forEach(page -> assertFound(page, right));
    assertThat(on("at an angle", right)).isEmpty();
    List<Hit> any = catalogue.search(query, CONFIDENT.rotation(Rotation.ANY)).hits();
    TURNED.forEach(page -> assertFound(page, any));
    assertThat(any).hasSize(hits.size() + TURNED.size());
  }

  @Test
  void anAbsentMarkHasNearestPlacesButNoConfidentOne() throws IOException {
    Scan crown = crop(Marks.crown(), 4);
    assertThat(catalogue.search(crown, CONFIDENT).hits()).isEmpty();
    assertThat(catalogue.search(crown, CONFIDENT.top(5)).hits())
        .hasSize(5)
        .allMatch(hit -> !hit.confident() && hit.distance() <= 1);
  }

  @Test
  void aLooseCropFindsThePagesThatATightOneDoes() throws IOException {
    assertThat(files(catalogue.search(crop(Marks.ship(), 120), CONFIDENT).hits()))
        .isEqualTo(files(hits));
  }

  @Test
  void aColourPhotographIsAQuery(@TempDir Path elsewhere) throws IOException {
    RunImage ink = query.image();
    BufferedImage photo = new BufferedImage(ink.width(), ink.height(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < ink.height(); y++) {
      for (int x = 0; x < ink.width(); x++) {
        int light = 240 - 70 * x / ink.width();
        Color colour = ink.isBlack(x, y) ? new Color(30, 40, 110) : new Color(light, light, 150);
        photo.setRGB(x, y, colour.getRGB());
      }
    }
    ImageIO.write(photo, "jpeg", elsewhere.resolve("photo.jpg").toFile());
    Scan read = Scans.read(elsewhere.resolve("photo.jpg"));
    assertThat(files(catalogue.search(read, CONFIDENT).hits())).isEqualTo(files(hits));
  }

  @Test
  void roundsGoOnUntilEveryCopyIsFoundAndThenStop(@TempDir Path elsewhere) throws IOException {
    int side = 30;
    Sheet sheet = new Sheet(90 * side, 90 * side);
    for (int i = 0; i < side * side; i++) {
      sheet.place(Marks.ship(), 45 + 90 * (i % side), 45 + 90 * (i / side), 1, 0);
    }
    try (OutputStream out = Files.newOutputStream(elsewhere.resolve("fleet.tif"))) {
      Scans.write(Flatbed.scan(sheet, Resolution.of(100), 0, new Random(3)), ImageFormat.TIFF, out);
    }
    new Indexer(elsewhere.resolve("catalogue")).index(List.of(elsewhere));
    try (Catalogue fleet = Catalogue.open(elsewhere.resolve("catalogue"))) {
      SearchResult all = fleet.search(query, CONFIDENT);
      assertThat(all.hits()).hasSize(side * side);
      assertThat(all.counts().get("candidates")).isLessThanOrEqualTo(2L * side * side);
    }
  }

  @Test
  void noLimitAndTheLargestLimitCutNothingShort() throws IOException {
    assertThat(catalogue.search(query, CONFIDENT.top(0)).hits()).hasSizeGreaterThan(100);
    SearchOptions onePage = CONFIDENT.path("twice.scan");
    assertThat(catalogue.search(query, onePage.top(Integer.MAX_VALUE)).hits())
        .isEqualTo(catalogue.search(query, onePage.top(1_000_000)).hits());
  }

  @Test
  void threadsChangeNothing() throws IOException {
    assertThat(catalogue.search(query, CONFIDENT.top(60).threads(7)).hits())
        .isEqualTo(catalogue.search(query, CONFIDENT.top(60).threads(1)).hits())
        .startsWith(hits.toArray(Hit[]::new));
  }

  @Test
  void aBlankOrTinyQueryIsRefusedWithTheReason() {
    Scan blank = new Scan(draw(200, 200, (x, y) -> false), USUAL);
    Scan dot = new Scan(draw(200, 200, (x, y) -> x / 5 == 9 && y / 5 == 9), USUAL);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> catalogue.search(blank, CONFIDENT))
        .withMessageContaining("blank");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> catalogue.search(dot, CONFIDENT))
        .withMessageContaining("too small");
  }

  @Test
  void noShapeOfQueryGivesADistanceThatIsNoNumber() throws IOException {
    for (int[] size : new int[][] {{1, 300}, {2000, 1}, {30, 30}, {25, 900}, {700, 500}}) {
      for (int oneIn : new int[] {1, 2}) {
        Scan odd = new Scan(draw(size[0], size[1], (x, y) -> RANDOM.nextInt(oneIn) == 0), USUAL);
        assertThat(catalogue.search(odd, CONFIDENT.top(5)).hits())
            .allMatch(hit -> hit.distance() >= 0 && hit.distance() <= 1 && hit.scale() > 0);
      }
    }
  }

  private static void assertFound(Page page, List<Hit> among) {
    assertThat(on(page.name, among)).as(page.name).hasSize(1);
    Hit hit = on(page.name, among).get(0);
    Box box = hit.box();
    assertThat((box.x() + box.width() / 2.0) * 72 / page.resolution.x()).isCloseTo(X, within(6.0));
    assertThat((box.y() + box.height() / 2.0) * 72 / page.resolution.y()).isCloseTo(Y, within(6.0));
    assertThat(hit.scale() / page.scale).isCloseTo(1, within(0.06));
    assertThat(Math.IEEEremainder(hit.angle() - page.angle, 360)).isCloseTo(0, within(2.5));
  }

  private static List<Hit> on(String page, List<Hit> among) {
    return among.stream().filter(hit -> Path.of(hit.file()).endsWith(page + ".scan")).toList();
  }

  private static List<String> files(List<Hit> among) {
    return among.stream().map(Hit::file).sorted().toList();
  }

  /** A slip of paper with some print and two other marks. */
  private static Sheet sheet() {
    Sheet sheet = new Sheet(400, 420);
    for (int line = 0; line < 3; line++) {
      sheet.fill(
          lettering.text("Delivery " + RANDOM.nextLong() + " is due", 30, 280 + 16 * line, 12));
    }
    return sheet.place(Marks.gear(), 100, 370, 1, 0).place(Marks.firs(), 290, 370, 1, 0);
  }

  private static Scan crop(Sheet mark, double margin) {
    Sheet slip = new Sheet(mark.width() + 2 * margin, mark.height() + 2 * margin);
    slip.place(mark, slip.width() / 2, slip.height() / 2, 1, 0);
    return Flatbed.scan(slip, Resolution.of(300), 0, new Random(2));
  }

  private static void save(String name, ImageFormat format, Scan scan) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name + ".scan"))) {
      Scans.write(scan, format, out);
    }
  }

  private static RunImage speckle(RunImage image) {
    return redraw(image, (x, y) -> image.isBlack(x, y) ^ RANDOM.nextInt(40) == 0);
  }

  private static RunImage breakStrokes(RunImage image) {
    return redraw(image, (x, y) -> image.isBlack(x, y) && y % 37 > 1 && x % 61 > 1);
  }

  private static RunImage thicken(RunImage image) {
    return redraw(
        image,
        (x, y) ->
            image.isBlack(x - 1, y)
                || image.isBlack(x + 1, y)
                || image.isBlack(x, Math.max(y - 1, 0))
                || image.isBlack(x, Math.min(y + 1, image.height() - 1)));
  }

  private static RunImage redraw(RunImage image, BiPredicate<Integer, Integer> black) {
    return draw(image.width(), image.height(), black);
  }

  private static RunImage draw(int width, int height, BiPredicate<Integer, Integer> black) {
    RunImage.Builder image = RunImage.builder(width);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (black.test(x, y)) {
          image.addRun(x, x + 1);
        }
      }
      image.endRow();
    }
    return image.build();
  }
}

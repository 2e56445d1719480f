package dev.faxgrep.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.samples.InventedMarks.Kind;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.ImageFormat;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.ScaleRange;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One stamp, on letters that were fed any way up, and pressed askew, mirrored, small or faintly.
 */
class AnyWayUpTest {
  private static final SearchOptions SIMILAR = new SearchOptions(Mode.SIMILAR);
  private static final Resolution DPI = Resolution.of(200);
  private static final List<String> PLAIN =
      List.of("turned-0", "turned-1", "turned-2", "turned-3", "askew", "on-print", "dithered");

  @TempDir static Path folder;
  private static Catalogue catalogue;
  private static Scan stamp;

  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    Sheet mark = new InventedMarks().draw(Kind.STAMP, 1, random);
    stamp =
        Flatbed.scan(new Sheet(136, 66).place(mark, 68, 33, 1, 0), Resolution.of(300), 0, random);
    for (int turns = 0; turns < 4; turns++) {
      write(
          "turned-" + turns,
          scan(letter(random).place(mark, 280, 330, 1, 0), random).rotate(turns));
    }
    write("askew", scan(letter(random).place(mark, 280, 330, 1, 22), random));
    write("on-print", scan(letter(random).place(mark, 200, 120, 1, 0), random));
    write("tiny", scan(letter(random).place(mark, 280, 330, 0.26, 0), random));
    write(
        "steep",
        scan(
            letter(random).place(new InventedMarks().draw(Kind.STAMP, 3, random), 280, 325, 1, 55),
            random));
    Scan alone = scan(new Sheet(400, 400).place(mark, 280, 330, 1, 0), random);
    write("mirrored", new Scan(alone.image().mirror(), DPI));
    write("dithered", new Scan(dithered(alone.image()), DPI));
    new Indexer(folder.resolve("catalogue")).index(List.of(folder));
    catalogue = Catalogue.open(folder.resolve("catalogue"));
  }

  @AfterAll
  static void close() throws IOException {
    catalogue.close();
  }

  private static Sheet letter(Random random) throws IOException {
    List<String> words =
        List.of(
            "Please find the goods that were ordered by you in May listed below with prices"
                .split(" "));
    Sheet sheet = new Sheet(400, 400);
    Lettering lettering = new Lettering();
    for (int line = 0; line < 14; line++) {
      String text =
          String.join(" ", random.ints(12, 0, words.size()).mapToObj(words::get).toList());
      sheet.fill(lettering.text(text, 24, 30 + 16 * line, 11));
    }
    return sheet;
  }

  private static Scan scan(Sheet sheet, Random random) {
    return Flatbed.scan(sheet, DPI, 0, random);
  }

  private static RunImage dithered(RunImage image) {
    RunImage.Builder grey = RunImage.builder(image.width());
    for (int y = 0; y < image.height(); y++) {
      for (int x = y % 2; x < image.width(); x += 2) {
        if (image.isBlack(x, y)) {
          grey.addRun(x, x + 1);
        }
      }
      grey.endRow();
    }
    return grey.build();
  }

  private static void write(String name, Scan scan) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name + ".tif"))) {
      Scans.write(scan, ImageFormat.TIFF, out);
    }
  }

  private static Map<String, Hit> hits(Scan query, SearchOptions options) throws IOException {
    return catalogue.search(query, options).hits().stream()
        .collect(
            Collectors.toMap(
                hit -> Path.of(hit.file()).getFileName().toString().replace(".tif", ""),
                hit -> hit));
  }

  @Test
  void aDefaultSearchFindsTheStampAsEachPagesPrintStands() throws IOException {
    Map<String, Hit> hits = hits(stamp, SIMILAR);
    assertThat(hits).containsOnlyKeys(PLAIN);
    assertThat(hits.get("askew").angle()).isCloseTo(22, within(2.0));
    Box upright = hits.get("turned-0").box();
    for (int turns = 0; turns < 4; turns++) {
      Hit hit = hits.get("turned-" + turns);
      PageInfo page = catalogue.pages(hit.file()).get(0);
      assertThat(page.orientation()).isEqualTo(90 * turns);
      assertThat(Math.IEEEremainder(hit.angle() - 90 * turns, 360)).isCloseTo(0, within(2.0));
      assertThat(
              hit.box()
                  .overlap(Boxes.turn(upright, new Box(0, 0, page.width(), page.height()), turns)))
          .isGreaterThan(0.75);
    }
  }

  @Test
  void aQueryCutFromASidewaysPageFindsTheUprightCopies() throws IOException {
    Hit sideways = hits(stamp, SIMILAR).get("turned-1");
    Map<String, Hit> hits = hits(catalogue.read(sideways.file(), 1, sideways.box()), SIMILAR);
    assertThat(hits).containsKeys("turned-0", "turned-1", "turned-2", "turned-3");
    assertThat(hits.get("turned-1").distance()).isZero();
    assertThat(hits.get("turned-0").angle()).isCloseTo(-90, within(2.0));
  }

  @Test
  void aStampThatIsOnlyThereAtASteepAngleIsHintedAt() throws IOException {
    Random random = new Random(2);
    Sheet other = new InventedMarks().draw(Kind.STAMP, 3, random);
    SearchResult result =
        catalogue.search(scan(new Sheet(136, 66).place(other, 68, 33, 1, 0), random), SIMILAR);
    assertThat(result.hits()).isEmpty();
    assertThat(result.turnedCopiesLikely()).isTrue();
  }

  @Test
  void onlyTheMirrorImageIsCalledMirrored() throws IOException {
    Map<String, Hit> hits = hits(stamp, SIMILAR.mirror());
    assertThat(hits).hasSize(PLAIN.size() + 1).containsKey("mirrored");
    hits.forEach(
        (name, hit) -> assertThat(hit.mirrored()).as(name).isEqualTo(name.equals("mirrored")));
    assertThat(hits.get("mirrored").angle()).isCloseTo(0, within(2.0));
  }

  @Test
  void aScaleBoundsTheHitsAndReachesPastTheUsualSizes() throws IOException {
    assertThat(hits(stamp, SIMILAR.scale(new ScaleRange(0.9, 1.1)))).containsOnlyKeys(PLAIN);
    List<Hit> small =
        catalogue.search(stamp, SIMILAR.scale(ScaleRange.parse(".2..0.3")).top(5)).hits();
    assertThat(small).allMatch(hit -> hit.scale() >= 0.2 && hit.scale() <= 0.3);
    assertThat(small.get(0).file()).endsWith("tiny.tif");
    for (String bad : List.of("1", "2..1", "0..1", "1..99", "1,5..2", "NaN..1")) {
      assertThatThrownBy(() -> ScaleRange.parse(bad)).isInstanceOf(IllegalArgumentException.class);
    }
  }
}

package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.approx.RowAlgorithm;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApproxSearchTest {
  private static final SearchOptions APPROX = new SearchOptions(Mode.APPROX);
  private static final Scan TEMPLATE = scan("#.#.#.#", "##..###", "#######");

  @TempDir static Path temp;
  private static Catalogue catalogue;

  private static Scan scan(String... rows) {
    return new Scan(RunImage.parse(rows), Resolution.of(200));
  }

  private static void write(String name, Scan scan) throws IOException {
    try (OutputStream out = Files.newOutputStream(temp.resolve("scans").resolve(name))) {
      Scans.write(scan, ImageFormat.TIFF, out);
    }
  }

  @BeforeAll
  static void index() throws IOException {
    Files.createDirectory(temp.resolve("scans"));
    write("same.tif", scan(".#.#.#.#", ".##..###", ".#######"));
    write("slipped.tif", scan("..#.#.#.#.", ".##...###.", "..#######."));
    write("small.tif", scan("#"));
    Random random = new Random(1);
    for (int page = 0; page < 12; page++) {
      String[] rows = new String[12];
      for (int y = 0; y < rows.length; y++) {
        rows[y] = Long.toBinaryString(random.nextLong() | Long.MIN_VALUE).replace('1', '#');
      }
      write("noise-" + page + ".tif", scan(rows));
    }
    new Indexer(temp.resolve("catalogue")).index(List.of(temp.resolve("scans")));
    catalogue = Catalogue.open(temp.resolve("catalogue"));
  }

  @AfterAll
  static void close() throws IOException {
    catalogue.close();
  }

  @Test
  void hitsComeBestFirstWithTheCountsOfTheWork() throws IOException {
    SearchResult result = catalogue.search(TEMPLATE, APPROX.path("s*.tif"));
    assertThat(result.hits())
        .extracting(Hit::box)
        .containsExactly(new Box(1, 0, 7, 3), new Box(2, 0, 7, 3));
    assertThat(result.hits()).extracting(Hit::distance).containsExactly(0.0, 1.0);
    assertThat(result.counts().keySet())
        .containsExactly("pages", "pages read", "candidates", "alignments");
    assertThat(result.counts().get("alignments")).isEqualTo(6);
  }

  @Test
  void theTopHitsAreTheFirstOfAllHits() throws IOException {
    SearchOptions generous = APPROX.maxErrors(ErrorBudget.of(1000)).costs(new EditCosts(2, 3, 4));
    List<Hit> all = catalogue.search(TEMPLATE, generous.top(0)).hits();
    assertThat(all).hasSizeGreaterThan(500);
    for (int top : new int[] {1, 2, 7, 40, all.size() - 1, all.size()}) {
      for (int threads : new int[] {1, 3}) {
        SearchResult result = catalogue.search(TEMPLATE, generous.top(top).threads(threads));
        assertThat(result.hits()).isEqualTo(all.subList(0, top));
        assertThat(result.cutShort()).isEqualTo(top < all.size());
      }
    }
  }

  @Test
  void aSearchCanBeCancelledInTheMiddleOfAPage() {
    AtomicInteger asked = new AtomicInteger();
    SearchOptions options =
        APPROX.path("noise-1.tif").cancelWhen(() -> asked.incrementAndGet() > 5);
    assertThatThrownBy(() -> catalogue.search(TEMPLATE, options))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aBlankTemplateAndBitsWithUnequalCostsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> catalogue.search(scan("..."), APPROX))
        .withMessageContaining("all white");
    SearchOptions bits = APPROX.algorithm(RowAlgorithm.BITS).costs(new EditCosts(2, 3, 4));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> catalogue.search(TEMPLATE, bits))
        .withMessageContaining("equal costs");
  }
}

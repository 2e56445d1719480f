package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The anchor index spares approximate search pages, and costs it no hit. */
class ApproxIndexTest {
  private static final int SIDE = 64;
  private static final int COPIES = 60;
  private static final int STRANGERS = 150;
  private static final SearchOptions APPROX = new SearchOptions(Mode.APPROX);

  @TempDir static Path temp;
  private static Catalogue catalogue;
  private static Scan query;

  private static Scan scan(List<String> rows) {
    return new Scan(RunImage.parse(rows.toArray(String[]::new)), Resolution.of(200));
  }

  private static List<String> noise(Random random) {
    return Stream.generate(() -> Long.toBinaryString(random.nextLong() | Long.MIN_VALUE))
        .map(row -> row.replace('1', '#'))
        .limit(SIDE)
        .toList();
  }

  /** A copy with a margin. Its edits are near the right end, from where they spoil most anchors. */
  private static List<String> edited(List<String> rows, int edits, Random random) {
    List<String> copy = new ArrayList<>(rows);
    for (int i = 0; i < edits; i++) {
      int y = random.nextInt(SIDE);
      StringBuilder row = new StringBuilder(copy.get(y));
      int x = row.length() - 1 - random.nextInt(8);
      switch (random.nextInt(3)) {
        case 0 -> row.insert(x, '#');
        case 1 -> row.deleteCharAt(x);
        default -> row.setCharAt(x, row.charAt(x) == '#' ? '.' : '#');
      }
      copy.set(y, row.toString());
    }
    copy.replaceAll(row -> ".".repeat(SIDE + 12 - row.length()) + row + "..");
    return copy;
  }

  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(7);
    List<String> original = noise(random);
    query = scan(original);
    List<Scan> pages = new ArrayList<>();
    for (int i = 0; i < COPIES; i++) {
      pages.add(scan(edited(original, 1 + i / 5, random)));
    }
    for (int i = 0; i < STRANGERS; i++) {
      pages.add(scan(noise(random)));
    }
    Collections.shuffle(pages, random);
    try (OutputStream out = Files.newOutputStream(temp.resolve("pages.tif"))) {
      ScanFormat.TIFF.write(pages, out);
    }
    new Indexer(temp.resolve("catalogue")).index(List.of(temp.resolve("pages.tif")));
    catalogue = Catalogue.open(temp.resolve("catalogue"));
  }

  @AfterAll
  static void close() throws IOException {
    catalogue.close();
  }

  @Test
  void everyBudgetGivesTheHitsOfAScanOfEveryPage() throws IOException {
    for (EditCosts costs : List.of(EditCosts.UNIT, new EditCosts(2, 3, 4))) {
      for (int budget = 0; budget < 20; budget++) {
        SearchOptions options = APPROX.top(0).costs(costs).maxErrors(ErrorBudget.of(budget));
        SearchResult result = catalogue.search(query, options);
        assertThat(result.hits()).isEqualTo(catalogue.search(query, options.noIndex()).hits());
        assertThat(result.cutShort()).isFalse();
      }
    }
  }

  @Test
  void theTopHitsAreTheFirstOfAScanOfEveryPageOnAnyThreads() throws IOException {
    SearchResult all = catalogue.search(query, APPROX.top(0).noIndex());
    assertThat(all.hits()).hasSize(COPIES);
    assertThat(all.counts()).containsEntry("pages read", (long) COPIES + STRANGERS);
    for (int top = 1; top <= COPIES; top++) {
      for (int threads : new int[] {1, 3}) {
        SearchResult result = catalogue.search(query, APPROX.top(top).threads(threads));
        assertThat(result.hits()).isEqualTo(all.hits().subList(0, top));
        assertThat(result.cutShort()).isEqualTo(top < COPIES);
      }
    }
  }

  @Test
  void nearCopiesSpareThePagesWithoutTheirAnchors() throws IOException {
    assertThat(catalogue.search(query, APPROX.top(10)).counts().get("pages read"))
        .isLessThan(COPIES);
  }

  @Test
  void pagesLeftUnreadMayHoldMoreHitsAndTheResultSaysSo() throws IOException {
    Scan stranger = scan(noise(new Random(8)));
    try (OutputStream out = Files.newOutputStream(temp.resolve("only.tif"))) {
      Scans.write(stranger, ImageFormat.TIFF, out);
    }
    Path folder = temp.resolve("with one copy");
    new Indexer(folder).index(List.of(temp.resolve("pages.tif"), temp.resolve("only.tif")));
    try (Catalogue one = Catalogue.open(folder)) {
      SearchResult result = one.search(stranger, APPROX.top(1));
      assertThat(result.counts()).containsEntry("pages read", 1L);
      assertThat(result.cutShort()).isTrue();
      assertThat(one.search(stranger, APPROX.top(1).noIndex()).cutShort()).isFalse();
    }
  }
}

package dev.faxgrep.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The matcher's bounds, in steps and bytes. */
class ExactComplexityTest {
  static Stream<Named<BiPredicate<Integer, Integer>>> periodic() {
    return Stream.of(
        Named.of("checkerboard", (x, y) -> (x + y) % 2 == 0),
        Named.of("upright stripes", (x, y) -> x % 4 < 2),
        Named.of("slanted stripes", (x, y) -> (x + y) % 7 < 3),
        Named.of("wide slanted stripes", (x, y) -> (x + y) % 15 < 3),
        Named.of("skewed lattice", (x, y) -> (x + 3 * y) % 8 == 0),
        Named.of("lattice with blank rows", (x, y) -> y % 3 == 0 && x % 3 == 0));
  }

  @ParameterizedTest
  @MethodSource("periodic")
  void periodicInputTakesAFewStepsARunWhateverTheTemplatesSize(
      BiPredicate<Integer, Integer> pattern) {
    RunImage page = Bitmaps.draw(400, 400, pattern);
    for (int size : new int[] {32, 64, 160}) {
      RunImage template = page.crop(new Box(0, 0, size, size));
      RunImage nearMiss =
          Bitmaps.draw(size, size, (x, y) -> pattern.test(x, y) ^ (x == size - 2 && y == size / 2));
      for (RunImage query : new RunImage[] {template, nearMiss}) {
        WorkCounter work = search(query, page);
        assertThat(work.duels).isLessThanOrEqualTo(4 * work.candidates);
        assertThat(work.steps).as("size %s", size).isLessThan(50L * page.edgeCount());
      }
      assertThat(search(template, page).duels).isPositive();
    }
  }

  static Stream<Box> shapes() {
    return Stream.of(
        new Box(0, 0, 32, 32),
        new Box(0, 0, 200, 200),
        new Box(0, 0, 2048, 16),
        new Box(0, 0, 16, 2048));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void anAperiodicTemplateTakesAFewStepsARunOnAPageTiledWithIt(Box shape) {
    RunImage noise = Bitmaps.random(new Random(1), shape.width(), shape.height(), 0.5);
    // The shortest row is periodic, so it proposes many places that are no hit.
    BiPredicate<Integer, Integer> tiles =
        (x, y) ->
            y % shape.height() == 1
                ? x % 8 < 4
                : noise.isBlack(x % shape.width(), y % shape.height());
    RunImage page = Bitmaps.draw(3 * shape.width(), 3 * shape.height(), tiles);
    assertThat(ExactMatcher.of(page.crop(shape)).find(page)).hasSize(9);
    assertThat(search(page.crop(shape), page).steps).isLessThan(3L * page.edgeCount());
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void trivialRowsCostAFewStepsAPixelAtWorst(Box shape) {
    int height = shape.height();
    for (BiPredicate<Integer, Integer> pattern :
        List.<BiPredicate<Integer, Integer>>of(
            (x, y) -> y % height == 0 && x % 2 == 0,
            (x, y) -> y % 2 == 0 && x % 2 == 0,
            (x, y) -> y % 2 == 0 || x % 2 == 0,
            (x, y) -> y % 2 == 0)) {
      RunImage page = Bitmaps.draw(3 * shape.width(), 3 * height, pattern);
      assertThat(search(page.crop(shape), page).steps).isBetween(1L, 12 * page.bounds().area());
    }
  }

  @Test
  void candidatesAlongALineDuelTheirNeighboursAlone() {
    for (int slope : new int[] {-1, 1}) {
      RunImage page = Bitmaps.draw(800, 800, (x, y) -> Math.abs(x - 400 - slope * (y - 400)) < 2);
      WorkCounter work = search(page.crop(new Box(300, 300, 200, 200)), page);
      assertThat(work.duels).isBetween(500L, work.candidates);
      assertThat(work.steps).isLessThan(20L * page.edgeCount());
    }
  }

  @ParameterizedTest
  @MethodSource("periodic")
  void aTenfoldPageLeavesTheMemoryUnchanged(BiPredicate<Integer, Integer> pattern) {
    assertMemoryIsIndependentOfThePage(pattern);
  }

  @Test
  void aTenfoldPageLeavesTheMemoryUnchangedIfAllRowsAreTrivial() {
    assertMemoryIsIndependentOfThePage((x, y) -> y % 3 == 0);
  }

  @Test
  void stretchingEveryRunTenfoldLeavesTheWorkUnchanged() {
    RunImage page = Bitmaps.draw(200, 200, (x, y) -> (x + y) % 6 < 2);
    RunImage wide = Bitmaps.draw(2000, 200, (x, y) -> page.isBlack(x / 10, y));
    WorkCounter plain = search(page.crop(new Box(0, 0, 20, 20)), page);
    WorkCounter stretched = search(wide.crop(new Box(0, 0, 200, 20)), wide);
    assertThat(stretched.steps).isEqualTo(plain.steps);
    assertThat(stretched.duels).isEqualTo(plain.duels).isPositive();
  }

  @Test
  void aTemplateOfAMillionColumnsAndFewRunsTakesLittleMemory() {
    RunImage.Builder rows = RunImage.builder(3_000_000);
    for (int y = 0; y < 30; y++) {
      rows.addRun(1_500_000 + y, 1_600_000 + y).endRow();
    }
    RunImage page = rows.build();
    RunImage template = page.crop(new Box(1_000_000, 0, 1_000_000, 10));
    assertThat(ExactMatcher.of(template).find(page)).hasSize(21);
    assertThat(allocatedBy(() -> search(template, page))).isLessThan(20_000);
  }

  @Test
  void aRuleIsSoughtInOneStepARun() {
    RunImage page = Bitmaps.random(new Random(1), 1000, 300, 0.1);
    WorkCounter work = search(Bitmaps.draw(200, 11, (x, y) -> y > 3 && y < 7), page);
    assertThat(work.steps).isLessThan(page.edgeCount() + 3L * page.height());
  }

  private static void assertMemoryIsIndependentOfThePage(BiPredicate<Integer, Integer> pattern) {
    ExactMatcher matcher = ExactMatcher.of(Bitmaps.draw(24, 24, pattern));
    RunImage small = Bitmaps.draw(100, 100, pattern);
    RunImage wide = Bitmaps.draw(1000, 100, pattern);
    RunImage tall = Bitmaps.draw(100, 1000, pattern);
    matcher.find(small, (x, y) -> true);
    long forSmall = allocatedBy(() -> matcher.find(small, (x, y) -> true));
    assertThat(forSmall).isBetween(1L, 5_000L);
    assertThat(allocatedBy(() -> matcher.find(wide, (x, y) -> true))).isBetween(1L, forSmall);
    assertThat(allocatedBy(() -> matcher.find(tall, (x, y) -> true))).isBetween(1L, forSmall);
  }

  /** The least of a few runs, because the first also loads classes. */
  private static long allocatedBy(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 3; run++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      work.run();
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  private static WorkCounter search(RunImage template, RunImage page) {
    return ExactMatcher.of(template).search(page, (x, y) -> true);
  }
}

package dev.faxgrep.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The witness table, the duels and the verifier, with no filter before them. */
class DuelsTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1000) / 5;

  @ParameterizedTest
  @EnumSource
  void everyShiftHasAWitnessExactlyIfTheCopiesConflict(Patterns family) {
    Random random = new Random(family.name().hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      RunImage template = template(random, family.pick(random));
      boolean[][] pixels = Bitmaps.pixels(template);
      WitnessTable table = new WitnessTable(template);
      for (int dy = 0; dy < table.blockHeight(); dy++) {
        for (int dx = dy == 0 ? 1 : 1 - table.blockWidth(); dx < table.blockWidth(); dx++) {
          long witness = table.get(dx, dy);
          boolean right =
              agree(pixels, dx, dy)
                  ? witness == WitnessTable.NONE
                  : WitnessTable.upholdsFirst(witness, template, 0, 0)
                      && !WitnessTable.upholdsFirst(witness, template, -dx, -dy);
          assertThat(right).as("shift %s,%s of %s", dx, dy, template).isTrue();
        }
      }
      assertThat(table.size()).isLessThanOrEqualTo(8 * template.edgeCount() + template.height());
    }
  }

  @ParameterizedTest
  @EnumSource
  void whenEveryPlaceIsACandidateTheSurvivorsAgreeAndTheVerifierKeepsTheHits(Patterns family) {
    Random random = new Random(family.name().hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      BiPredicate<Integer, Integer> pattern = family.pick(random);
      RunImage template = template(random, pattern);
      RunImage page = Bitmaps.draw(32, 32, (x, y) -> pattern.test(x, y) ^ random.nextInt(700) == 0);
      WitnessTable table = new WitnessTable(template);
      List<Box> found = new ArrayList<>();
      WorkCounter work = new WorkCounter((x, y) -> found.add(at(x, y, template)));
      Survivors survivors = new Survivors(table, page, work);
      survivors.clear();
      List<Box> hits = new ArrayList<>();
      for (int y = 0; y < table.blockHeight(); y++) {
        for (int x = 0; x < table.blockWidth(); x++) {
          survivors.offer(x, y);
          if (page.crop(at(x, y, template)).equals(template)) {
            hits.add(at(x, y, template));
          }
        }
      }
      assertAgreement(survivors, template);
      new Verifier(new Overlay(template, page, work), table.blockHeight()).verify(survivors);
      assertThat(found).as("%s in %s", template, page).containsExactlyInAnyOrderElementsOf(hits);
    }
  }

  private static void assertAgreement(Survivors survivors, RunImage template) {
    List<Box> left = new ArrayList<>();
    for (int column = 0; column < survivors.columns(); column++) {
      for (int s = survivors.lowest(column); s != Survivors.END; s = survivors.above(s)) {
        left.add(at(survivors.x(column), survivors.y(s), template));
      }
    }
    boolean[][] pixels = Bitmaps.pixels(template);
    assertThat(left)
        .as("%s", template)
        .isNotEmpty()
        .allMatch(
            a ->
                left.stream()
                    .allMatch(b -> b.y() < a.y() || agree(pixels, b.x() - a.x(), b.y() - a.y())));
  }

  private static Box at(int x, int y, RunImage template) {
    return new Box(x, y, template.width(), template.height());
  }

  private static RunImage template(Random random, BiPredicate<Integer, Integer> pattern) {
    return Bitmaps.draw(
        1 + random.nextInt(18),
        1 + random.nextInt(18),
        (x, y) -> pattern.test(x, y) ^ random.nextInt(200) == 0);
  }

  private static boolean agree(boolean[][] pixels, int dx, int dy) {
    for (int y = dy; y < pixels.length; y++) {
      for (int x = Math.max(dx, 0); x < pixels[0].length + Math.min(dx, 0); x++) {
        if (pixels[y][x] != pixels[y - dy][x - dx]) {
          return false;
        }
      }
    }
    return true;
  }
}

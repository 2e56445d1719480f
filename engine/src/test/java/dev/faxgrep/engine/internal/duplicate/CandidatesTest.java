package dev.faxgrep.engine.internal.duplicate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CandidatesTest {
  /** A page of random blocks, drawn at a scale and a small clockwise angle. */
  private static Scan page(int seed, double scale, double angle) {
    int[] blocks = new Random(seed).ints(60 * 80, 0, 14).toArray();
    return new Scan(
        Bitmaps.draw(
            (int) (480 * scale),
            (int) (640 * scale),
            (x, y) -> {
              int column = (int) ((x + angle * y) / scale / 8);
              int row = (int) ((y - angle * x) / scale / 8);
              return column > 3
                  && column < 56
                  && row > 3
                  && row < 76
                  && blocks[row * 60 + column] == 0;
            }),
        Resolution.of(100));
  }

  @Test
  void theIndexGivesFirstThePageThatMatchingAllLayoutsFinds() {
    List<Layout> layouts = new ArrayList<>();
    for (int seed = 0; seed < 6; seed++) {
      layouts.add(Layout.of(page(seed, 1, 0)));
      layouts.add(Layout.of(page(seed, 1.5, 0.02).rotate(seed)));
    }
    LayoutIndex index = new LayoutIndex(layouts.size());
    IntStream.range(0, layouts.size()).forEach(i -> index.add(i, layouts.get(i)));
    index.finish();
    for (int i = 0; i < layouts.size(); i++) {
      LayoutMatch match = new LayoutMatch(layouts.get(i));
      assertThat(
              IntStream.range(0, layouts.size())
                  .filter(j -> match.with(layouts.get(j)).share() > 0.4))
          .containsExactlyInAnyOrder(i, i ^ 1);
      assertThat(index.candidates(i, layouts.get(i), 1)).containsExactly(i ^ 1);
    }
  }

  @Test
  void anImageOfAnyShapeHasALayoutThatCanBeMatched() {
    Random random = new Random(1);
    for (int[] size : new int[][] {{1, 1}, {1, 900}, {30_000, 2}, {40, 40}}) {
      Layout layout =
          Layout.of(new Scan(Bitmaps.random(random, size[0], size[1], 0.3), Resolution.of(200)));
      assertThat(new LayoutMatch(layout).with(layout).share()).isIn(0.0, 1.0);
    }
  }

  @Test
  void theForestFindsNearlyEveryCopyThatComparingAllSketchesDoes() {
    Random random = new Random(2);
    List<float[]> sketches = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      float[] sketch = i % 2 == 0 ? new float[64] : sketches.get(i - 1).clone();
      for (int k = 0; k < sketch.length; k++) {
        sketch[k] += (float) (random.nextGaussian() * (i % 2 == 0 ? 1 : 0.25));
      }
      sketches.add(sketch);
    }
    NearestSketches forest = new NearestSketches(sketches);
    assertThat(IntStream.range(0, 600).filter(i -> forest.of(i) == nearest(sketches, i)))
        .hasSizeGreaterThan(594);
  }

  private static int nearest(List<float[]> sketches, int i) {
    return IntStream.range(0, sketches.size())
        .filter(j -> j != i)
        .boxed()
        .min(Comparator.comparingDouble(j -> squares(sketches.get(i), sketches.get(j))))
        .orElseThrow();
  }

  private static double squares(float[] a, float[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }
}

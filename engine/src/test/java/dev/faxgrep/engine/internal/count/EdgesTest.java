package dev.faxgrep.engine.internal.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EdgesTest {
  private static final int[] SMOOTH = {1, 4, 6, 4, 1};
  private static final int[] SLOPE = {-1, -2, 0, 2, 1};

  @Test
  void theEdgesAreTheRidgesOfThePlainConvolutionInTheOrderOfThePixels() {
    Random random = new Random(5);
    for (int trial = 0; trial < 20; trial++) {
      // Stretching it down makes rows repeat.
      RunImage image = SheetTest.scribble(random, 40, 12).image();
      Edges edges = new Edges(image, new Pose(1, 0, 0, 1.0 / (1 + trial % 12), -4, -2), 48, 120);
      int count = 0;
      for (int y = Edges.BORDER; y < edges.height - Edges.BORDER; y++) {
        for (int x = Edges.BORDER; x < edges.width - Edges.BORDER; x++) {
          int step =
              Math.abs(filter(edges, x, y, SLOPE, SMOOTH))
                      >= Math.abs(filter(edges, x, y, SMOOTH, SLOPE))
                  ? 1
                  : 0;
          int here = square(edges, x, y);
          boolean ridge =
              here > 2032 * 2032
                  && here > square(edges, x - step, y + step - 1)
                  && here >= square(edges, x + step, y - step + 1);
          count += ridge ? 1 : 0;
          assertThat(edges.at(edges.pixel(x, y))).isEqualTo(ridge ? count : 0);
          assertThat(edges.upTo(x, y)).isEqualTo(count);
        }
      }
      assertThat(count).isPositive();
    }
  }

  private static int square(Edges edges, int x, int y) {
    int across = filter(edges, x, y, SLOPE, SMOOTH);
    int down = filter(edges, x, y, SMOOTH, SLOPE);
    return across * across + down * down;
  }

  private static int filter(Edges edges, int x, int y, int[] across, int[] down) {
    return IntStream.range(0, 25)
        .map(
            i ->
                across[i % 5] * down[i / 5] * edges.grey[edges.pixel(x + i % 5 - 2, y + i / 5 - 2)])
        .sum();
  }
}

package dev.faxgrep.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The vector kernels against the scalar ones. The rounds are enough for the optimising compiler to
 * take the loops over, so its vector instructions are tested too.
 */
class KernelsTest {
  private static final int ROUNDS = 400;

  private final Random random = new Random(1);
  private final Kernels scalar = new ScalarKernels();
  private final Kernels vector = new VectorKernels();

  @Test
  void bothGiveTheSameBitsOfWeightedAndRectifiedSums() {
    for (int round = 0; round < 10 * ROUNDS; round++) {
      int lanes = 1 + random.nextInt(300);
      float[][] planes = {floats(lanes), floats(lanes), floats(lanes + 5)};
      int[] terms = random.ints(4L * random.nextInt(6), 0, planes.length).toArray();
      float[] weights = floats(terms.length);
      float[] expected = floats(lanes + 3);
      float[] sums = expected.clone();
      scalar.addWeighted(planes, terms, weights, terms.length, expected, lanes);
      vector.addWeighted(planes, terms, weights, terms.length, sums, lanes);
      assertThat(sums).isEqualTo(expected);
      scalar.rectify(expected, lanes);
      vector.rectify(sums, lanes);
      assertThat(sums).isEqualTo(expected);
    }
  }

  private float[] floats(int count) {
    float[] values = new float[count];
    IntStream.range(0, count).forEach(i -> values[i] = random.nextFloat() - 0.5f);
    return values;
  }

  @Test
  void bothBlendAlike() {
    for (int round = 0; round < ROUNDS; round++) {
      int count = 2 + random.nextInt(15_000);
      int step = 1 + random.nextInt(Math.min(count - 1, 300));
      byte[] expected = grey(count);
      byte[] pixels = expected.clone();
      byte[] eighths = new byte[count];
      IntStream.range(0, count).forEach(i -> eighths[i] = (byte) random.nextInt(9));
      scalar.blend(expected, count, step, eighths);
      vector.blend(pixels, count, step, eighths);
      assertThat(pixels).isEqualTo(expected);
    }
  }

  @Test
  void bothDescribeAlike() {
    for (int round = 0; round < ROUNDS; round++) {
      int side = 3 + round % 2;
      int columns = 1 + random.nextInt(round % 50 == 0 ? 900 : 70);
      int rows = 1 + random.nextInt(40);
      int stride = columns * side + 3;
      byte[] pixels = grey(stride * (rows * side + 3) + 16);
      assertThat(vector.describe(pixels, stride, columns, rows, side))
          .isEqualTo(scalar.describe(pixels, stride, columns, rows, side));
    }
  }

  /** Stretches of white, black and noise. */
  private byte[] grey(int count) {
    byte[] pixels = new byte[count];
    int longest = 1 + random.nextInt(60);
    for (int at = 0; at < count; ) {
      int kind = random.nextInt(4);
      for (int end = Math.min(count, at + 1 + random.nextInt(longest)); at < end; at++) {
        pixels[at] = (byte) (kind == 0 ? random.nextInt(32) : kind == 1 ? 31 : 0);
      }
    }
    return pixels;
  }

  @Test
  void bothLetAPartStrayToItsCheapestNeighbour() {
    for (int round = 0; round < ROUNDS; round++) {
      int across = 3 + random.nextInt(12);
      int rows = 3 + random.nextInt(200);
      int price = random.nextInt(500);
      int[] costs = random.ints((long) across * rows, 0, 6000).toArray();
      int[] expected = new int[costs.length];
      int[] sums = new int[costs.length];
      scalar.addStraying(costs, across, price, expected);
      vector.addStraying(costs, across, price, sums);
      assertThat(sums).isEqualTo(expected);
      int at = (1 + random.nextInt(rows - 2)) * across + 1 + random.nextInt(across - 2);
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < 9; i++) {
        int steps = Math.abs(i / 3 - 1) + Math.abs(i % 3 - 1);
        least = Math.min(least, costs[at + (i / 3 - 1) * across + i % 3 - 1] + steps * price);
      }
      assertThat(sums[at]).isEqualTo(least);
    }
  }

  @Test
  void bothSayHowFarAWindowsInkLiesOutsideARange() {
    for (int round = 0; round < ROUNDS; round++) {
      int window = 1 + random.nextInt(40);
      int[] tops = random.ints(1 + random.nextInt(3000)).toArray();
      int[] cells = random.ints(tops.length, 0, 100).toArray();
      int[] bottoms = tops.clone();
      for (int i = 0, ink = 0; i < tops.length; ink += cells[i++]) {
        bottoms[i] += ink;
      }
      int least = random.nextInt(50 * window);
      int most = least + random.nextInt(20 * window);
      int[] expected = new int[tops.length];
      for (int i = 0; i < tops.length; i++) {
        int ink = 0;
        for (int cell = i; cell < i + window && i + window < tops.length; cell++) {
          ink += cells[cell];
        }
        expected[i] = ink < least ? least - ink : Math.max(0, ink - most);
      }
      for (Kernels kernels : new Kernels[] {scalar, vector}) {
        int[] values = bottoms.clone();
        kernels.sumWindows(tops.clone(), values, window);
        kernels.outside(values, least, most);
        assertThat(values).isEqualTo(expected);
      }
    }
  }
}

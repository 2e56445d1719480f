package dev.faxgrep.engine.internal.similar.match;

import java.util.Comparator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Five ways to take half of a mark's ink: the left, the right, the top, the bottom and the middle.
 * A true copy agrees in all of them. Another seal agrees in its ring and not in the middle, and
 * another stamp of the same office in one line and not in the other.
 */
final class Halves {
  static final int COUNT = 5;

  /** Each orders the parts by where they lie, from -1 to 1 across and down. */
  private static final DoubleBinaryOperator[] ORDERS = {
    (u, v) -> u, (u, v) -> -u, (u, v) -> v, (u, v) -> -v, (u, v) -> u * u + v * v
  };

  private Halves() {}

  /**
   * For each part, a bit for each half that it lies in.
   *
   * @param ink of each part, strip by strip
   */
  static byte[] of(int[] ink, int strips) {
    int rows = ink.length / strips;
    long total = IntStream.of(ink).asLongStream().sum();
    byte[] halves = new byte[ink.length];
    for (int half = 0; half < COUNT; half++) {
      double[] keys = new double[ink.length];
      for (int part = 0; part < keys.length; part++) {
        int strip = part / rows;
        keys[part] =
            ORDERS[half].applyAsDouble(
                (2.0 * strip + 1) / strips - 1, (2.0 * (part % rows) + 1) / rows - 1);
      }
      long taken = 0;
      double last = Double.NaN;
      for (int part : inOrder(keys)) {
        // A row or a strip is taken whole.
        if (2 * taken >= total && keys[part] != last) {
          break;
        }
        halves[part] |= (byte) (1 << half);
        taken += ink[part];
        last = keys[part];
      }
    }
    return halves;
  }

  private static int[] inOrder(double[] keys) {
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> keys[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}

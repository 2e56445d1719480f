package dev.faxgrep.engine.internal.kernel;

import java.util.Arrays;

/** The kernels of approximate search, with a cell of its table of ink in each lane. */
final class VectorInk {
  private VectorInk() {}

  /** See {@link Kernels#sumWindows}. */
  static void sumWindows(int[] tops, int[] bottoms, int window) {
    int lanes = Math.max(tops.length - window, 0);
    subtract(bottoms, tops, tops.length);
    System.arraycopy(bottoms, 0, tops, 0, lanes);
    System.arraycopy(bottoms, tops.length - lanes, bottoms, 0, lanes);
    subtract(bottoms, tops, lanes);
    Arrays.fill(bottoms, lanes, tops.length, 0);
  }

  private static void subtract(int[] values, int[] less, int lanes) {
    for (int i = 0; i < lanes; i++) {
      values[i] -= less[i];
    }
  }

  /** See {@link Kernels#outside}. Java 17 does not vectorise {@link Math#max} of ints. */
  static void outside(int[] values, int least, int most) {
    for (int i = 0; i < values.length; i++) {
      int over = values[i] - most;
      int under = least - values[i];
      values[i] = (over - (over & (over >> 31))) + (under - (under & (under >> 31)));
    }
  }
}

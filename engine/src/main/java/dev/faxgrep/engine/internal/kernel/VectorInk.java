package dev.faxgrep.engine.internal.kernel;

/** The kernels of approximate search, with a cell of its table of ink in each lane. */
final class VectorInk {
  private int[] shifted = new int[0];

  /** See {@link Kernels#sumWindows}. A window is built by doubling, as a power is by squaring. */
  void sumWindows(int[] tops, int[] bottoms, int window) {
    if (shifted.length < tops.length) {
      shifted = new int[tops.length];
    }
    subtract(tops, bottoms);
    int width = 1;
    for (int bit = Integer.highestOneBit(window) >> 1; bit > 0; bit >>= 1) {
      addFrom(bottoms, width, bottoms);
      width *= 2;
      if ((window & bit) != 0) {
        addFrom(tops, width++, bottoms);
      }
    }
  }

  /** Puts the differences into both. */
  private static void subtract(int[] tops, int[] bottoms) {
    for (int i = 0; i < tops.length; i++) {
      bottoms[i] -= tops[i];
    }
    System.arraycopy(bottoms, 0, tops, 0, tops.length);
  }

  /** Adds to each sum the value that lies some lanes further on. */
  private void addFrom(int[] values, int step, int[] sums) {
    int lanes = Math.max(values.length - step, 0);
    System.arraycopy(values, values.length - lanes, shifted, 0, lanes);
    add(shifted, sums, lanes);
  }

  private static void add(int[] values, int[] sums, int lanes) {
    for (int i = 0; i < lanes; i++) {
      sums[i] += values[i];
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

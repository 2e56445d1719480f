package dev.faxgrep.engine.internal.kernel;

/** {@link Kernels#addStraying} with a shift of a part in each lane. All parts are one loop. */
final class VectorStraying {
  private int[] sideways = new int[0];
  private int[] least = new int[0];
  private int[] after = new int[0];

  void add(int[] costs, int across, int price, int[] sums) {
    if (after.length < costs.length) {
      sideways = new int[costs.length];
      least = new int[costs.length];
      after = new int[costs.length];
    }
    step(costs, 1, price, sideways, costs.length);
    step(sideways, across, price, least, costs.length);
    add(least, sums, costs.length);
  }

  private static void add(int[] values, int[] sums, int lanes) {
    for (int i = 0; i < lanes; i++) {
      sums[i] += values[i];
    }
  }

  /** Lets each lane take the cost of the one a step before or after, at a price. */
  private void step(int[] costs, int step, int price, int[] out, int lanes) {
    System.arraycopy(costs, 0, out, 0, step);
    System.arraycopy(costs, 0, out, step, lanes - step);
    System.arraycopy(costs, step, after, 0, lanes - step);
    System.arraycopy(costs, lanes - step, after, lanes - step, step);
    keepLeast(costs, out, after, price, lanes);
  }

  private static void keepLeast(int[] own, int[] before, int[] after, int price, int lanes) {
    for (int i = 0; i < lanes; i++) {
      before[i] = min(own[i], min(before[i], after[i]) + price);
    }
  }

  /** Java 17 does not vectorise {@link Math#min} of ints. */
  private static int min(int a, int b) {
    return b + ((a - b) & ((a - b) >> 31));
  }
}

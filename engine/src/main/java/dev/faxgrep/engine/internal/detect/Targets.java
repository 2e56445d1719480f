package dev.faxgrep.engine.internal.detect;

import java.util.List;

/**
 * Some {@link MarkVectors} with which many others are compared. Three of them share a long, each in
 * a lane that is wide enough for a dot product, so one multiplication serves three. Immutable.
 */
public final class Targets {
  /** The low bits of {@link #nearest}, which number the targets. */
  public static final int INDEX_BITS = 8;

  private static final int LANES = 3;
  private static final int LANE_BITS = Long.SIZE / LANES;

  /** Lifts each lane's sum above zero, so that none borrows from the next. */
  private static final long HALF = 1L << (LANE_BITS - 1);

  private static final long HALVES = HALF | (HALF << LANE_BITS) | (HALF << (2 * LANE_BITS));

  private final int size;

  private final long[][] packed;

  /** Packs from 1 to 256 vectors. */
  public Targets(List<byte[]> vectors) {
    size = vectors.size();
    packed = new long[(size - 1) / LANES + 1][MarkVectors.LENGTH];
    for (int target = 0; target < size; target++) {
      for (int i = 0; i < MarkVectors.LENGTH; i++) {
        packed[target / LANES][i] += (long) vectors.get(target)[i] << (target % LANES * LANE_BITS);
      }
    }
  }

  /**
   * The target with the highest dot product, and the first of several such: that product, negated,
   * above the target's index. So the nearest of many vectors has the least.
   */
  public int nearest(byte[] vector) {
    int least = Integer.MAX_VALUE;
    for (int target = 0; target < size; ) {
      long sums = HALVES + products(vector, packed[target / LANES]);
      for (int end = Math.min(target + LANES, size); target < end; target++, sums >>= LANE_BITS) {
        int negated = (int) (HALF - (sums & (2 * HALF - 1)));
        least = Math.min(least, (negated << INDEX_BITS) | target);
      }
    }
    return least;
  }

  /** Four terms at a time, so that few additions wait for the one before. */
  private static long products(byte[] vector, long[] three) {
    long sum = 0;
    for (int i = 0; i < MarkVectors.LENGTH; i += 4) {
      sum +=
          (vector[i] * three[i] + vector[i + 1] * three[i + 1])
              + (vector[i + 2] * three[i + 2] + vector[i + 3] * three[i + 3]);
    }
    return sum;
  }
}

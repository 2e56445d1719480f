package dev.faxgrep.engine.internal.similar.vote;

import java.util.Arrays;

/**
 * The bins of a Hough transform. It notes the few that grow high, so that nobody need scan them
 * all, and those that got a vote, so that emptying it takes no longer than filling it did.
 */
final class Accumulator {
  /** The most votes that are noted: 256 kB, which a core's cache holds. A letter casts 2,000. */
  private static final int NOTED = 1 << 16;

  int[] votes = new int[0];

  /** The bins that have reached the threshold. */
  int[] high = new int[0];

  int highCount;

  private final int[] voted = new int[NOTED];
  private long cast;
  private int size;
  private int threshold;

  /** Makes this many empty bins, which are high from a positive {@code threshold} on. */
  void reset(int size, int threshold) {
    if (votes.length < size) {
      votes = new int[size + size / 8];
    } else if (cast > NOTED) {
      Arrays.fill(votes, 0, this.size, 0);
    } else {
      for (int i = 0, end = (int) cast; i < end; i++) {
        votes[voted[i]] = 0;
      }
    }
    this.size = size;
    this.threshold = threshold;
    cast = 0;
    highCount = 0;
  }

  /** Adds each of the first {@code count} weights to its bin. */
  void add(int[] bins, int[] weights, int count) {
    if (cast + count <= NOTED) {
      System.arraycopy(bins, 0, voted, (int) cast, count);
    }
    cast += count;
    if (high.length < highCount + count) {
      high = Arrays.copyOf(high, 2 * (highCount + count));
    }
    int[] sums = votes;
    int least = threshold;
    for (int i = 0; i < count; i++) {
      int before = sums[bins[i]];
      sums[bins[i]] = before + weights[i];
      if (before + weights[i] >= least && before < least) {
        high[highCount++] = bins[i];
      }
    }
  }
}

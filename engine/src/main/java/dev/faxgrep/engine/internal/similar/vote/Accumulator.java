package dev.faxgrep.engine.internal.similar.vote;

import java.util.Arrays;

/** Sums of votes, which note the few that grow high, so that nobody need scan them all. */
final class Accumulator {
  int[] votes = new int[0];

  /** The bins that have reached the threshold. */
  int[] high = new int[0];

  int highCount;
  private int threshold;

  /** Empties this many bins, which are high from a positive {@code threshold} on. */
  void reset(int count, int threshold) {
    if (votes.length < count) {
      votes = new int[count];
      high = new int[count];
    } else {
      Arrays.fill(votes, 0, count, 0);
    }
    this.threshold = threshold;
    highCount = 0;
  }

  void add(int bin, int weight) {
    int sum = votes[bin] + weight;
    votes[bin] = sum;
    if (sum >= threshold && sum - weight < threshold) {
      high[highCount++] = bin;
    }
  }
}

package dev.faxgrep.engine.internal.similar.vote;

import java.util.List;
import java.util.PriorityQueue;

/**
 * The candidates with the most votes, whatever the order in which pages were counted. Safe to share
 * between threads.
 */
public final class Shortlist {
  final int capacity;
  private final PriorityQueue<Candidate> worstFirst =
      new PriorityQueue<>(Candidate.BEST_FIRST.reversed());
  private volatile int floor;

  /** Keeps up to {@code capacity} candidates. */
  public Shortlist(int capacity) {
    this.capacity = capacity;
  }

  /** The votes below which a candidate cannot get in. It only rises. */
  int floor() {
    return floor;
  }

  synchronized void addAll(List<Candidate> candidates) {
    worstFirst.addAll(candidates);
    while (worstFirst.size() > capacity) {
      floor = worstFirst.remove().votes();
    }
  }

  /** The candidates, best first. */
  public synchronized List<Candidate> best() {
    return worstFirst.stream().sorted(Candidate.BEST_FIRST).toList();
  }
}

package dev.faxgrep.engine.internal.similar.vote;

import java.util.ArrayList;
import java.util.List;

/**
 * The candidates with the most votes, whatever the order in which pages were counted. Safe to share
 * between threads.
 */
public final class Shortlist {
  final int capacity;
  private final List<Candidate> kept = new ArrayList<>();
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
    kept.addAll(candidates);
    // Sorting a batch of newcomers into the list is cheaper than keeping a heap.
    if (kept.size() - capacity > capacity / 2) {
      trim();
    }
  }

  private void trim() {
    kept.sort(Candidate.BEST_FIRST);
    if (kept.size() > capacity) {
      floor = kept.get(capacity).votes();
      kept.subList(capacity, kept.size()).clear();
    }
  }

  /** The candidates, best first. */
  public synchronized List<Candidate> best() {
    trim();
    return List.copyOf(kept);
  }
}

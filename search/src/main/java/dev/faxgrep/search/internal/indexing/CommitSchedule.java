package dev.faxgrep.search.internal.indexing;

import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.write.CatalogueWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * When a long job commits: after half the time spent so far, so that a crash loses at most a third
 * of the work, and commits take little of it. Safe to share between threads.
 */
final class CommitSchedule {
  /** A commit waits for the disk and ends a segment, so they are at least this far apart. */
  private static final long LEAST_GAP_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Searches see new pages, and a crash loses work, after at most this long. */
  private static final long MOST_GAP_NANOS = TimeUnit.SECONDS.toNanos(20);

  private final CatalogueWriter writer;
  private final long start = System.nanoTime();
  private final AtomicLong next = new AtomicLong(LEAST_GAP_NANOS);

  CommitSchedule(CatalogueWriter writer) {
    this.writer = writer;
  }

  void commitIfDue() throws CatalogueException {
    long spent = System.nanoTime() - start;
    long due = next.get();
    long gap = Math.max(LEAST_GAP_NANOS, Math.min(spent / 2, MOST_GAP_NANOS));
    if (spent >= due && !writer.isBusy() && next.compareAndSet(due, spent + gap)) {
      writer.commit();
    }
  }
}

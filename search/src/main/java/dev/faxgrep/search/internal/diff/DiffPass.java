package dev.faxgrep.search.internal.diff;

import static dev.faxgrep.engine.internal.diff.PagePairing.NONE;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.PagePairing;
import dev.faxgrep.engine.internal.diff.Revision;
import dev.faxgrep.engine.internal.diff.Revision.Edit;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.PageDiff;
import dev.faxgrep.search.PageDiff.Status;
import dev.faxgrep.search.internal.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * One walk through the pages of two revisions. It compares the pages that {@link PagePairing} asks
 * about, and on its other threads the pairs that follow them, as far as half the heap allows.
 */
public final class DiffPass implements PagePairing.Pages {
  /** A page's result, with the ink that the overlay needs. */
  public record Entry(PageDiff page, List<Edit> edits) {}

  private record Pair(int a, int b) {}

  private record Outcome(Status status, double likeness, List<Edit> edits) {
    static Outcome of(Status status) {
      return new Outcome(status, 0, List.of());
    }

    static Outcome of(Revision revision) {
      Status status = revision.edits().isEmpty() ? Status.SAME : Status.CHANGED;
      return new Outcome(status, revision.likeness(), revision.edits());
    }
  }

  private final DiffSide sideA;
  private final DiffSide sideB;
  private final int threads;
  private final int megabytes = (int) Math.min(Runtime.getRuntime().maxMemory() >> 21, 1 << 20);
  private final Semaphore memory = new Semaphore(megabytes);
  private final Map<Pair, Outcome> outcomes = new ConcurrentHashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private int changesSoFar;

  private DiffPass(DiffSide sideA, DiffSide sideB, int threads) {
    this.sideA = sideA;
    this.sideB = sideB;
    this.threads = threads;
  }

  public static List<Entry> run(DiffSide a, DiffSide b, int threads) throws IOException {
    DiffPass pass = new DiffPass(a, b, threads);
    PagePairing.run(pass, a.pageCount(), b.pageCount());
    return List.copyOf(pass.entries);
  }

  @Override
  public double likeness(int a, int b) throws IOException {
    return outcome(a, b).likeness;
  }

  @Override
  public void pair(int a, int b) throws IOException {
    Outcome outcome;
    if (a == NONE || b == NONE) {
      // A page is read even if it has no partner, so that no damage goes unreported.
      (a == NONE ? sideB : sideA).read(Math.max(a, b));
      outcome = Outcome.of(a == NONE ? Status.INSERTED : Status.DROPPED);
    } else {
      outcome = outcome(a, b);
    }
    List<Change> changes = new ArrayList<>();
    for (Edit edit : outcome.edits) {
      Change.Kind kind = edit.added() ? Change.Kind.ADDED : Change.Kind.REMOVED;
      changes.add(new Change(++changesSoFar, kind, edit.box()));
    }
    entries.add(new Entry(new PageDiff(outcome.status, a + 1, b + 1, changes), outcome.edits));
    outcomes.keySet().removeIf(pair -> pair.a <= a || pair.b <= b);
  }

  private Outcome outcome(int a, int b) throws IOException {
    if (!outcomes.containsKey(new Pair(a, b))) {
      int count = Math.min(threads, Math.min(sideA.pageCount() - a, sideB.pageCount() - b));
      Parallel.forEach(threads, count, () -> i -> compare(new Pair(a + i, b + i)));
    }
    return Objects.requireNonNull(outcomes.get(new Pair(a, b)));
  }

  private void compare(Pair pair) throws IOException {
    if (outcomes.containsKey(pair)) {
      return;
    }
    Optional<Scan> a;
    Optional<Scan> b;
    int need;
    // Memory is waited for inside the lock, so that only one pair at a time waits with its pages.
    synchronized (this) {
      a = sideA.read(pair.a);
      b = sideB.read(pair.b);
      if (a.isEmpty() || b.isEmpty()) {
        outcomes.put(pair, Outcome.of(Status.UNREADABLE));
        return;
      }
      need = (int) Math.min(Revision.bytesNeeded(a.get(), b.get()) >> 20, megabytes);
      memory.acquireUninterruptibly(need);
    }
    try {
      Optional<Revision> revision = Revision.between(a.get(), b.get());
      outcomes.put(pair, revision.map(Outcome::of).orElse(Outcome.of(Status.UNRELATED)));
    } finally {
      memory.release(need);
    }
  }
}

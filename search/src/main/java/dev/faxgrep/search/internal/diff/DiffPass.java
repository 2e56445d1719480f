package dev.faxgrep.search.internal.diff;

import static dev.faxgrep.engine.internal.diff.PagePairing.NONE;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.PagePairing;
import dev.faxgrep.engine.internal.diff.Revision;
import dev.faxgrep.engine.internal.diff.change.BlindSpot;
import dev.faxgrep.engine.internal.diff.change.Edit;
import dev.faxgrep.search.Caveat;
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
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * One walk through the pages of two revisions. It compares the pages that {@link PagePairing} asks
 * about, and on its other threads the pairs that follow them, as far as half the heap allows.
 */
public final class DiffPass implements PagePairing.Pages {
  /** A page's result, with what the overlay needs if its two scans could be compared. */
  public record Entry(PageDiff page, List<Caveat> caveats, @Nullable Revision revision) {
    public List<Edit> edits() {
      return revision == null ? List.of() : revision.edits();
    }
  }

  private record Pair(int a, int b) {}

  private record Outcome(Status status, @Nullable Revision revision) {
    static Outcome of(Status status) {
      return new Outcome(status, null);
    }

    static Outcome of(Revision revision) {
      return new Outcome(revision.edits().isEmpty() ? Status.SAME : Status.CHANGED, revision);
    }
  }

  /** Half the heap, which all the diffs of a process share. */
  private static final int MEGABYTES =
      (int) Math.min(Runtime.getRuntime().maxMemory() >> 21, 1 << 20);

  private static final Semaphore MEMORY = new Semaphore(MEGABYTES, true);

  private final DiffSide sideA;
  private final DiffSide sideB;
  private final DiffSettings settings;
  private final Map<Pair, Outcome> outcomes = new ConcurrentHashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private int changesSoFar;

  private DiffPass(DiffSide sideA, DiffSide sideB, DiffSettings settings) {
    this.sideA = sideA;
    this.sideB = sideB;
    this.settings = settings;
  }

  public static List<Entry> run(DiffSide a, DiffSide b, DiffSettings settings) throws IOException {
    DiffPass pass = new DiffPass(a, b, settings);
    PagePairing.run(pass, a.pageCount(), b.pageCount());
    return List.copyOf(pass.entries);
  }

  @Override
  public double likeness(int a, int b) throws IOException {
    Revision revision = outcome(a, b).revision;
    return revision == null ? 0 : revision.likeness();
  }

  @Override
  public void pair(int a, int b) throws IOException {
    Outcome outcome;
    if (a == NONE || b == NONE) {
      checkCancelled();
      // A page is read even if it has no partner, so that no damage goes unreported.
      (a == NONE ? sideB : sideA).read(Math.max(a, b));
      outcome = Outcome.of(a == NONE ? Status.INSERTED : Status.DROPPED);
    } else {
      outcome = outcome(a, b);
    }
    List<Change> changes = new ArrayList<>();
    List<Caveat> caveats = new ArrayList<>();
    if (outcome.revision != null) {
      for (Edit edit : outcome.revision.edits()) {
        Change.Kind kind = edit.added() ? Change.Kind.ADDED : Change.Kind.REMOVED;
        changes.add(new Change(++changesSoFar, kind, edit.box()));
      }
      for (BlindSpot spot : outcome.revision.blindSpots()) {
        caveats.add(new Caveat(a + 1, b + 1, reason(spot.cause()), spot.box()));
      }
    }
    PageDiff page = new PageDiff(outcome.status, a + 1, b + 1, changes);
    entries.add(new Entry(page, List.copyOf(caveats), outcome.revision));
    settings.onPage.accept(page, List.copyOf(caveats));
    outcomes.keySet().removeIf(pair -> pair.a <= a || pair.b <= b);
  }

  private static Caveat.Reason reason(BlindSpot.Cause cause) {
    return switch (cause) {
      case COARSE -> Caveat.Reason.COARSE;
      case NOISY -> Caveat.Reason.NOISY;
      case SPECK -> Caveat.Reason.SPECK;
      case MARGIN -> Caveat.Reason.MARGIN;
    };
  }

  private void checkCancelled() {
    if (settings.cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  private Outcome outcome(int a, int b) throws IOException {
    if (!outcomes.containsKey(new Pair(a, b))) {
      int count =
          Math.min(settings.threads, Math.min(sideA.pageCount() - a, sideB.pageCount() - b));
      Parallel.forEach(settings.threads, count, () -> i -> compare(new Pair(a + i, b + i)));
    }
    return Objects.requireNonNull(outcomes.get(new Pair(a, b)));
  }

  private void compare(Pair pair) throws IOException {
    if (outcomes.containsKey(pair)) {
      return;
    }
    checkCancelled();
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
      need = (int) Math.min(Revision.bytesNeeded(a.get(), b.get()) >> 20, MEGABYTES);
      MEMORY.acquireUninterruptibly(need);
    }
    try {
      Optional<Revision> revision =
          Revision.between(a.get(), b.get(), settings.caution, settings.ignored);
      outcomes.put(pair, revision.map(Outcome::of).orElse(Outcome.of(Status.UNRELATED)));
    } finally {
      MEMORY.release(need);
    }
  }
}

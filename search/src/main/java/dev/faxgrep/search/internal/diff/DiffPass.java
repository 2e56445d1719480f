package dev.faxgrep.search.internal.diff;

import static dev.faxgrep.engine.internal.diff.PagePairing.NONE;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.PagePairing;
import dev.faxgrep.engine.internal.diff.Revision;
import dev.faxgrep.engine.internal.diff.Sketch;
import dev.faxgrep.engine.internal.diff.change.BlindSpot;
import dev.faxgrep.engine.internal.diff.change.Edit;
import dev.faxgrep.engine.internal.diff.draw.Overlay.Numbered;
import dev.faxgrep.search.Caveat;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.PageDiff;
import dev.faxgrep.search.PageDiff.Status;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.diff.Moves.Slot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One walk through the pages of two revisions. It compares the pages that {@link PagePairing} asks
 * about, and on its other threads the pairs that follow them, as far as half the heap allows. From
 * the first page that finds no good partner, the results wait for {@link Moves}.
 */
public final class DiffPass implements PagePairing.Pages, Moves.Pages {
  /** A page's result, with what the overlay needs if its two scans could be compared. */
  public record Entry(PageDiff page, List<Caveat> caveats, @Nullable Revision revision) {
    public List<Edit> edits() {
      return revision == null ? List.of() : revision.edits();
    }

    public boolean differs() {
      return page.status() != Status.SAME;
    }

    /** The changes at each place, as the overlay takes them. */
    public List<List<Numbered>> tagged() {
      return page.edits().stream()
          .map(edit -> edit.changes().stream().map(this::withInk).toList())
          .toList();
    }

    private Numbered withInk(Change change) {
      return new Numbered(
          edits().get(change.number() - page.changes().get(0).number()), change.number());
    }
  }

  /** What comparing two pages gave, with the parts of A's that one of them has lost. */
  private record Outcome(Status status, @Nullable Revision revision, List<Box> lost) {
    static Outcome of(Status status) {
      return new Outcome(status, null, List.of());
    }

    double likeness() {
      return revision == null ? 0 : revision.likeness();
    }

    /** Whether a page of it may have a better partner elsewhere. */
    boolean isLoose() {
      return status != Status.UNREADABLE && lost.isEmpty() && likeness() < Moves.SAME_PAGE;
    }

    /** Leaves out the edits that damage may account for. */
    static Outcome of(Revision found, Loss inA, Loss inB) {
      List<Edit> edits =
          found.edits().stream()
              .filter(e -> !inA.explains(e.box(), e.added()) && !inB.explains(e.box(), !e.added()))
              .toList();
      List<Box> lost = Stream.concat(inA.boxes().stream(), inB.boxes().stream()).toList();
      Status otherwise = lost.isEmpty() ? Status.SAME : Status.UNREADABLE;
      return new Outcome(
          edits.isEmpty() ? otherwise : Status.CHANGED,
          new Revision(edits, found.blindSpots(), found.likeness(), found.registration()),
          lost);
    }
  }

  /** Half the heap, which all the diffs of a process share. */
  private static final int MEGABYTES =
      (int) Math.min(Runtime.getRuntime().maxMemory() >> 21, 1 << 20);

  private static final Semaphore MEMORY = new Semaphore(MEGABYTES, true);

  private final DiffSide sideA;
  private final DiffSide sideB;
  private final DiffSettings settings;
  private final Map<Slot, Outcome> outcomes = new ConcurrentHashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  /** The slots whose results wait for the end of the walk, in its order. */
  private final Map<Slot, Outcome> waiting = new LinkedHashMap<>();

  private int changesSoFar;
  private int doneInA;
  private int doneInB;

  private DiffPass(DiffSide sideA, DiffSide sideB, DiffSettings settings) {
    this.sideA = sideA;
    this.sideB = sideB;
    this.settings = settings;
  }

  public static List<Entry> run(DiffSide a, DiffSide b, DiffSettings settings) throws IOException {
    DiffPass pass = new DiffPass(a, b, settings);
    PagePairing.run(pass, a.pageCount(), b.pageCount());
    pass.finish();
    return List.copyOf(pass.entries);
  }

  private void finish() throws IOException {
    List<Slot> walk = List.copyOf(waiting.keySet());
    List<Slot> loose =
        waiting.entrySet().stream()
            .filter(slot -> slot.getValue().isLoose())
            .map(Map.Entry::getKey)
            .toList();
    Moves moves = new Moves(walk, loose, this, settings.threads);
    outcomes.putAll(waiting);
    for (Slot slot : moves.slots()) {
      Outcome alone = Outcome.of(slot.a() == NONE ? Status.INSERTED : Status.DROPPED);
      report(slot, outcomes.getOrDefault(slot, alone), moves.isMoved(slot));
    }
  }

  @Override
  public double likenessOf(Slot pair) throws IOException {
    compare(pair);
    Outcome outcome = Objects.requireNonNull(outcomes.get(pair));
    if (outcome.likeness() < Moves.SAME_PAGE) {
      outcomes.remove(pair);
    }
    return outcome.likeness();
  }

  @Override
  public synchronized Sketch sketchOfA(int page) throws IOException {
    checkCancelled();
    return new Sketch(Findings.read(sideA, page + 1).image());
  }

  @Override
  public synchronized Sketch sketchOfB(int page) throws IOException {
    checkCancelled();
    return new Sketch(Findings.read(sideB, page + 1).image());
  }

  @Override
  public double likeness(int a, int b) throws IOException {
    return outcome(a, b).likeness();
  }

  @Override
  public void pair(int a, int b) throws IOException {
    Outcome outcome;
    if (a == NONE || b == NONE) {
      checkCancelled();
      // A page is read even if it has no partner, so that no damage goes unreported.
      (a == NONE ? sideB : sideA).read(Math.max(a, b));
      DiffSide without = a == NONE ? sideA : sideB;
      boolean lost =
          (a == NONE ? doneInA : doneInB) == without.pageCount() && without.mayLackPages();
      outcome = Outcome.of(lost ? Status.UNREADABLE : a == NONE ? Status.INSERTED : Status.DROPPED);
    } else {
      outcome = outcome(a, b);
    }
    doneInA = Math.max(doneInA, a + 1);
    doneInB = Math.max(doneInB, b + 1);
    outcomes.keySet().removeIf(pair -> pair.a() <= a || pair.b() <= b);
    if (waiting.isEmpty() && !outcome.isLoose()) {
      report(new Slot(a, b), outcome, false);
    } else {
      waiting.put(new Slot(a, b), outcome);
    }
    settings.onProgress.accept(doneInA + doneInB);
  }

  private void report(Slot slot, Outcome outcome, boolean moved) {
    int a = slot.a();
    int b = slot.b();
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
    outcome.lost.forEach(box -> caveats.add(new Caveat(a + 1, b + 1, Caveat.Reason.DAMAGED, box)));
    Optional<String> damage =
        Stream.concat(
                sideA.damage(a).map("A: "::concat).stream(),
                sideB.damage(b).map("B: "::concat).stream())
            .reduce((inA, inB) -> inA + "; " + inB);
    Status status = moved && outcome.status == Status.SAME ? Status.MOVED : outcome.status;
    PageDiff page = new PageDiff(status, a + 1, b + 1, changes, damage, moved);
    entries.add(new Entry(page, List.copyOf(caveats), outcome.revision));
    settings.onPage.accept(page, List.copyOf(caveats));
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
    if (!outcomes.containsKey(new Slot(a, b))) {
      int count =
          Math.min(settings.threads, Math.min(sideA.pageCount() - a, sideB.pageCount() - b));
      Parallel.forEach(settings.threads, count, () -> i -> compare(new Slot(a + i, b + i)));
    }
    return Objects.requireNonNull(outcomes.get(new Slot(a, b)));
  }

  private void compare(Slot pair) throws IOException {
    if (outcomes.containsKey(pair)) {
      return;
    }
    checkCancelled();
    Optional<Scan> a;
    Optional<Scan> b;
    Loss inA;
    Loss inB;
    int need;
    // Memory is waited for inside the lock, so that only one pair at a time waits with its pages.
    synchronized (this) {
      a = sideA.read(pair.a());
      b = sideB.read(pair.b());
      if (a.isEmpty() || b.isEmpty()) {
        outcomes.put(pair, Outcome.of(Status.UNREADABLE));
        return;
      }
      inA = Loss.of(a.get(), sideA.ownDamage(pair.a()));
      inB = Loss.of(b.get(), sideB.ownDamage(pair.b()));
      need = (int) Math.min(Revision.bytesNeeded(a.get(), b.get()) >> 20, MEGABYTES);
      MEMORY.acquireUninterruptibly(need);
    }
    try {
      Optional<Revision> revision =
          Revision.between(a.get(), b.get(), settings.caution, settings.ignored);
      boolean whole = inA.boxes().isEmpty() && inB.boxes().isEmpty();
      outcomes.put(
          pair,
          revision
              .map(
                  found ->
                      Outcome.of(found, inA, inB.onA(found, b.get(), a.get().image().bounds())))
              .orElse(Outcome.of(whole ? Status.UNRELATED : Status.UNREADABLE)));
    } finally {
      MEMORY.release(need);
    }
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.search.Rotation;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/**
 * Tells whether an upright search has likely missed turned copies. A hand stamp gives itself away
 * by the angles of its hits, or is found at another angle in the index of marks. A symbol is tried
 * at right angles, on a few of its pages.
 */
final class TurnedCopies {
  /** Two pages may each be skewed by 3 degrees. A copy that is turned more was stamped by hand. */
  private static final double SKEW_DEGREES = 7;

  /** The nearest marks that are tried at any angle. One true copy among them is enough. */
  private static final int MARKS = 8;

  /** The pages on which a symbol is tried. */
  private static final int PAGES = 3;

  private final Run run;
  private final Verifier verifier;
  private final Ranked found;
  private final Scope wanted;

  /** Considers what an upright search found, and whether the wanted pages have more. */
  TurnedCopies(Run search, Verifier verifier, Ranked found, Scope wanted) {
    // These trials are no part of the work that the search reports.
    this.run = new Run(search.context(), search.parameters(), new Work());
    this.verifier = verifier.with(run, verifier.views());
    this.found = found;
    this.wanted = wanted;
  }

  boolean areLikely() throws IOException {
    List<ScoredPlace> hits =
        found.confident().stream().filter(h -> wanted.pages().get(h.page())).toList();
    return hits.stream().anyMatch(this::isAskewCopy) || amongMarks() || atRightAngles(hits);
  }

  /** A right angle does not count, since that is a page that was fed sideways. */
  private boolean isAskewCopy(ScoredPlace hit) {
    return hit.score() >= run.parameters().effort().copy() && hit.pose().skew() > SKEW_DEGREES;
  }

  private boolean amongMarks() throws IOException {
    if (!run.marks().isComplete()) {
      return false;
    }
    Mark mark = verifier.mark();
    Views all = Views.of(run, mark, SimilarSearch.angles(Rotation.ANY));
    Verifier turned = verifier.with(run, all);
    List<ScoredPlace> sifted =
        turned.sift(new NearestMarks(run, mark, all, wanted, found.confident()).next(MARKS));
    return turned.measure(Rounds.finalists(run, mark, sifted, 1)).stream()
        .anyMatch(
            place ->
                found.chance().isConfident(place.score())
                    && Math.abs(place.pose().angle()) > SKEW_DEGREES);
  }

  private boolean atRightAngles(List<ScoredPlace> hits) throws IOException {
    boolean repeated = hits.stream().map(ScoredPlace::page).distinct().count() <= hits.size() / 2;
    BitSet few = new BitSet();
    found.places().stream()
        .map(ScoredPlace::page)
        .filter(wanted.pages()::get)
        .distinct()
        .limit(PAGES)
        .forEach(few::set);
    if (few.isEmpty() || !(verifier.isPlain() || (repeated && !hits.isEmpty()))) {
      return false;
    }
    Scope turned =
        new Scope(few, wanted.poses().withAngles(SimilarSearch.angles(Rotation.RIGHT)), 1);
    Stopping afterOneRound = new Stopping(run.parameters(), 1, Integer.MAX_VALUE, few);
    PlaceSet known = new PlaceSet(verifier.mark(), hits);
    return MarkSearch.byVotes(run, verifier, turned, afterOneRound).confident().stream()
        .anyMatch(place -> Math.abs(place.pose().angle()) > 45 && known.at(place).isEmpty());
  }
}

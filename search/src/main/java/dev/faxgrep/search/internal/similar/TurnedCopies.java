package dev.faxgrep.search.internal.similar;

import dev.faxgrep.search.Rotation;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/**
 * Tells whether an upright search has likely missed turned copies. A hand stamp gives itself away
 * by the angles of its hits. A symbol is tried at right angles, on a few of its pages.
 */
final class TurnedCopies {
  /** Two pages may each be skewed by 3 degrees. A copy that is turned more was stamped by hand. */
  private static final double SKEW_DEGREES = 7;

  /** The pages on which a symbol is tried. */
  private static final int PAGES = 3;

  private TurnedCopies() {}

  /** Whether the wanted pages are likely to have copies that an upright search did not find. */
  static boolean areLikely(Run run, Verifier verifier, Ranked found, BitSet wanted)
      throws IOException {
    List<ScoredPlace> hits = found.confident().stream().filter(h -> wanted.get(h.page())).toList();
    if (hits.stream()
        .anyMatch(
            h ->
                h.score() >= run.parameters().effort().copy()
                    && Math.abs(h.pose().angle()) > SKEW_DEGREES)) {
      return true;
    }
    boolean repeated = hits.stream().map(ScoredPlace::page).distinct().count() <= hits.size() / 2;
    BitSet few = new BitSet();
    found.places().stream()
        .map(ScoredPlace::page)
        .filter(wanted::get)
        .distinct()
        .limit(PAGES)
        .forEach(few::set);
    if (few.isEmpty() || !(verifier.isPlain() || (repeated && !hits.isEmpty()))) {
      return false;
    }
    // The trial is no part of the work that the search reports.
    Run trial = new Run(run.context(), run.parameters(), new Work());
    Scope rightAngles = new Scope(few, SimilarSearch.angles(Rotation.RIGHT), 1);
    Stopping afterOneRound = new Stopping(run.parameters(), 1, Integer.MAX_VALUE, few);
    PlaceSet known = new PlaceSet(verifier.mark(), hits);
    return MarkSearch.run(trial, new Verifier(trial, verifier.mark()), rightAngles, afterOneRound)
        .confident()
        .stream()
        .anyMatch(place -> Math.abs(place.pose().angle()) > 45 && known.at(place).isEmpty());
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.internal.context.SearchContext;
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

  /** A copy scores this much. A signature that was written again, at any slant, seldom does. */
  private static final double COPY = 0.55;

  /** The pages on which a symbol is tried. */
  private static final int PAGES = 3;

  private TurnedCopies() {}

  static boolean areLikely(SearchContext context, Cascade upright, Ranked found)
      throws IOException {
    if (context.settings().rotation != Rotation.NONE) {
      return false;
    }
    List<ScoredPlace> hits = found.confident();
    if (hits.stream()
        .anyMatch(h -> h.score() >= COPY && Math.abs(h.pose().angle()) > SKEW_DEGREES)) {
      return true;
    }
    boolean repeated = hits.stream().map(ScoredPlace::page).distinct().count() <= hits.size() / 2;
    if (found.places().isEmpty() || !(upright.isPlain() || (repeated && !hits.isEmpty()))) {
      return false;
    }
    BitSet pages = new BitSet();
    found.places().stream().map(ScoredPlace::page).distinct().limit(PAGES).forEach(pages::set);
    SearchContext few = context.narrowed(pages, settings -> settings.rotation = Rotation.RIGHT);
    Cascade turned = new Cascade(few, upright.mark());
    SimilarSearch.run(few, turned);
    PlaceSet known = new PlaceSet(upright.mark(), hits);
    return turned.ranked().confident().stream()
        .anyMatch(place -> Math.abs(place.pose().angle()) > 45 && known.at(place).isEmpty());
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.Comparator;

/**
 * A place where a mark was matched.
 *
 * @param page the page's id
 * @param pose how the mark lies there
 * @param score one less the distance: the higher the better
 * @param trace what the stages measured there
 */
record ScoredPlace(int page, Pose pose, double score, Trace trace) {
  static final Comparator<ScoredPlace> BEST_FIRST = (a, b) -> Double.compare(b.score, a.score);

  /** The same place, for a mark whose dots a map takes to those of this one. */
  ScoredPlace after(Pose map) {
    return new ScoredPlace(page, map.then(pose), score, trace);
  }

  /** The same place, as several examples or a rougher match judge it. */
  ScoredPlace scored(double other) {
    return new ScoredPlace(page, pose, other, trace);
  }
}

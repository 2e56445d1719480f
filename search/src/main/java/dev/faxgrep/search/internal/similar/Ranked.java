package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.match.Chance;
import java.util.List;

/**
 * What a similar search found, on all pages that it looked at.
 *
 * @param places those that were judged: distinct, and best first
 * @param sifted all that were matched coarsely, the judged ones too, with the scores of that match
 * @param chance says how rare the scores of the judged places are
 * @param byMarks whether the index of marks answered, so that not all pages voted in full
 */
record Ranked(List<ScoredPlace> places, List<ScoredPlace> sifted, Chance chance, boolean byMarks) {
  /** The same search, with other judged places. */
  Ranked with(List<ScoredPlace> others) {
    return new Ranked(others, sifted, chance, byMarks);
  }

  /** The places that chance does not explain. */
  List<ScoredPlace> confident() {
    return places.stream().takeWhile(place -> chance.isConfident(place.score())).toList();
  }
}

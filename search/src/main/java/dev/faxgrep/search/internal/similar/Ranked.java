package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.match.Chance;
import java.util.List;

/**
 * What a similar search found, on all pages that it looked at.
 *
 * @param places those that were judged: distinct, and best first
 * @param passedOver those that were dropped before that, with the scores that they had then
 * @param chance says how rare the scores of the judged places are
 */
record Ranked(List<ScoredPlace> places, List<ScoredPlace> passedOver, Chance chance) {
  /** The places that chance does not explain. */
  List<ScoredPlace> confident() {
    return places.stream().takeWhile(place -> chance.isConfident(place.score())).toList();
  }
}

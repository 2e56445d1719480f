package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.match.Chance;
import java.util.List;

/**
 * What a similar search found.
 *
 * @param places distinct, and best first
 * @param chance says how rare their scores are
 */
record Ranked(List<ScoredPlace> places, Chance chance) {
  /** The places that chance does not explain. */
  List<ScoredPlace> confident() {
    return places.stream().takeWhile(place -> chance.isConfident(place.score())).toList();
  }
}

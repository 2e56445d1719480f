package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.vote.Poses;
import java.util.BitSet;

/**
 * Where a mark is looked for, and how hard.
 *
 * @param pages the ids of the pages
 * @param poses the angles and sizes
 * @param thoroughness how many times the usual candidates a round has
 */
record Scope(BitSet pages, Poses poses, double thoroughness) {
  int angles() {
    return poses.angles();
  }

  /** The candidates of a first round of votes. */
  int round(Effort effort) {
    return (int) (effort.round() * Math.sqrt(angles()) * thoroughness);
  }

  /** The same poses on other pages, or with another effort. */
  Scope with(BitSet others, double howThoroughly) {
    return new Scope(others, poses, howThoroughly);
  }
}

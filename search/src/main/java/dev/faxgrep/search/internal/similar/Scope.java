package dev.faxgrep.search.internal.similar;

import java.util.BitSet;

/**
 * Where a mark is looked for, and how hard.
 *
 * @param pages the ids of the pages
 * @param angles how many are tried, spread evenly over a turn
 * @param thoroughness how many times the usual candidates a round has
 */
record Scope(BitSet pages, int angles, double thoroughness) {
  /** The candidates of a first round. */
  int round(Effort effort) {
    return (int) (effort.round() * Math.sqrt(angles) * thoroughness);
  }
}

package dev.faxgrep.engine.internal.similar.match;

/**
 * How many unrelated places reach a score, for one query in one catalogue: the E-value of BLAST
 * (Karlin and Altschul, PNAS 1990). {@link Judging} learns it.
 *
 * @param confidentScore the score whose chance is {@link #CONFIDENT}
 * @param tail the rise in score that makes unrelated places e times fewer
 */
public record Chance(double confidentScore, double tail) {
  /** A hit is confident up to this chance: one search in ten may then have one wrong hit. */
  public static final double CONFIDENT = 0.1;

  /** How many unrelated places of the catalogue one should expect to score this well. */
  public double expected(double score) {
    return CONFIDENT * Math.exp((confidentScore - score) / tail);
  }

  /** The one of two that calls fewer places confident. */
  public Chance orStricter(Chance other) {
    return other.confidentScore > confidentScore ? other : this;
  }

  /** Whether a user can act on a hit of this score without looking. */
  public boolean isConfident(double score) {
    return expected(score) <= CONFIDENT;
  }
}

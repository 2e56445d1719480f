package dev.faxgrep.search.internal.similar;

/**
 * The parameters that say how many places each stage gets.
 *
 * @param round the candidates of a round, for an upright mark: they hold most copies of a
 *     signature. They grow with the root of the angles that are tried
 * @param pool a round is chosen from this many times as many, by their votes
 * @param promising all places of a round from this coarse score on are matched finely
 * @param further and so many more: enough for the wrong ones to pile up
 * @param refined from this score on a place is matched again, in the pose that was found
 * @param likely a place within this of a confident score is likely, and calls for more candidates
 * @param copy a hit of this score is a copy of the query's print. A signature seldom is
 * @param fewPages up to so many pages, votes take little time. Every tile votes, and there is a
 *     second round
 */
public record Effort(
    int round,
    int pool,
    double promising,
    int further,
    double refined,
    double likely,
    double copy,
    int fewPages) {

  /** What a search uses. */
  public static final Effort DEFAULT =
      new Effort(
          /* round= */ 300,
          /* pool= */ 6,
          /* promising= */ 0.33,
          /* further= */ 80,
          /* refined= */ 0.2,
          /* likely= */ 0.02,
          /* copy= */ 0.55,
          /* fewPages= */ 200);
}

package dev.faxgrep.engine.internal.similar.vote;

/**
 * The parameters by which places are proposed.
 *
 * @param mostPatches a mark that would cover more patches moves up a level. More cost more votes,
 *     and signatures are missed with fewer
 * @param mostTurnedPatches the same at any angle, where the error in angle scatters a large mark's
 *     votes
 * @param nearWords the words that a patch of the mark stands for, since another scan's patch seldom
 *     has the very nearest
 * @param sizePenalty votes are divided by this power of how much larger or smaller than the query a
 *     place is. Few copies have another size, and wrong places have any
 * @param clutter a peak loses this many times the votes of the bins around it, since dense print
 *     votes for everything
 * @param ring the patches from a peak to those bins: just past what a signature strays
 * @param unrelated the share of their bits in which unrelated patches differ
 */
public record Voting(
    double mostPatches,
    double mostTurnedPatches,
    int nearWords,
    double sizePenalty,
    double clutter,
    int ring,
    double unrelated) {
  /** What a search uses. */
  public static final Voting DEFAULT =
      new Voting(
          /* mostPatches= */ 320,
          /* mostTurnedPatches= */ 200,
          /* nearWords= */ 6,
          /* sizePenalty= */ 0.25,
          /* clutter= */ 3,
          /* ring= */ 5,
          /* unrelated= */ 0.4);

  /** These, a level up for most marks. That takes a quarter of the time, and finds clear copies. */
  public Voting brief() {
    return new Voting(
        mostPatches / 4, mostTurnedPatches / 4, nearWords, sizePenalty, clutter, ring, unrelated);
  }
}

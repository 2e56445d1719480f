package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import java.util.BitSet;
import java.util.List;

/**
 * Decides when a search has seen enough: once the last candidates bring no more likely places.
 *
 * @param parameters say what is likely
 * @param mostCandidates no round begins after so many
 * @param enoughHits a mark that is everywhere, as a letter of print is, is followed no further once
 *     it has so many hits that are confident in any catalogue
 * @param wanted the ids of the pages on which those count
 */
record Stopping(Parameters parameters, int mostCandidates, int enoughHits, BitSet wanted) {
  /** Any list of so many candidates may hold a stray place that looks likely. */
  private static final int CANDIDATES_A_STRAY = 600;

  /**
   * The nearest marks are given up once so many more were matched finely in vain than with success.
   */
  private static final int MOST_MISSES = 200;

  /** A mark is taken to be everywhere only after so many candidates. */
  private static final int EVERYWHERE = 3000;

  /**
   * The list is read until it has had this many times the wrong places that came before its last
   * confident hit. Faint copies of a logo lie about evenly along the logarithm of the rank.
   */
  private static final int FURTHER_DOWN = 8;

  /** But not past a candidate for so many pages, which costs about as much as twice their votes. */
  private static final long PAGES_A_CANDIDATE = 4;

  /**
   * Whether a search should end.
   *
   * @param own the part of that which the proposer at work has found
   * @param round the candidates of its last round
   */
  boolean hasSeenEnough(Mark mark, Scope scope, Ranked found, Ranked own, int round) {
    int pages = scope.pages().cardinality();
    List<ScoredPlace> sifted = own.sifted();
    int examined = sifted.size();
    boolean voted = sifted.get(0).trace().isVoted();
    if (!voted && own.places().size() > MOST_MISSES + 2 * found.confident().size()) {
      return true;
    }
    if (examined >= mostCandidates || (examined >= EVERYWHERE && hasEnoughHits(found))) {
      return true;
    }
    boolean cheap =
        voted
            && examined == round
            && scope.angles() == 1
            && pages <= parameters.effort().fewPages();
    return !cheap
        && !tailIsRich(mark, own, round)
        && !(voted && mayHideMore(examined, own.confident(), pages));
  }

  private boolean hasEnoughHits(Ranked found) {
    return found.places().stream()
            .takeWhile(place -> place.score() >= parameters.judging().alwaysConfident())
            .filter(place -> wanted.get(place.page()))
            .count()
        >= enoughHits;
  }

  /** Whether the second half of the last round found likely places that nothing before it had. */
  private boolean tailIsRich(Mark mark, Ranked found, int round) {
    List<ScoredPlace> sifted = found.sifted();
    PlaceSet known = new PlaceSet(mark, sifted.subList(0, sifted.size() - round / 2));
    double likely = found.chance().confidentScore() - parameters.effort().likely();
    int middle = sifted.get(sifted.size() - (round + 1) / 2).trace().rank();
    long fresh =
        found.places().stream()
            .takeWhile(place -> place.score() >= likely)
            .filter(place -> place.trace().rank() >= middle)
            .filter(place -> known.at(place).isEmpty())
            .count();
    return fresh >= (sifted.size() == round ? 1 : Math.max(1, round / CANDIDATES_A_STRAY));
  }

  /**
   * Whether confident hits lay so far down the votes that more are likely below its end. A large
   * catalogue thins them out with wrong places, so that a whole round may pass without one.
   */
  static boolean mayHideMore(int examined, List<ScoredPlace> hits, int pages) {
    int deepest = hits.stream().mapToInt(hit -> hit.trace().rank()).max().orElse(0);
    return examined * PAGES_A_CANDIDATE < pages
        && examined - hits.size() < FURTHER_DOWN * (long) (deepest - hits.size());
  }
}

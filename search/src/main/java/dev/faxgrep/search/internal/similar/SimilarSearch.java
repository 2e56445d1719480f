package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds one mark on other scans. The index's words vote for a shortlist, which a {@link Cascade}
 * matches in rounds, for as long as a round's tail is still rich enough in likely hits.
 */
final class SimilarSearch {
  /**
   * The candidates of a round, for an upright mark: they hold most copies of a signature. It grows
   * with the root of the angles that are tried; with less, stamps and symbols are missed.
   */
  private static final int ROUND = 300;

  /** The same where candidates come by their votes alone, as those of format 1 do. */
  private static final int UNSIFTED_ROUND = 600;

  /** The candidates that a round is chosen from, by a {@link CandidateQueue}. It grows likewise. */
  private static final int POOL = 2000;

  /**
   * And with the catalogue, by so many for each page, since it takes no longer than their votes.
   */
  private static final double POOL_A_PAGE = 0.05;

  /** Any list of so many candidates may hold a stray place that looks likely. */
  private static final int CANDIDATES_A_STRAY = 600;

  /**
   * A search for the best few ends after so many rounds if they all have {@link #GOOD_SCORE}. A
   * mark that is everywhere, as a letter of print is, would go on finding slightly better copies.
   */
  private static final int ENOUGH_ROUNDS = 2;

  /** Hardly any place that is not a copy of a logo, stamp or signature scores this much. */
  private static final double GOOD_SCORE = 0.45;

  /**
   * The list is read until it has had this many times the wrong places that came before its last
   * confident hit. Faint copies of a logo lie about evenly along the logarithm of the rank.
   */
  private static final int FURTHER_DOWN = 8;

  /** But not past a candidate for so many pages, which costs about as much as twice their votes. */
  private static final long PAGES_A_CANDIDATE = 4;

  /** Every 15 degrees: the words and the elastic match bear half of that. */
  private static final int ANY_ANGLES = 24;

  private SimilarSearch() {}

  /** Gives a cascade the candidates for its mark, until it has had enough. */
  static void run(SearchContext context, Cascade cascade) throws IOException {
    int angles = angles(context);
    int pages = context.pages().cardinality();
    double effort = Math.sqrt(angles) * cascade.effort();
    CandidateQueue queue =
        new CandidateQueue(
            context,
            new Shortlister(context, cascade.mark(), angles),
            (int) Math.max(POOL * effort, POOL_A_PAGE * pages));
    int round = (int) (effort * (queue.sifts() ? ROUND : UNSIFTED_ROUND));
    List<Candidate> examined = new ArrayList<>();
    while (true) {
      List<Candidate> next = queue.take(Math.max(round, examined.size() / 2));
      int due = examined.isEmpty() ? 1 : Math.max(1, next.size() / CANDIDATES_A_STRAY);
      examined.addAll(next);
      int done = examined.size();
      if (next.isEmpty()
          || !(cascade.examine(next, due)
              || mayHideMore(examined, cascade.ranked().confident(), pages))) {
        break;
      }
      if (done >= context.settings().enoughCandidates
          || (done >= ENOUGH_ROUNDS * round && isFullOfGoodHits(context, cascade))) {
        break;
      }
    }
  }

  /**
   * Whether confident hits lay so far down the list that more are likely below its end. A large
   * catalogue thins them out with wrong places, so that a whole round may pass without one.
   */
  static boolean mayHideMore(List<Candidate> examined, List<ScoredPlace> hits, int pages) {
    if (examined.size() * PAGES_A_CANDIDATE >= pages) {
      return false;
    }
    Set<Integer> unmet = new HashSet<>();
    hits.forEach(place -> unmet.add(place.page()));
    int right = unmet.size();
    int deepest = 0;
    while (!unmet.isEmpty() && deepest < examined.size()) {
      unmet.remove(examined.get(deepest++).page());
    }
    return examined.size() - right < FURTHER_DOWN * (long) (deepest - right);
  }

  private static boolean isFullOfGoodHits(SearchContext context, Cascade cascade) {
    int limit = context.settings().limit();
    List<ScoredPlace> found = cascade.ranked().places();
    return limit > 0 && found.size() >= limit && found.get(limit - 1).score() >= GOOD_SCORE;
  }

  /** How many angles a search tries, spread evenly over a turn. */
  static int angles(SearchContext context) {
    return switch (context.settings().rotation) {
      case NONE -> 1;
      case RIGHT -> 4;
      case ANY -> ANY_ANGLES;
    };
  }
}

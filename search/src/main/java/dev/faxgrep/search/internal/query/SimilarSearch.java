package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.internal.similar.vote.Candidate;
import java.io.IOException;
import java.util.List;

/**
 * Finds one mark on other scans. The index's words vote for a shortlist, which a {@link Cascade}
 * matches in rounds, for as long as a round's tail is still rich enough in likely hits.
 */
final class SimilarSearch {
  /** The candidates of a round, for an upright mark. */
  private static final int ROUND = 600;

  private static final int ANY_ANGLES = 24;

  private SimilarSearch() {}

  /** Gives a cascade the candidates for its mark, until it has had enough. */
  static void run(SearchContext context, Cascade cascade) throws IOException {
    int angles = angles(context);
    Shortlister shortlister = new Shortlister(context, cascade.mark(), angles);
    int round = (int) (ROUND * Math.sqrt(angles) * cascade.effort());
    // A longer list means voting again, which costs more the more pages there are.
    int asked = Math.max(2 * round, Math.min(context.pages().cardinality(), 32 * round));
    List<Candidate> shortlist = shortlister.best(asked);
    for (int done = 0; done < shortlist.size(); ) {
      int end = Math.min(done + Math.max(round, done / 2), shortlist.size());
      int due = done == 0 ? 1 : Math.max(1, (end - done) / ROUND);
      if (!cascade.examine(shortlist.subList(done, end), due)) {
        break;
      }
      done = end;
      if (done == asked) {
        asked *= 8;
        shortlist = shortlister.best(asked);
      }
    }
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

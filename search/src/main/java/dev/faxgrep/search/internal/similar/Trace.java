package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.match.Match;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the stages of a search measured at a place, as far as it got.
 *
 * @param rank its place among its proposer's candidates, from 1, or 0 if it was none
 * @param votes those that it had as a candidate, or 0 if it was one of the nearest marks
 * @param mark then its index among those of its page
 * @param cosine of the query's vector and that of a mark that was detected there, or else NaN
 * @param doubt by how much that cosine has lowered its score
 * @param coarse its score by the coarse match
 * @param fine the best of its fine matches
 * @param close its close match
 */
record Trace(
    int rank,
    int votes,
    int mark,
    double cosine,
    double doubt,
    double coarse,
    @Nullable Match fine,
    @Nullable Match close) {
  /** Of a place that has the query's very pixels, and needs no stage. */
  static final Trace IDENTICAL = near(0, 0, 1);

  static Trace voted(int rank, int votes) {
    return new Trace(rank, Math.max(votes, 1), 0, Double.NaN, 0, 0, null, null);
  }

  static Trace near(int rank, int mark, double cosine) {
    return new Trace(rank, 0, mark, cosine, 0, 0, null, null);
  }

  boolean isVoted() {
    return votes > 0;
  }

  Trace sifted(double score) {
    return new Trace(rank, votes, mark, cosine, 0, score, null, null);
  }

  Trace measured(Match fineMatch, @Nullable Match closeMatch) {
    return new Trace(rank, votes, mark, Double.NaN, 0, coarse, fineMatch, closeMatch);
  }

  Trace reconsidered(double cosineThere, double lost) {
    return new Trace(rank, votes, mark, cosineThere, lost, coarse, fine, close);
  }

  /** The measures under the names that users see, in the order of the stages. */
  Map<String, Double> measures() {
    if (rank == 0) {
      return Map.of("identical", 1.0);
    }
    Map<String, Double> measures = new LinkedHashMap<>();
    measures.put("candidate", (double) rank);
    measures.put("votes", (double) votes);
    measures.put("coarse", coarse);
    if (fine != null) {
      measures.put("likeness", fine.measures().likeness());
      measures.put("weakest half", fine.measures().weakest());
      measures.put("cover", fine.measures().cover());
      measures.put("bending", fine.measures().bending());
      measures.put("running on", fine.measures().runningOn());
      measures.put("fine", fine.score());
    }
    if (close != null) {
      measures.put("close", close.score());
    }
    if (!Double.isNaN(cosine)) {
      measures.put("cosine", cosine);
    }
    measures.replaceAll((name, value) -> Math.round(value * 1000) / 1000.0);
    return Collections.unmodifiableMap(measures);
  }
}

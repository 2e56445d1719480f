package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.match.Match;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the stages of a search measured at a place, as far as it got.
 *
 * @param rank its place among the candidates, from 1, or 0 if it was none
 * @param votes those that it had as a candidate
 * @param coarse its score by the coarse match
 * @param fine the best of its fine matches
 * @param close its close match
 */
record Trace(int rank, int votes, double coarse, @Nullable Match fine, @Nullable Match close) {
  /** Of a place that has the query's very pixels, and needs no stage. */
  static final Trace IDENTICAL = new Trace(0, 0, 1, null, null);

  Trace with(Match fine, @Nullable Match close) {
    return new Trace(rank, votes, coarse, fine, close);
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
      measures.put("bending", fine.measures().bending());
      measures.put("running on", fine.measures().runningOn());
      measures.put("fine", fine.score());
    }
    if (close != null) {
      measures.put("close", close.score());
    }
    measures.replaceAll((name, value) -> Math.round(value * 1000) / 1000.0);
    return Collections.unmodifiableMap(measures);
  }
}

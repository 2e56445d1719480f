package dev.faxgrep.search;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How a search came to its hits, for people to read. The names of the measures may change from one
 * release to the next.
 *
 * @param kernels which inner loops ran: "vector", or "scalar" with {@code -Dfaxgrep.vectors=false}
 * @param way where a similar search took its candidates from: "marks" if the index of marks
 *     answered, "votes" if all pages' words had to vote. Empty for the other modes
 * @param stages for the best few hits of a similar search, in their order, what each stage measured
 */
public record Explanation(String kernels, String way, Map<Place, Map<String, Double>> stages) {
  /** Copies the stages. */
  public Explanation {
    stages = Collections.unmodifiableMap(new LinkedHashMap<>(stages));
  }
}

package dev.faxgrep.search;

import dev.faxgrep.engine.internal.kernel.KernelProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a search found.
 *
 * @param hits the hits, {@linkplain Hit#BEST_FIRST best first}
 * @param cutShort whether {@link SearchOptions#top} left some out. An approximate search also says
 *     so if it had all the hits wanted, and left pages unread that may hold worse ones
 * @param counts the work that it took, by name: pages, candidates, duels and the like
 * @param nearest the best place that a similar search left out because it is not confident
 * @param turnedCopiesLikely whether a similar search for confident, upright hits saw signs that a
 *     {@linkplain SearchOptions#rotation rotation} would find more
 * @param explanation how the search came to its hits
 */
public record SearchResult(
    List<Hit> hits,
    boolean cutShort,
    Map<String, Long> counts,
    Optional<Hit> nearest,
    boolean turnedCopiesLikely,
    Explanation explanation) {
  /** A result with no stages to explain. */
  public SearchResult(
      List<Hit> hits,
      boolean cutShort,
      Map<String, Long> counts,
      Optional<Hit> nearest,
      boolean turnedCopiesLikely) {
    this(
        hits,
        cutShort,
        counts,
        nearest,
        turnedCopiesLikely,
        new Explanation(KernelProvider.name(), "", Map.of()));
  }

  /** A result with no advice on how to find more. */
  public SearchResult(List<Hit> hits, boolean cutShort, Map<String, Long> counts) {
    this(hits, cutShort, counts, Optional.empty(), false);
  }
}

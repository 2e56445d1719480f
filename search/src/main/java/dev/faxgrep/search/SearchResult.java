package dev.faxgrep.search;

import java.util.List;
import java.util.Map;

/**
 * What a search found.
 *
 * @param hits the hits, {@linkplain Hit#BEST_FIRST best first}
 * @param cutShort whether {@link SearchOptions#top} left some out. An approximate search also says
 *     so if it had all the hits wanted, and left pages unread that may hold worse ones
 * @param counts the work that it took, by name: pages, candidates, duels and the like
 */
public record SearchResult(List<Hit> hits, boolean cutShort, Map<String, Long> counts) {}

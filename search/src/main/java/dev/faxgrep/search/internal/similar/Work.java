package dev.faxgrep.search.internal.similar;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** What one similar search has done so far. Safe to share between threads. */
public final class Work {
  final LongAdder nearestMarks = new LongAdder();
  final LongAdder votingPages = new LongAdder();
  final LongAdder words = new LongAdder();
  final LongAdder postings = new LongAdder();
  final LongAdder candidates = new LongAdder();
  final LongAdder fineMatches = new LongAdder();
  final LongAdder closeMatches = new LongAdder();

  /** The fine matches, which take most of the time of a search with many hits. */
  public long fineMatches() {
    return fineMatches.sum();
  }

  /** The counts under the names that users see. */
  Map<String, Long> counts(long pages) {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("pages", pages);
    counts.put("nearest marks", nearestMarks.sum());
    counts.put("voting pages", votingPages.sum());
    counts.put("words", words.sum());
    counts.put("postings", postings.sum());
    counts.put("candidates", candidates.sum());
    counts.put("fine matches", fineMatches.sum());
    if (closeMatches.sum() > 0) {
      counts.put("close matches", closeMatches.sum());
    }
    return Collections.unmodifiableMap(counts);
  }
}

package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.similar.SimilarRanking;
import java.io.IOException;
import java.util.BitSet;

/** Hands a search to its mode. */
public final class Search {
  private Search() {}

  /** Runs a search. */
  public static SearchResult run(SearchContext context, Scan query) throws IOException {
    context.count("pages", context.pages().cardinality());
    switch (context.settings().mode) {
      case EXACT -> new ExactSearch(context, query.image()).run();
      case APPROX -> ApproxSearch.run(context, query.image());
      case SIMILAR -> SimilarRanking.run(context, query);
    }
    SearchResult result = context.result();
    if (result.hits().isEmpty() && context.settings().mode != Mode.SIMILAR) {
      requireSomePageFits(context.reader().cursor(), context.pages(), query.image());
    }
    return result;
  }

  private static void requireSomePageFits(PageCursor cursor, BitSet pages, RunImage template)
      throws IOException {
    for (int id = pages.nextSetBit(0); id >= 0; id = pages.nextSetBit(id + 1)) {
      if (cursor.record(id).bounds().contains(template.bounds())) {
        return;
      }
    }
    if (!pages.isEmpty()) {
      throw new NoPageFitsException(template);
    }
  }
}

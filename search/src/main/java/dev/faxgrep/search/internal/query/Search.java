package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.context.HitNotes;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.similar.SimilarSearch;
import java.io.IOException;
import java.util.BitSet;

/** Hands a search to its mode. */
public final class Search {
  private Search() {}

  /** Runs a search. */
  public static SearchResult run(SearchContext context, Scan query) throws IOException {
    SearchResult found =
        context.settings().mode == Mode.SIMILAR
            ? new SimilarSearch(context).find(query)
            : byPixels(context, query.image());
    CatalogueReader reader = context.reader();
    return new SearchResult(
        HitNotes.add(found.hits(), reader),
        found.cutShort(),
        found.counts(),
        HitNotes.add(found.nearest().stream().toList(), reader).stream().findFirst(),
        found.turnedCopiesLikely(),
        found.explanation());
  }

  private static SearchResult byPixels(SearchContext context, RunImage query) throws IOException {
    context.count("pages", context.pages().cardinality());
    if (context.settings().mode == Mode.EXACT) {
      new ExactSearch(context, query).run();
    } else {
      ApproxSearch.run(context, query);
    }
    SearchResult result = context.result();
    if (result.hits().isEmpty()) {
      requireSomePageFits(context.reader().cursor(), context.pages(), query);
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

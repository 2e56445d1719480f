package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.exact.ExactMatcher;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.format.RowSieve;
import dev.faxgrep.index.read.AnchorIndex;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.context.HitCollector;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.BitSet;
import java.util.concurrent.atomic.LongAdder;

/**
 * Exact search: the anchor index selects pages, a sieve their rows, and the matcher decides every
 * hit in those.
 */
final class ExactSearch {
  private final SearchContext context;
  private final RunImage query;
  private final RowSieve sieve;
  private final ExactMatcher matcher;
  private final LongAdder pagesRead = new LongAdder();
  private final LongAdder candidates = new LongAdder();
  private final LongAdder duels = new LongAdder();

  ExactSearch(SearchContext context, RunImage query) {
    this.context = context;
    this.query = query;
    this.matcher = ExactMatcher.of(query);
    this.sieve = new RowSieve(query);
  }

  void run() throws IOException {
    BitSet pages =
        context.settings().useIndex
            ? AnchorIndex.select(context.reader(), query, context.pages())
            : context.pages();
    context.forEachPage(pages, () -> this::search);
    context.count("pages read", pagesRead.sum());
    context.count("candidates", candidates.sum());
    context.count("duels", duels.sum());
  }

  private void search(PageCursor cursor, int id) throws IOException {
    PageRecord page = cursor.record(id);
    HitCollector hits = context.hits();
    if (!page.bounds().contains(query.bounds()) || !hits.admits(page, 0)) {
      return;
    }
    pagesRead.increment();
    for (Box region : cursor.sift(id, page.bounds(), sieve)) {
      ExactMatcher.Work work =
          matcher.find(
              cursor.cut(id, region),
              (x, y) ->
                  hits.add(page, new Box(x, region.y() + y, query.width(), query.height()), 0));
      candidates.add(work.candidates());
      duels.add(work.duels());
    }
  }
}

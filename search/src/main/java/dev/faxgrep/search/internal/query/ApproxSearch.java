package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.approx.ApproxMatcher;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.context.HitCollector;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Approximate search: runs an {@link ApproxMatcher} over the pages, one matcher a thread, in rounds
 * of rising {@link FewestEdits}, until that bound passes the budget.
 *
 * <p>Whether a place is a hit depends only on better places. So once enough hits are known, the
 * budget can fall to the worst of them, and the hits stay the same.
 *
 * <p>To say whether there are more hits than were asked for takes one more, and to prove that there
 * is none takes every page. Where that would undo the index's work, the result says only that there
 * may be more. This is decided between rounds, so it does not depend on the threads either.
 */
final class ApproxSearch {
  /** So many pages take some tens of milliseconds, which a sure answer to "more?" is worth. */
  private static final int FEW_PAGES = 100;

  private final SearchContext context;
  private final RunImage query;
  private final ApproxMatcher prototype;
  private final int cheapestEdit;

  /** One more than is wanted, to tell whether there were more. */
  private final long hitsPerPage;

  /** The largest distance that is still of use. It changes only between rounds. */
  private int budget;

  private ApproxSearch(SearchContext context, RunImage query) {
    SearchSettings settings = context.settings();
    EditCosts costs = settings.costs;
    this.context = context;
    this.query = query;
    prototype = new ApproxMatcher(query, costs, settings.algorithm, context::checkCancelled);
    cheapestEdit = Math.min(costs.substitution(), Math.min(costs.insertion(), costs.deletion()));
    budget = settings.maxErrors.applyAsInt(query.ink());
    hitsPerPage = settings.limit() == 0 ? Long.MAX_VALUE : settings.limit() + 1L;
  }

  /** Puts the query's hits, and the counts of the work, into the context. */
  static void run(SearchContext context, RunImage query) throws IOException {
    if (query.edgeCount() == 0) {
      throw new IllegalArgumentException(
          "the query is all white, so it matches nearly everywhere; give one with ink in it");
    }
    ApproxSearch search = new ApproxSearch(context, query);
    context.count("pages read", 0);
    context.count("candidates", 0);
    context.count("alignments", 0);
    search.runRounds(
        context.settings().useIndex
            ? FewestEdits.ofPages(context, query)
            : new TreeMap<>(Map.of(0, context.pages())));
  }

  private void runRounds(NavigableMap<Integer, BitSet> byEdits) throws IOException {
    while (!byEdits.isEmpty() && byEdits.firstKey() <= budget / cheapestEdit) {
      Map.Entry<Integer, BitSet> round = byEdits.pollFirstEntry();
      context.forEachPage(round.getValue(), () -> newTask(round.getKey() * cheapestEdit));
      int worstWanted = (int) Math.min(budget, context.hits().worstWanted());
      int spared =
          byEdits
              .subMap(worstWanted / cheapestEdit, false, budget / cheapestEdit, true)
              .values()
              .stream()
              .mapToInt(BitSet::cardinality)
              .sum();
      if (spared > FEW_PAGES || context.hits().overflowed()) {
        budget = worstWanted;
        context.hits().assumeMore();
      }
    }
  }

  private SearchContext.PageTask newTask(int leastDistance) {
    ApproxMatcher matcher = prototype.copy();
    return (cursor, id) -> searchPage(matcher, cursor, id, leastDistance);
  }

  private void searchPage(ApproxMatcher matcher, PageCursor cursor, int id, int leastDistance)
      throws IOException {
    PageRecord page = cursor.record(id);
    HitCollector hits = context.hits();
    int useful = (int) Math.min(budget, hits.maxDistance());
    if (!hits.admits(page, useful)) {
      // A tie with the worst hit kept would lose on the page's name.
      useful--;
    }
    if (useful < leastDistance || !page.bounds().contains(query.bounds())) {
      return;
    }
    long candidates = matcher.candidates();
    long alignments = matcher.alignments();
    matcher.search(
        cursor.scan(id).image(),
        useful,
        hitsPerPage,
        (x, y, distance) -> hits.add(page, new Box(x, y, query.width(), query.height()), distance));
    context.count("pages read", 1);
    context.count("candidates", matcher.candidates() - candidates);
    context.count("alignments", matcher.alignments() - alignments);
  }
}

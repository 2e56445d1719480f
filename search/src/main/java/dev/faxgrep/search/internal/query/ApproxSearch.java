package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.approx.ApproxMatcher;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;

/**
 * Approximate search: runs an {@link ApproxMatcher} over every page, one matcher a thread.
 *
 * <p>Whether a place is a hit depends only on better places. So once enough hits are known, the
 * budget can fall to the worst of them, and the result stays the same.
 */
final class ApproxSearch {
  private final SearchContext context;
  private final RunImage template;
  private final int budget;

  /** One more than is wanted, to tell whether there were more. */
  private final long hitsPerPage;

  private ApproxSearch(SearchContext context, RunImage template) {
    this.context = context;
    this.template = template;
    budget = context.settings().maxErrors.applyAsInt(template.ink());
    int limit = context.settings().limit();
    hitsPerPage = limit == 0 ? Long.MAX_VALUE : limit + 1L;
  }

  /** Puts the template's hits, and the counts of the work, into the context. */
  static void run(SearchContext context, RunImage template) throws IOException {

    if (template.edgeCount() == 0) {
      throw new IllegalArgumentException(
          "the template is all white, so it matches nearly everywhere; cut one with ink in it");
    }
    SearchSettings settings = context.settings();
    ApproxMatcher matcher =
        new ApproxMatcher(template, settings.costs, settings.algorithm, context::checkCancelled);
    ApproxSearch search = new ApproxSearch(context, template);
    context.count("candidates", 0);
    context.count("alignments", 0);
    context.forEachPage(context.pages(), () -> search.task(matcher.copy()));
  }

  private SearchContext.PageTask task(ApproxMatcher matcher) {
    return (cursor, id) -> searchPage(matcher, cursor, id);
  }

  private void searchPage(ApproxMatcher matcher, PageCursor cursor, int id) throws IOException {
    PageRecord page = cursor.record(id);
    HitCollector hits = context.hits();
    int useful = (int) Math.min(budget, hits.maxDistance());
    if (!hits.admits(page, useful)) {
      // A tie with the worst hit kept would lose on the page's name.
      useful--;
    }
    if (useful < 0 || !page.bounds().contains(template.bounds())) {
      return;
    }
    long candidates = matcher.candidates();
    long alignments = matcher.alignments();
    matcher.search(
        cursor.scan(id).image(),
        useful,
        hitsPerPage,
        (x, y, distance) ->
            hits.add(page, new Box(x, y, template.width(), template.height()), distance));
    context.count("candidates", matcher.candidates() - candidates);
    context.count("alignments", matcher.alignments() - alignments);
  }
}

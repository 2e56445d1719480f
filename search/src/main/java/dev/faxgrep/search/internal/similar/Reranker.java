package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.match.ElasticMatcher;
import dev.faxgrep.engine.internal.similar.match.Match;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Reads the pixels at the places of a similar search, and matches the mark with them. */
final class Reranker {
  private final SearchContext context;

  Reranker(SearchContext context) {
    this.context = context;
  }

  /** The same places in the same order, with better poses and scored by their likeness. */
  List<ScoredPlace> match(PartModel model, List<ScoredPlace> places) throws IOException {
    long[] byPage = new long[places.size()];
    Arrays.setAll(byPage, i -> ((long) places.get(i).page() << 32) | i);
    Arrays.sort(byPage);
    ScoredPlace[] matched = new ScoredPlace[places.size()];
    context.forEach(
        byPage.length,
        () -> {
          PageCursor cursor = context.reader().cursor();
          ElasticMatcher matcher = new ElasticMatcher(model);
          return i -> {
            int index = (int) byPage[i];
            matched[index] = match(model, matcher, cursor, places.get(index));
          };
        });
    return List.of(matched);
  }

  private ScoredPlace match(
      PartModel model, ElasticMatcher matcher, PageCursor cursor, ScoredPlace place)
      throws IOException {
    PageRecord page = cursor.record(place.page());
    Box region = model.region(place.pose(), page.resolution());
    // A place beyond the page's edge gets any pixel, which it never looks at.
    Box inside =
        region.sharedArea(page.bounds()) > 0 ? region.grow(0, page.bounds()) : new Box(0, 0, 1, 1);
    Scan crop = new Scan(cursor.cut(place.page(), inside), page.resolution());
    Match match = matcher.match(crop, inside.x(), inside.y(), place.pose());
    return new ScoredPlace(place.page(), match.pose(), match.score());
  }
}

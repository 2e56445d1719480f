package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.exact.ExactMatcher;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.index.read.AnchorIndex;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where the catalogue has the query's very pixels, as the page that it was cut from has. No
 * likeness can be better, and no stage may lose such a place.
 */
final class IdenticalPlaces {
  /** The most pages that are read. A query with detail has the anchors of one page, or of none. */
  private static final int MOST_PAGES = 32;

  /** The most places of a page. Only a piece of a line or of a pattern has so many. */
  private static final int MOST_PLACES = 4096;

  private IdenticalPlaces() {}

  /**
   * The places, each with a score of 1.
   *
   * @param ranked what the search for the mark found, which says which pages are read first
   */
  static List<ScoredPlace> find(Run run, Scan query, Mark mark, Ranked ranked) throws IOException {
    CatalogueReader reader = run.context().reader();
    BitSet possible = AnchorIndex.select(reader, query.image(), reader.pages());
    if (possible.isEmpty()) {
      return List.of();
    }
    int[] pages =
        IntStream.concat(ranked.places().stream().mapToInt(ScoredPlace::page), possible.stream())
            .filter(possible::get)
            .distinct()
            .limit(MOST_PAGES)
            .sorted()
            .toArray();
    ExactMatcher matcher = ExactMatcher.of(query.image());
    List<List<ScoredPlace>> places = new ArrayList<>(Collections.nCopies(pages.length, List.of()));
    run.forEach(
        pages.length,
        () -> {
          PageCursor cursor = run.cursor();
          return i -> places.set(i, onPage(matcher, mark, pages[i], cursor.scan(pages[i])));
        });
    return places.stream().flatMap(List::stream).toList();
  }

  private static List<ScoredPlace> onPage(ExactMatcher matcher, Mark mark, int id, Scan page) {
    List<ScoredPlace> places = new ArrayList<>();
    matcher.find(
        page.image(),
        (x, y) ->
            places.add(
                    new ScoredPlace(id, mark.poseAt(x, y, page.resolution()), 1, Trace.IDENTICAL))
                && places.size() < MOST_PLACES);
    return places;
  }
}

package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.index.read.AnchorIndex;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * For each page, a lower bound on the edits of any approximate hit in it, from the anchor index.
 *
 * <p>This is the pigeonhole filter of approximate string matching, on rows. A band of the query's
 * rows with no edit in it lies on the page pixel for pixel, so the page has that band's anchors. A
 * page that lacks them for k bands that share no row thus needs k edits at least. Taking the bands
 * from the top, each as early as it can be, gives the largest such k.
 *
 * <p>Anchors side by side cannot count twice, as one insertion shifts the rest of its row. So the
 * bound is at most a ninth of the query's height. It costs one exact look-up, and one pass over the
 * pages' ids, a band.
 */
final class FewestEdits {
  /** The rows that a whole anchor needs: the one above its tip, and eight from there down. */
  private static final int BAND_ROWS = 9;

  /** A taller query's bands start some rows apart, which keeps the look-ups to milliseconds. */
  private static final int MAX_BANDS = 256;

  private FewestEdits() {}

  /** The ids of the pages to search, grouped by their bound. */
  static NavigableMap<Integer, BitSet> ofPages(SearchContext context, RunImage query)
      throws IOException {
    BitSet pages = context.pages();
    int[] edits = new int[pages.length()];
    int[] firstFreeRow = new int[pages.length()];
    int step = (query.height() + MAX_BANDS - 1) / MAX_BANDS;
    for (int top = 0; top + BAND_ROWS <= query.height(); top += step) {
      context.checkCancelled();
      RunImage band = query.crop(new Box(0, top, query.width(), BAND_ROWS));
      BitSet holders = AnchorIndex.select(context.reader(), band, pages);
      for (int id = 0; id < edits.length; id++) {
        if (firstFreeRow[id] <= top && !holders.get(id)) {
          edits[id]++;
          firstFreeRow[id] = top + BAND_ROWS;
        }
      }
    }
    NavigableMap<Integer, BitSet> groups = new TreeMap<>();
    pages.stream().forEach(id -> groups.computeIfAbsent(edits[id], n -> new BitSet()).set(id));
    return groups;
  }
}

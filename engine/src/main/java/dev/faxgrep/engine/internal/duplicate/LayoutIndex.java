package dev.faxgrep.engine.internal.duplicate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the pages that share {@link Constellations} with a page, without trying all of them.
 *
 * <p>Each page gives its least hashes, as in min-hashing, to one sorted table. A shared hash counts
 * for less the more pages have it, so a letterhead or a printed form weighs little against what was
 * typed on it. A look-up takes time logarithmic in the pages. Once {@link #finish}ed, it is safe to
 * share.
 */
public final class LayoutIndex {
  /** The table's size, which is 48 MB, for as long as that leaves each page its least. */
  private static final int ENTRIES = 6_000_000;

  private static final int MIN_PAGE_HASHES = 150;
  private static final int MAX_PAGE_HASHES = 600;

  /** Of the pages with one hash, so many on each side of a page are counted. */
  private static final int WINDOW = 16;

  /** Fewer shared hashes are chance. */
  private static final int MIN_SHARED = 3;

  private static final long UNUSED = Long.MAX_VALUE;

  private static final class Shared {
    int count;
    double weight;
  }

  private final int perPage;

  /** Each entry is a hash above a page's number. */
  private final long[] table;

  /** An empty index for pages that are numbered from 0. */
  public LayoutIndex(int pages) {
    perPage = Math.max(MIN_PAGE_HASHES, Math.min(MAX_PAGE_HASHES, ENTRIES / Math.max(1, pages)));
    table = new long[Math.multiplyExact(pages, perPage)];
    Arrays.fill(table, UNUSED);
  }

  /** Adds a page. Several threads may add different pages at once. */
  public void add(int page, Layout layout) {
    long[] entries = entries(page, layout);
    System.arraycopy(entries, 0, table, page * perPage, entries.length);
  }

  /** Ends the adding. */
  public void finish() {
    Arrays.sort(table);
  }

  /** The pages that share most with one that was added, the likeliest first. */
  public List<Integer> candidates(int page, Layout layout, int most) {
    Map<Integer, Shared> shared = new HashMap<>();
    for (long entry : entries(page, layout)) {
      int at = Arrays.binarySearch(table, entry);
      int from = at;
      int to = at + 1;
      while (from > Math.max(0, at - WINDOW) && table[from - 1] >> 32 == entry >> 32) {
        from--;
      }
      while (to < Math.min(table.length, at + WINDOW + 1)
          && table[to] >> 32 == entry >> 32
          && table[to] != UNUSED) {
        to++;
      }
      for (int i = from; i < to; i++) {
        if (i != at) {
          Shared with = shared.computeIfAbsent((int) table[i], other -> new Shared());
          with.count++;
          with.weight += 1.0 / (to - from - 1);
        }
      }
    }
    return shared.entrySet().stream()
        .filter(other -> other.getValue().count >= MIN_SHARED)
        .sorted(
            Comparator.comparingDouble((Map.Entry<Integer, Shared> e) -> -e.getValue().weight)
                .thenComparing(Map.Entry::getKey))
        .limit(most)
        .map(Map.Entry::getKey)
        .toList();
  }

  private long[] entries(int page, Layout layout) {
    long[] hashes = Constellations.of(layout);
    int count = 0;
    for (int i = 0; i < hashes.length && count < perPage; i++) {
      long entry = hashes[i] >> 32 << 32 | page;
      if (count == 0 || hashes[count - 1] != entry) {
        hashes[count++] = entry;
      }
    }
    return Arrays.copyOf(hashes, count);
  }
}

package dev.faxgrep.search.internal.context;

import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.Parallel;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** One search: what its mode reads, and where that puts its hits. Safe to share between threads. */
public final class SearchContext {
  /** A thread's work on one page. */
  @FunctionalInterface
  public interface PageTask {
    void run(PageCursor cursor, int id) throws IOException;
  }

  private final CatalogueReader reader;
  private final SearchSettings settings;
  private final BitSet pages;
  private final HitCollector hits;
  private final Map<String, Long> counts = new LinkedHashMap<>();

  public SearchContext(CatalogueReader reader, SearchSettings settings) throws IOException {
    Predicate<String> path = settings.path;
    this.reader = reader;
    this.settings = settings;
    this.pages = path == null ? reader.pages() : reader.pages(path);
    if (settings.text != null) {
      reader.retainText(settings.text, pages);
    }
    this.hits = new HitCollector(settings.limit());
  }

  /** What an exact or approximate search has found. */
  public SearchResult result() {
    return new SearchResult(hits.best(), hits.overflowed(), Collections.unmodifiableMap(counts));
  }

  public CatalogueReader reader() {
    return reader;
  }

  public SearchSettings settings() {
    return settings;
  }

  /** The ids of the pages to search. Not to be changed. */
  public BitSet pages() {
    return pages;
  }

  public HitCollector hits() {
    return hits;
  }

  /** Adds to one of the counts that explain the search. They are shown in order of first use. */
  public synchronized void count(String name, long amount) {
    counts.merge(name, amount, Long::sum);
  }

  /** Ends the search if the caller has given up on it. */
  public void checkCancelled() {
    if (settings.cancelled.getAsBoolean()) {
      throw new CancellationException("the search was cancelled");
    }
  }

  /** Runs a task for each index below {@code count}. Each thread asks for a task of its own. */
  public void forEach(int count, Supplier<Parallel.Task> tasks) throws IOException {
    Parallel.forEach(
        settings.threads,
        count,
        () -> {
          Parallel.Task task = tasks.get();
          return index -> {
            checkCancelled();
            task.run(index);
          };
        });
  }

  /** Runs a task for each page, in rising order. Each thread asks for a task of its own. */
  public void forEachPage(BitSet ids, Supplier<PageTask> tasks) throws IOException {
    int[] order = new int[ids.cardinality()];
    for (int i = 0; i < order.length; i++) {
      order[i] = ids.nextSetBit(i == 0 ? 0 : order[i - 1] + 1);
    }
    forEach(
        order.length,
        () -> {
          PageCursor cursor = reader.cursor();
          PageTask task = tasks.get();
          return index -> task.run(cursor, order[index]);
        });
  }
}

package dev.faxgrep.search;

import dev.faxgrep.engine.internal.count.Freedom;
import dev.faxgrep.engine.internal.count.Reading;
import dev.faxgrep.engine.internal.count.Symbols;
import dev.faxgrep.index.files.PathGlob;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.Infos;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.count.Sheets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Counts a legend's symbols on a catalogue's sheets. All the symbols compete for every inked place,
 * so a place gets one name, and a symbol inside a larger one counts as the larger.
 *
 * <pre>{@code
 * Legend legend = new Legend().with("valve", valve).with("pump", pump);
 * Count count = catalogue.counter().mirror(true).path("plant/**").count(legend);
 * System.out.println(count.total("valve"));
 * }</pre>
 *
 * <p>It reads every page that is selected, which takes seconds for a large sheet. Immutable: each
 * setting returns a changed copy.
 */
public final class Counter {
  private final Catalogue catalogue;
  private final Freedom freedom;
  private final Predicate<String> path;
  private final int threads;
  private final BooleanSupplier stop;

  Counter(Catalogue catalogue) {
    this(
        catalogue,
        new Freedom(4, false, 0.4, 2.5),
        name -> true,
        Runtime.getRuntime().availableProcessors(),
        () -> false);
  }

  private Counter(
      Catalogue catalogue,
      Freedom freedom,
      Predicate<String> path,
      int threads,
      BooleanSupplier stop) {
    this.catalogue = catalogue;
    this.freedom = freedom;
    this.path = path;
    this.threads = threads;
    this.stop = stop;
  }

  /** How far a copy may be turned. The default is {@link Rotation#RIGHT}. */
  public Counter rotation(Rotation rotation) {
    int turns =
        switch (rotation) {
          case NONE -> 1;
          case RIGHT -> 4;
          case ANY -> Freedom.ANY_ANGLE;
        };
    return with(new Freedom(turns, freedom.mirror(), freedom.leastScale(), freedom.mostScale()));
  }

  /** Whether a copy may be mirrored. By default it may not. */
  public Counter mirror(boolean allowed) {
    return with(new Freedom(freedom.turns(), allowed, freedom.leastScale(), freedom.mostScale()));
  }

  /** The sizes that a copy may have on paper, over its picture's. The default is 0.4 to 2.5. */
  public Counter scale(ScaleRange range) {
    return with(new Freedom(freedom.turns(), freedom.mirror(), range.low(), range.high()));
  }

  private Counter with(Freedom changed) {
    return new Counter(catalogue, changed, path, threads, stop);
  }

  /** Keeps to the files that a {@linkplain SearchOptions#path glob} selects. */
  public Counter path(String glob) {
    return new Counter(catalogue, freedom, new PathGlob(glob), threads, stop);
  }

  /** The threads to work on, which never change the answer. The default is one a core. */
  public Counter threads(int count) {
    return new Counter(catalogue, freedom, path, Parallel.checkThreads(count), stop);
  }

  /** Makes a count throw a {@link CancellationException} soon after a condition is true. */
  public Counter cancelWhen(BooleanSupplier condition) {
    return new Counter(catalogue, freedom, path, threads, condition);
  }

  /**
   * Counts on all the {@link #pages}, and obeys the decisions of the legend's saved marks.
   *
   * @throws IllegalArgumentException if the legend is empty
   */
  public Count count(Legend legend) throws IOException {
    List<Count.Sheet> sheets = new ArrayList<>();
    for (PageInfo page : pages()) {
      sheets.add(find(legend, page));
    }
    return new Count(legend.names(), sheets).obeying(legend.marks());
  }

  /** The pages that are selected, by file and number. */
  public List<PageInfo> pages() throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      PageCursor cursor = reader.cursor();
      List<PageInfo> pages = new ArrayList<>();
      for (int id : reader.pages(path).stream().toArray()) {
        pages.add(Infos.of(cursor.record(id)));
      }
      pages.sort(Comparator.comparing(PageInfo::file).thenComparingInt(PageInfo::page));
      return List.copyOf(pages);
    }
  }

  /**
   * The slow part of a count, for one page. Nobody's decisions are obeyed yet: {@link
   * Count#obeying} does that, and can do it again after each correction.
   *
   * @throws IllegalArgumentException if the legend is empty
   */
  public Count.Sheet find(Legend legend, PageInfo page) throws IOException {
    if (legend.names().isEmpty()) {
      throw new IllegalArgumentException("the legend is empty; give a picture of each symbol");
    }
    DecodedPage sheet = catalogue.decode(page.file(), page.page());
    Symbols rivals = new Symbols(legend.entries(), freedom);
    List<Count.Item> items = new ArrayList<>();
    for (Reading found : Sheets.read(sheet.scan(), rivals, threads, stop)) {
      if (!found.names().isEmpty()) {
        Place place = new Place(page.file(), page.page(), found.box());
        boolean counted = found.close() && found.names().size() == 1;
        items.add(new Count.Item(found.names(), place, found.distance(), counted, false));
      }
    }
    return new Count.Sheet(page, sheet.anyDamage(), items);
  }
}

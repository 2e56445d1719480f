package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.ingest.report.MarkedPdf;
import dev.faxgrep.ingest.report.MarkedPdf.KeyRow;
import dev.faxgrep.ingest.report.MarkedPdf.Outline;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A PDF of whole pages, in order of file and page, with each place outlined in its name's colour.
 * Under each page is a key that counts each name's places there.
 *
 * <pre>{@code
 * MarkedSheets sheets = new MarkedSheets("Valves");
 * hits.forEach(hit -> sheets.place("Gate valve", hit.place()));
 * sheets.write(catalogue, out);
 * }</pre>
 *
 * <p>Names get their colours and numbers in the order in which they are first given. A page keeps
 * its size on paper and its very pixels, and is turned upright. Only one is in memory at a time.
 * For one thread.
 */
public final class MarkedSheets {

  /** With more names than this, a page's key leaves out those that the page does not have. */
  private static final int LONGEST_KEY = 60;

  /** Stands for a page that is not there: a blank strip as wide as A4. */
  private static final Scan NO_PAGE =
      new Scan(RunImage.builder(595).endRow().build(), Resolution.of(72));

  private record Sheet(String file, int page) {}

  private final String title;
  private final Map<String, Integer> names = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<Sheet, List<Outline>> sheets =
      new TreeMap<>(Comparator.comparing(Sheet::file).thenComparingInt(Sheet::page));

  /** Starts with no names and no pages. */
  public MarkedSheets(String title) {
    this.title = title;
  }

  /** Adds a name to the key, even if it gets no place. */
  public MarkedSheets name(String name) {
    names.putIfAbsent(name, names.size());
    return this;
  }

  /** Adds a page, even if it gets no place. */
  public MarkedSheets sheet(String file, int page) {
    outlines(file, page);
    return this;
  }

  /** Adds a line under every page, such as that the places are not all there are. */
  public MarkedSheets note(String text) {
    notes.add(text);
    return this;
  }

  /** Adds a place, which is tinted and counted. */
  public MarkedSheets place(String name, Place place) {
    return add(List.of(name), place, false);
  }

  /**
   * Adds a place that is in doubt, which has a dashed outline and is counted apart.
   *
   * @param names those that it may have, at least one, and the likeliest first
   */
  public MarkedSheets doubtful(List<String> names, Place place) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException(place + ": a doubtful place needs a name");
    }
    return add(names, place, true);
  }

  private MarkedSheets add(List<String> own, Place place, boolean doubtful) {
    own.forEach(this::name);
    List<Integer> indexes = own.stream().map(names::get).toList();
    outlines(place.file(), place.page()).add(new Outline(place.box(), indexes, doubtful));
    return this;
  }

  private List<Outline> outlines(String file, int page) {
    return sheets.computeIfAbsent(new Sheet(file, page), none -> new ArrayList<>());
  }

  /**
   * Writes the PDF, and leaves the stream open. A notice stands for a page that the catalogue no
   * longer has, or for no pages at all.
   */
  public void write(Catalogue catalogue, OutputStream out) throws IOException {
    MarkedPdf pdf = new MarkedPdf(out, names.size() > 1);
    PageFinder pages = new PageFinder(catalogue);
    int[] totals = count(sheets.values().stream().flatMap(List::stream).toList(), false);
    List<String> always = new ArrayList<>(notes);
    catalogue.info().unread().ifPresent(unread -> always.add("Not searched: " + unread + "."));
    int number = 0;
    for (Map.Entry<Sheet, List<Outline>> entry : sheets.entrySet()) {
      Sheet sheet = entry.getKey();
      List<Outline> outlines = entry.getValue();
      Optional<PageInfo> page = pages.find(sheet.file(), sheet.page());
      String caption =
          page.isPresent()
              ? pages.bookmark(page.get())
              : sheet.file() + ", page " + sheet.page() + ", is no longer in the catalogue";
      List<String> lines = new ArrayList<>();
      lines.add("%s, sheet %s of %s: %s".formatted(title, ++number, sheets.size(), caption));
      if (outlines.stream().anyMatch(Outline::doubtful)) {
        lines.add("A dashed outline is doubtful, and is not counted.");
      }
      lines.addAll(always);
      Scan scan = page.isPresent() ? catalogue.read(sheet.file(), sheet.page()) : NO_PAGE;
      int turns = page.map(PageFinder::turnsUpright).orElse(0);
      List<Outline> drawn =
          page.isPresent() ? turned(outlines, scan.image().bounds(), turns) : List.of();
      pdf.sheet(scan.rotate(turns), drawn, caption, lines, key(outlines, totals));
    }
    if (sheets.isEmpty()) {
      always.add(0, title + ": there are no places.");
      pdf.sheet(NO_PAGE, List.of(), title, always, key(List.of(), totals));
    }
    pdf.finish(title);
  }

  private static List<Outline> turned(List<Outline> outlines, Box page, int turns) {
    return outlines.stream()
        .map(o -> new Outline(Boxes.turn(o.box(), page, turns), o.names(), o.doubtful()))
        .toList();
  }

  private List<KeyRow> key(List<Outline> outlines, int[] totals) {
    int[] sure = count(outlines, false);
    int[] doubtful = count(outlines, true);
    List<KeyRow> key = new ArrayList<>();
    names.forEach(
        (name, i) -> {
          String text = String.format(Locale.ROOT, "%s: %,d", name, sure[i]);
          text += sheets.size() > 1 ? String.format(Locale.ROOT, " of %,d in all", totals[i]) : "";
          text += doubtful[i] > 0 ? String.format(Locale.ROOT, "; %,d doubtful", doubtful[i]) : "";
          if (names.size() <= LONGEST_KEY || sure[i] + doubtful[i] > 0) {
            key.add(new KeyRow(i, text));
          }
        });
    return key;
  }

  /** For each name, its sure places or its doubtful ones. */
  private int[] count(List<Outline> outlines, boolean doubtful) {
    int[] counts = new int[names.size()];
    for (Outline outline : outlines) {
      if (outline.doubtful() == doubtful) {
        outline.names().forEach(name -> counts[name]++);
      }
    }
    return counts;
  }
}

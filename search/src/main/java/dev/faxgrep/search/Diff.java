package dev.faxgrep.search;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.draw.Overlay;
import dev.faxgrep.engine.internal.diff.draw.Picture;
import dev.faxgrep.engine.internal.diff.draw.Picture.Colour;
import dev.faxgrep.ingest.write.PicturePdf;
import dev.faxgrep.ingest.write.PicturePng;
import dev.faxgrep.search.PageDiff.Status;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.diff.DiffPass;
import dev.faxgrep.search.internal.diff.DiffPass.Entry;
import dev.faxgrep.search.internal.diff.DiffSide;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What changed between two scanned revisions of a document, A and then B.
 *
 * <pre>{@code
 * Diff diff = Diff.of(Path.of("plan-rev-a.tif"), Path.of("plan-rev-b.tif"));
 * for (Change change : diff.changes()) {
 *   System.out.println(change.kind() + " " + change.box());
 * }
 * diff.writePng(out);
 * }</pre>
 *
 * <p>B may be shifted, skewed by up to 5 degrees, turned by right angles and at another resolution.
 * Speckle, ragged edges and heavier or lighter strokes are no changes. A diff keeps the changed ink
 * but not the pages, so writing its overlay reads the files again. Immutable.
 */
public final class Diff {
  /** Viewers do not open a PNG much taller than this many pages. */
  private static final int MAX_PNG_PAGES = 20;

  /** Stands in the overlay for a page that cannot be read. */
  private static final Scan MISSING =
      new Scan(RunImage.builder(1200).endRow().build(), Resolution.of(200));

  private final DiffSide.Opener openerA;
  private final DiffSide.Opener openerB;
  private final List<Entry> entries;
  private final List<Problem> problems;

  private Diff(DiffSide.Opener openerA, DiffSide.Opener openerB, int threads) throws IOException {
    this.openerA = openerA;
    this.openerB = openerB;
    try (DiffSide a = openerA.open();
        DiffSide b = openerB.open()) {
      entries = DiffPass.run(a, b, threads);
      problems = Stream.concat(a.problems().stream(), b.problems().stream()).distinct().toList();
    }
  }

  /** Compares two files page by page, on all cores. */
  public static Diff of(Path a, Path b) throws IOException {
    return of(a, b, List.of(), Runtime.getRuntime().availableProcessors());
  }

  /**
   * Compares two files page by page. What can be read of a damaged file is compared: see {@link
   * #problems}.
   *
   * @param passwords are tried on an encrypted PDF
   * @param threads the most pairs of pages to compare at once
   * @throws IOException if nothing of a file can be read
   */
  public static Diff of(Path a, Path b, List<String> passwords, int threads) throws IOException {
    List<String> kept = List.copyOf(passwords);
    return new Diff(
        () -> new DiffSide.OfFile(a, kept),
        () -> new DiffSide.OfFile(b, kept),
        Parallel.checkThreads(threads));
  }

  /** Compares two pages, on the calling thread. */
  public static Diff of(Scan a, Scan b) {
    try {
      return new Diff(() -> new DiffSide.OfScan(a), () -> new DiffSide.OfScan(b), 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether any page is other than {@link Status#SAME}. */
  public boolean differs() {
    return entries.stream().anyMatch(Diff::differs);
  }

  private static boolean differs(Entry entry) {
    return entry.page().status() != Status.SAME;
  }

  /** Every page of both revisions, paired and in order. */
  public List<PageDiff> pages() {
    return entries.stream().map(Entry::page).toList();
  }

  /** The changes on all pages. Pages that were inserted, dropped or are unrelated have none. */
  public List<Change> changes() {
    return entries.stream().flatMap(entry -> entry.page().changes().stream()).toList();
  }

  /**
   * The ink that was added or removed, as large as the change's box.
   *
   * @throws IllegalArgumentException if the change is not one of {@link #changes}
   */
  public RunImage ink(Change change) {
    for (Entry entry : entries) {
      List<Change> changes = entry.page().changes();
      int index = changes.isEmpty() ? -1 : change.number() - changes.get(0).number();
      if (index >= 0 && index < changes.size() && changes.get(index).equals(change)) {
        return entry.edits().get(index).ink();
      }
    }
    throw new IllegalArgumentException(change + " is from another diff");
  }

  /** The damage found in either file, which may itself have shown up as changes. */
  public List<Problem> problems() {
    return problems;
  }

  /**
   * Writes the overlay as a PNG, and leaves the stream open: common ink in grey, removed ink in
   * vermilion and added ink in blue, with the changes numbered. It holds the pages that differ, one
   * below the other, or the first page if none does.
   *
   * @throws IllegalArgumentException if over 20 pages differ, before anything is written
   */
  public void writePng(OutputStream out) throws IOException {
    List<Entry> shown =
        differs() ? entries.stream().filter(Diff::differs).toList() : entries.subList(0, 1);
    if (shown.size() > MAX_PNG_PAGES) {
      throw new IllegalArgumentException(
          "%s pages differ, and a PNG holds %s; write the overlay as a PDF"
              .formatted(shown.size(), MAX_PNG_PAGES));
    }
    try (DiffSide a = openerA.open();
        DiffSide b = openerB.open()) {
      PicturePng.write(shown.size(), i -> draw(shown.get(i), a, b), out);
    }
  }

  /** As {@link #writePng}, as a PDF with a page for each of {@link #pages}. */
  public void writePdf(OutputStream out) throws IOException {
    try (DiffSide a = openerA.open();
        DiffSide b = openerB.open()) {
      PicturePdf.write(entries.size(), i -> draw(entries.get(i), a, b), out);
    }
  }

  private Picture draw(Entry entry, DiffSide a, DiffSide b) throws IOException {
    PageDiff page = entry.page();
    String title = title(page);
    int first = page.changes().isEmpty() ? 1 : page.changes().get(0).number();
    return switch (page.status()) {
      case SAME, CHANGED -> Overlay.ofEdits(read(a, page.pageA()), entry.edits(), first, title);
      case DROPPED -> Overlay.ofPage(read(a, page.pageA()), Colour.REMOVED, title);
      case INSERTED -> Overlay.ofPage(read(b, page.pageB()), Colour.ADDED, title);
      case UNRELATED -> Overlay.ofUnrelated(read(a, page.pageA()), read(b, page.pageB()), title);
      case UNREADABLE -> Overlay.ofPage(MISSING, Colour.COMMON, title);
    };
  }

  private static Scan read(DiffSide side, int page) throws IOException {
    return side.read(page - 1).orElse(MISSING);
  }

  private String title(PageDiff page) {
    int count = page.changes().size();
    String what =
        switch (page.status()) {
          case SAME -> "NO CHANGES";
          case CHANGED -> count + (count == 1 ? " CHANGE" : " CHANGES");
          default -> page.status().name();
        };
    if (entries.size() == 1) {
      return what;
    }
    String inA = page.pageA() > 0 ? "A PAGE " + page.pageA() + " - " : "";
    String inB = page.pageB() > 0 ? "B PAGE " + page.pageB() + " - " : "";
    return inA + inB + what;
  }
}

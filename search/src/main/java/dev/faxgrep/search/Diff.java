package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.Revision;
import dev.faxgrep.engine.internal.diff.draw.Overlay;
import dev.faxgrep.ingest.report.ReportPdf;
import dev.faxgrep.ingest.write.PicturePng;
import dev.faxgrep.search.internal.diff.DiffPass.Entry;
import dev.faxgrep.search.internal.diff.DiffReport;
import dev.faxgrep.search.internal.diff.DiffSide;
import dev.faxgrep.search.internal.diff.Findings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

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
 * Speckle, ragged edges and heavier or lighter strokes are no changes, but one character is. Where
 * the scans are not good enough to show that, there are {@link #caveats}. A diff keeps the changed
 * ink but not the pages, so writing its overlay reads the files again. Immutable.
 */
public final class Diff {
  /** Viewers do not open a PNG much taller than this many pages. */
  private static final int MAX_PNG_PAGES = 20;

  private record OnePage(Scan scan) implements PageSource {
    @Override
    public int count() {
      return 1;
    }

    @Override
    public Optional<Scan> read(int page) {
      return Optional.of(scan);
    }
  }

  private final Findings findings;
  private final List<Entry> entries;

  private Diff(DiffSide.Opener a, DiffSide.Opener b, DiffOptions options) throws IOException {
    findings = Findings.of(a, b, options.settings());
    entries = findings.entries();
  }

  /** Compares two files page by page, on all cores. */
  public static Diff of(Path a, Path b) throws IOException {
    return of(a, b, new DiffOptions());
  }

  /**
   * Compares two files with those {@link DiffOptions#passwords} and {@link DiffOptions#threads}.
   */
  public static Diff of(Path a, Path b, List<String> passwords, int threads) throws IOException {
    return of(a, b, new DiffOptions().passwords(passwords).threads(threads));
  }

  /**
   * Compares two files page by page. What can be read of a damaged file is compared: see {@link
   * #problems}.
   *
   * @throws IOException if nothing of a file can be read
   */
  public static Diff of(Path a, Path b, DiffOptions options) throws IOException {
    List<String> passwords = options.settings().passwords;
    return new Diff(() -> DiffSide.open(a, passwords), () -> DiffSide.open(b, passwords), options);
  }

  /** Compares two revisions page by page, wherever their pages come from. */
  public static Diff of(PageSource a, PageSource b, DiffOptions options) throws IOException {
    return new Diff(() -> new DiffSide(a), () -> new DiffSide(b), options);
  }

  /** Compares two pages, on the calling thread. */
  public static Diff of(Scan a, Scan b) {
    return of(a, b, new DiffOptions());
  }

  /** Compares two pages with some options, on the calling thread. */
  public static Diff of(Scan a, Scan b, DiffOptions options) {
    try {
      return of(new OnePage(a), new OnePage(b), options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether any page is other than {@link PageDiff.Status#SAME}. */
  public boolean differs() {
    return entries.stream().anyMatch(Entry::differs);
  }

  /** Every page of both revisions, paired and in order. A moved one is where B has it. */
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

  /** Where an edit of one character could have been missed, in page order. */
  public List<Caveat> caveats() {
    return entries.stream().flatMap(entry -> entry.caveats().stream()).toList();
  }

  /**
   * Redraws B's page on a region of A's pixels, so that the two can be flipped between.
   *
   * @throws IllegalArgumentException unless the page is one of {@link #pages}, and was compared
   */
  public RunImage alignedB(PageDiff page, Box region) throws IOException {
    Revision revision = Objects.requireNonNull(compared(page).revision());
    try (DiffSide b = findings.b().open()) {
      return revision.redraw(Findings.read(b, page.pageB()), region);
    }
  }

  /**
   * Where the overlay has the tag of each of a page's {@linkplain PageDiff#edits edits}, in A's
   * pixels: beside the edit, and off the ink if there is room.
   *
   * @throws IllegalArgumentException unless the page is one of {@link #pages}, and was compared
   */
  public List<Box> tags(PageDiff page) throws IOException {
    Entry entry = compared(page);
    try (DiffSide a = findings.a().open()) {
      return Overlay.tags(Findings.read(a, page.pageA()), entry.tagged());
    }
  }

  private Entry compared(PageDiff page) {
    return entries.stream()
        .filter(entry -> entry.revision() != null && entry.page().equals(page))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("these pages are not two scans of one sheet"));
  }

  /** The damage found in either file. Nothing that it may account for is listed as a change. */
  public List<Problem> problems() {
    return findings.problems();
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
        differs() ? entries.stream().filter(Entry::differs).toList() : entries.subList(0, 1);
    if (shown.size() > MAX_PNG_PAGES) {
      throw new IllegalArgumentException(
          "%s pages differ, and a PNG holds %s; write the overlay as a PDF"
              .formatted(shown.size(), MAX_PNG_PAGES));
    }
    try (DiffSide a = findings.a().open();
        DiffSide b = findings.b().open()) {
      PicturePng.write(shown.size(), i -> findings.draw(shown.get(i), a, b), out);
    }
  }

  /**
   * As {@link #writePng}, as a PDF with a page for each of {@link #pages}. Each names both files,
   * their damage, and every setting that can hide a change.
   */
  public void writePdf(OutputStream out) throws IOException {
    try (DiffSide a = findings.a().open();
        DiffSide b = findings.b().open()) {
      ReportPdf pdf = new ReportPdf(out);
      for (Entry entry : entries) {
        pdf.page(findings.draw(entry, a, b), findings.notes(entry.page(), a, b));
      }
      pdf.finish("");
    }
  }

  /**
   * Writes a PDF that says what became of each page that differs, and shows each edit before and
   * after, and then that page's overlay. It leaves the stream open.
   */
  public void writeReport(OutputStream out) throws IOException {
    ReportPdf pdf = new ReportPdf(out);
    pdf.title("Changes");
    addTo(pdf);
    pdf.finish("Changes");
  }

  void addTo(ReportPdf pdf) throws IOException {
    DiffReport.write(findings, pdf);
  }
}

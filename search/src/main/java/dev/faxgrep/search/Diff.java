package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.Revision;
import dev.faxgrep.engine.internal.diff.change.Caution;
import dev.faxgrep.engine.internal.diff.draw.Overlay;
import dev.faxgrep.engine.internal.diff.draw.Picture;
import dev.faxgrep.engine.internal.diff.draw.Picture.Colour;
import dev.faxgrep.ingest.report.ReportPdf;
import dev.faxgrep.ingest.write.PicturePng;
import dev.faxgrep.search.PageDiff.Status;
import dev.faxgrep.search.internal.diff.DiffPass;
import dev.faxgrep.search.internal.diff.DiffPass.Entry;
import dev.faxgrep.search.internal.diff.DiffSide;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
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
 * Speckle, ragged edges and heavier or lighter strokes are no changes, but one character is. Where
 * the scans are not good enough to show that, there are {@link #caveats}. A diff keeps the changed
 * ink but not the pages, so writing its overlay reads the files again. Immutable.
 */
public final class Diff {
  /** Viewers do not open a PNG much taller than this many pages. */
  private static final int MAX_PNG_PAGES = 20;

  /** Stands in the overlay for a page that cannot be read. */
  private static final Scan MISSING =
      new Scan(RunImage.builder(1200).endRow().build(), Resolution.of(200));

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

  private final DiffSide.Opener openerA;
  private final DiffSide.Opener openerB;
  private final List<Box> ignored;
  private final Caution caution;
  private final List<Entry> entries;
  private final List<Problem> problems;

  private Diff(DiffSide.Opener openerA, DiffSide.Opener openerB, DiffOptions options)
      throws IOException {
    this.openerA = openerA;
    this.openerB = openerB;
    ignored = options.settings().ignored;
    caution = options.settings().caution;
    try (DiffSide a = openerA.open();
        DiffSide b = openerB.open()) {
      entries = DiffPass.run(a, b, options.settings());
      problems = Stream.concat(a.problems().stream(), b.problems().stream()).distinct().toList();
    }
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
    for (Entry entry : entries) {
      Revision revision = entry.revision();
      if (revision != null && entry.page().equals(page)) {
        try (DiffSide b = openerB.open()) {
          return revision.redraw(read(b, page.pageB()), region);
        }
      }
    }
    throw new IllegalArgumentException("these pages are not two scans of one sheet");
  }

  /** The damage found in either file. Nothing that it may account for is listed as a change. */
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

  /**
   * As {@link #writePng}, as a PDF with a page for each of {@link #pages}. Each names both files,
   * their damage, and every setting that can hide a change.
   */
  public void writePdf(OutputStream out) throws IOException {
    try (DiffSide a = openerA.open();
        DiffSide b = openerB.open()) {
      ReportPdf pdf = new ReportPdf(out);
      for (Entry entry : entries) {
        pdf.page(draw(entry, a, b), notes(entry.page(), a, b));
      }
      pdf.finish("");
    }
  }

  private List<String> notes(PageDiff page, DiffSide a, DiffSide b) {
    List<String> notes = new ArrayList<>(List.of("A: " + a.name(), "B: " + b.name()));
    notes.add(
        "Sensitivity: "
            + switch (caution) {
              case GREAT -> "low, which hides edits smaller than a letter";
              case USUAL -> "normal";
              case LITTLE -> "high";
            });
    if (!ignored.isEmpty()) {
      notes.add(
          "Ignored, in A's pixels: "
              + ignored.stream().map(Box::toString).collect(Collectors.joining("; ")));
    }
    page.damage().ifPresent(damage -> notes.add("Damaged: " + damage));
    if (page.damage().isEmpty() && !problems.isEmpty()) {
      notes.add("Damaged elsewhere: " + problems.get(0));
    }
    return notes;
  }

  private Picture draw(Entry entry, DiffSide a, DiffSide b) throws IOException {
    PageDiff page = entry.page();
    String title = title(entry);
    int first = page.changes().isEmpty() ? 1 : page.changes().get(0).number();
    return switch (page.status()) {
      case SAME, CHANGED ->
          Overlay.ofEdits(read(a, page.pageA()), entry.edits(), first, unseen(entry), title);
      case DROPPED -> Overlay.ofPage(read(a, page.pageA()), Colour.REMOVED, title);
      case INSERTED -> Overlay.ofPage(read(b, page.pageB()), Colour.ADDED, title);
      case UNRELATED -> Overlay.ofUnrelated(read(a, page.pageA()), read(b, page.pageB()), title);
      case UNREADABLE ->
          entry.revision() == null
              ? Overlay.ofPage(MISSING, Colour.COMMON, title)
              : Overlay.ofEdits(read(a, page.pageA()), List.of(), first, unseen(entry), title);
    };
  }

  private static Scan read(DiffSide side, int page) throws IOException {
    return side.read(page - 1).orElse(MISSING);
  }

  /** The regions that were ignored, and those with a caveat. */
  private List<Box> unseen(Entry entry) {
    return Stream.concat(ignored.stream(), entry.caveats().stream().map(Caveat::box)).toList();
  }

  private String title(Entry entry) {
    PageDiff page = entry.page();
    int count = page.changes().size();
    String what =
        switch (page.status()) {
          case SAME -> "NO CHANGES";
          case CHANGED -> count + (count == 1 ? " CHANGE" : " CHANGES");
          default -> page.status().name();
        };
    if (page.status() == Status.SAME || page.status() == Status.CHANGED) {
      boolean all = entry.caveats().isEmpty() && ignored.isEmpty() && caution != Caution.GREAT;
      what += all ? "" : " SEEN - NOT ALL COMPARED";
    }
    what += problems.isEmpty() ? "" : " - DAMAGED FILE";
    if (entries.size() == 1) {
      return what;
    }
    String inA = page.pageA() > 0 ? "A PAGE " + page.pageA() + " - " : "";
    String inB = page.pageB() > 0 ? "B PAGE " + page.pageB() + " - " : "";
    return inA + inB + what;
  }
}

package dev.faxgrep.search.internal.diff;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.register.Registration;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.ingest.report.ReportPdf;
import dev.faxgrep.ingest.report.ReportPdf.Crop;
import dev.faxgrep.search.Caveat;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.Edit;
import dev.faxgrep.search.PageDiff;
import dev.faxgrep.search.PageDiff.Status;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.internal.diff.DiffPass.Entry;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Lists a diff in a PDF: what became of each page that differs, each edit before and after, and
 * that page's overlay, which shows where they are.
 */
public final class DiffReport {

  /** The surroundings of an edit are a quarter of its size, and at least this many inches. */
  private static final double MIN_MARGIN_INCHES = 0.3;

  private final Findings findings;
  private final ReportPdf pdf;
  private final DiffSide sideA;
  private final DiffSide sideB;

  private DiffReport(Findings findings, ReportPdf pdf, DiffSide sideA, DiffSide sideB) {
    this.findings = findings;
    this.pdf = pdf;
    this.sideA = sideA;
    this.sideB = sideB;
  }

  /** Adds the part about two files. */
  public static void write(Findings findings, ReportPdf pdf) throws IOException {
    try (DiffSide a = findings.a().open();
        DiffSide b = findings.b().open()) {
      DiffReport report = new DiffReport(findings, pdf, a, b);
      report.summary();
      for (Entry entry : findings.entries()) {
        if (entry.differs() || !entry.caveats().isEmpty()) {
          report.page(entry);
        }
      }
    }
  }

  /** The changes of some pages in words, and their edits if those are fewer. */
  static String count(List<PageDiff> pages) {
    int changes = pages.stream().mapToInt(page -> page.changes().size()).sum();
    int edits = pages.stream().mapToInt(page -> page.edits().size()).sum();
    return changes == 0
        ? "no changes"
        : count(changes, "change") + (edits < changes ? " in " + count(edits, "edit") : "");
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private void summary() throws IOException {
    List<Entry> entries = findings.entries();
    pdf.setting("Before (A)", sideA.name() + ", " + count(sideA.pageCount(), "page"));
    pdf.setting("After (B)", sideB.name() + ", " + count(sideB.pageCount(), "page"));
    pdf.setting("Sensitivity", findings.sensitivity());
    if (!findings.ignored().isEmpty()) {
      pdf.setting("Ignored, in A's pixels", findings.ignoredRegions());
    }
    for (Problem problem : findings.problems()) {
      pdf.setting("Damaged", problem.toString());
    }
    for (Entry entry : entries) {
      if (entry.differs() || !entry.caveats().isEmpty()) {
        pdf.setting(name(entry.page()), outcome(entry));
      }
    }
    long same = entries.stream().filter(e -> !e.differs() && e.caveats().isEmpty()).count();
    pdf.setting("Unchanged", count(same, "page"));
  }

  private static String name(PageDiff page) {
    if (page.pageA() == 0) {
      return "Page " + page.pageB() + " of B";
    }
    boolean renumbered = page.pageB() > 0 && page.pageB() != page.pageA();
    return "Page " + page.pageA() + (renumbered ? " (" + page.pageB() + " in B)" : "");
  }

  private static String outcome(Entry entry) {
    PageDiff page = entry.page();
    int caveats = entry.caveats().size();
    return switch (page.status()) {
      case SAME, CHANGED, MOVED ->
          (page.moved() ? "moved; " : "")
              + count(List.of(page))
              + (caveats > 0 ? " seen, with " + count(caveats, "caveat") : "");
      case INSERTED -> "inserted: only B has it";
      case DROPPED -> "dropped: only A has it";
      case UNRELATED -> "unrelated: B has another page in its place";
      case UNREADABLE -> "could not be read in full";
    };
  }

  private void page(Entry entry) throws IOException {
    PageDiff page = entry.page();
    String heading = name(page) + ": " + outcome(entry);
    if (entry.revision() != null && !(page.changes().isEmpty() && entry.caveats().isEmpty())) {
      pdf.heading(heading);
      places(entry, entry.revision().registration());
    } else if (page.status() == Status.MOVED) {
      return;
    } else {
      pdf.newSheet(heading);
    }
    pdf.page(findings.draw(entry, sideA, sideB), findings.notes(page, sideA, sideB));
  }

  private void places(Entry entry, Registration registration) throws IOException {
    Scan a = Findings.read(sideA, entry.page().pageA());
    Scan b = Findings.read(sideB, entry.page().pageB()).rotate(registration.turns());
    for (Edit edit : entry.page().edits()) {
      String caption =
          edit.changes().stream().map(DiffReport::describe).collect(Collectors.joining(", "));
      show(caption, edit.box(), a, b, registration.warp());
    }
    for (Caveat caveat : entry.caveats()) {
      String caption = "Caveat: " + caveat.reason().message();
      if (caveat.reason() == Caveat.Reason.SPECK) {
        show(caption, caveat.box(), a, b, registration.warp());
      } else {
        pdf.paragraph(caption + " (box " + caveat.box() + ").");
      }
    }
  }

  private static String describe(Change change) {
    return change.number() + " " + change.kind().name().toLowerCase(Locale.ROOT);
  }

  private void show(String caption, Box box, Scan a, Scan b, Warp toB) throws IOException {
    double quarter =
        Math.min(box.width() / a.resolution().x(), box.height() / a.resolution().y()) / 4;
    double inches = Math.max(MIN_MARGIN_INCHES, quarter);
    Box view =
        Boxes.widen(
            box, (int) (2 * inches * a.resolution().x()), (int) (inches * a.resolution().y()));
    Box frame = Boxes.move(box, -view.x(), -view.y());
    // The view may reach outside A, where a crop could not.
    Scan before = new Scan(Warp.enlarging(1, 1).pull(a.image(), view), a.resolution());
    Scan after = new Scan(toB.pull(b.image(), view), a.resolution());
    pdf.beforeAndAfter(caption, "box " + box, new Crop(before, frame), new Crop(after, frame));
  }
}

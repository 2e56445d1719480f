package dev.faxgrep.search.internal.diff;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.change.Caution;
import dev.faxgrep.engine.internal.diff.draw.Overlay;
import dev.faxgrep.engine.internal.diff.draw.Picture;
import dev.faxgrep.engine.internal.diff.draw.Picture.Colour;
import dev.faxgrep.search.Caveat;
import dev.faxgrep.search.PageDiff;
import dev.faxgrep.search.PageDiff.Status;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.internal.diff.DiffPass.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a diff found, with the way back to its pages, and the overlay of each. */
public record Findings(
    DiffSide.Opener a,
    DiffSide.Opener b,
    List<Box> ignored,
    Caution caution,
    List<Entry> entries,
    List<Problem> problems) {

  /** Stands in the overlay for a page that cannot be read. */
  private static final Scan MISSING =
      new Scan(RunImage.builder(1200).endRow().build(), Resolution.of(200));

  /** Compares two revisions. */
  public static Findings of(DiffSide.Opener a, DiffSide.Opener b, DiffSettings settings)
      throws IOException {
    try (DiffSide inA = a.open();
        DiffSide inB = b.open()) {
      List<Entry> entries = DiffPass.run(inA, inB, settings);
      List<Problem> problems =
          Stream.concat(inA.problems().stream(), inB.problems().stream()).distinct().toList();
      return new Findings(a, b, settings.ignored, settings.caution, entries, problems);
    }
  }

  /** A page, counted from 1, or a blank strip if it cannot be read. */
  public static Scan read(DiffSide side, int page) throws IOException {
    return side.read(page - 1).orElse(MISSING);
  }

  /** The names of the two files, and all that can have hidden a change on a page. */
  public List<String> notes(PageDiff page, DiffSide inA, DiffSide inB) {
    List<String> notes = new ArrayList<>(List.of("A: " + inA.name(), "B: " + inB.name()));
    notes.add("Sensitivity: " + sensitivity());
    if (!ignored.isEmpty()) {
      notes.add("Ignored, in A's pixels: " + ignoredRegions());
    }
    page.damage().ifPresent(damage -> notes.add("Damaged: " + damage));
    if (page.damage().isEmpty() && !problems.isEmpty()) {
      notes.add("Damaged elsewhere: " + problems.get(0));
    }
    return notes;
  }

  String sensitivity() {
    return switch (caution) {
      case GREAT -> "low, which hides edits smaller than a letter";
      case USUAL -> "normal";
      case LITTLE -> "high";
    };
  }

  String ignoredRegions() {
    return ignored.stream().map(Box::toString).collect(Collectors.joining("; "));
  }

  /** The overlay of a page. */
  public Picture draw(Entry entry, DiffSide inA, DiffSide inB) throws IOException {
    PageDiff page = entry.page();
    String title = title(entry);
    return switch (page.status()) {
      case SAME, CHANGED, MOVED ->
          Overlay.ofEdits(read(inA, page.pageA()), entry.tagged(), unseen(entry), title);
      case DROPPED -> Overlay.ofPage(read(inA, page.pageA()), Colour.REMOVED, title);
      case INSERTED -> Overlay.ofPage(read(inB, page.pageB()), Colour.ADDED, title);
      case UNRELATED ->
          Overlay.ofUnrelated(read(inA, page.pageA()), read(inB, page.pageB()), title);
      case UNREADABLE ->
          entry.revision() == null
              ? Overlay.ofPage(MISSING, Colour.COMMON, title)
              : Overlay.ofEdits(read(inA, page.pageA()), List.of(), unseen(entry), title);
    };
  }

  /** The regions that were ignored, and those with a caveat. */
  private List<Box> unseen(Entry entry) {
    return Stream.concat(ignored.stream(), entry.caveats().stream().map(Caveat::box)).toList();
  }

  private String title(Entry entry) {
    PageDiff page = entry.page();
    boolean compared = List.of(Status.SAME, Status.CHANGED, Status.MOVED).contains(page.status());
    String what = compared ? DiffReport.count(List.of(page)) : page.status().name();
    if (compared && !(entry.caveats().isEmpty() && ignored.isEmpty() && caution != Caution.GREAT)) {
      what += " SEEN - NOT ALL COMPARED";
    }
    what = (page.moved() ? "MOVED - " : "") + what.toUpperCase(Locale.ROOT);
    what += problems.isEmpty() ? "" : " - DAMAGED FILE";
    if (entries.size() == 1) {
      return what;
    }
    String inA = page.pageA() > 0 ? "A PAGE " + page.pageA() + " - " : "";
    String inB = page.pageB() > 0 ? "B PAGE " + page.pageB() + " - " : "";
    return inA + inB + what;
  }
}

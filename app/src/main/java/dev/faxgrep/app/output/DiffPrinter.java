package dev.faxgrep.app.output;

import static dev.faxgrep.app.output.DiffFields.word;

import dev.faxgrep.search.Caveat;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.Diff;
import dev.faxgrep.search.FolderDiff.Pair;
import dev.faxgrep.search.PageDiff;
import dev.faxgrep.search.PageDiff.Status;
import dev.faxgrep.search.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints the results of {@code diff} as text, JSON Lines or CSV. For one thread at a time. */
public final class DiffPrinter {
  /** The most places that a caveat names. JSON and CSV have them all. */
  private static final int MOST_PLACES = 4;

  private final Terminal terminal;
  private final boolean json;
  private final @Nullable CsvTable table;

  /** Starts the results, which for two folders name the files. */
  public DiffPrinter(Terminal terminal, boolean json, boolean csv, boolean folders) {
    this.terminal = terminal;
    this.json = json;
    Stream<String> files = folders ? Stream.of("a", "b", "file") : Stream.empty();
    table = csv ? terminal.csv(Stream.concat(DiffFields.COLUMNS.stream(), files).toList()) : null;
  }

  /** Prints the changes between two files, and notes the caveats. */
  public void print(Diff diff, @Nullable Pair files) {
    String prefix = files == null ? "" : files.a() + ": ";
    for (PageDiff page : diff.pages()) {
      boolean renumbered = page.pageA() != page.pageB();
      String where = "page " + page.pageA() + (renumbered ? " (" + page.pageB() + " in B)" : "");
      if (page.moved()) {
        Fields fields = DiffFields.withPages(Fields.ofType("moved"), page);
        print(withFiles(fields, files), prefix + where + ": moved");
      }
      for (Map.Entry<Change, Fields> each : DiffFields.ofChanges(page).entrySet()) {
        Change change = each.getKey();
        String text =
            "%s: #%s %-7s %s".formatted(where, change.number(), word(change.kind()), change.box());
        print(withFiles(each.getValue(), files), prefix + text);
      }
      if (isWholePage(page.status())) {
        String which =
            page.pageA() == 0
                ? "page " + page.pageB() + " of B"
                : page.pageB() == 0 ? "page " + page.pageA() : where;
        Fields fields = DiffFields.withPages(Fields.ofType(word(page.status())), page);
        print(withFiles(fields, files), prefix + which + ": " + word(page.status()));
      }
    }
    for (Problem problem : json ? diff.problems() : List.<Problem>of()) {
      print(withFiles(Fields.ofProblem(problem).put("damage", problem.cause()), files), null);
    }
    diff.caveats().forEach(caveat -> print(withFiles(DiffFields.of(caveat), files), null));
    for (Caveat.Reason reason : Caveat.Reason.values()) {
      List<Caveat> caveats = diff.caveats().stream().filter(c -> c.reason() == reason).toList();
      if (!caveats.isEmpty()) {
        terminal.note(prefix + "caveat: " + reason.message() + " (" + places(caveats) + ")");
      }
    }
  }

  /** Prints a file that only the folder {@code side} has. */
  public void printUnpaired(Path file, String side) {
    print(Fields.ofType("unpaired").put("file", file.toString()), file + ": only in " + side);
  }

  /** The verdict on two files, in a line. */
  public static String verdict(Diff diff) {
    List<String> parts = new ArrayList<>();
    int changes = diff.changes().size();
    int edits = diff.pages().stream().mapToInt(page -> page.edits().size()).sum();
    if (changes > 0) {
      parts.add(
          Terminal.count(changes, "change")
              + (edits < changes ? " in " + Terminal.count(edits, "edit") : ""));
    }
    long moved = diff.pages().stream().filter(PageDiff::moved).count();
    if (moved > 0) {
      parts.add(Terminal.count(moved, "moved page"));
    }
    for (Status status : Status.values()) {
      long pages = diff.pages().stream().filter(page -> page.status() == status).count();
      if (pages > 0 && isWholePage(status)) {
        parts.add(Terminal.count(pages, word(status) + " page"));
      }
    }
    if (!diff.problems().isEmpty()) {
      return (parts.isEmpty() ? "no changes seen" : String.join(", ", parts))
          + ", in what could be read of a damaged file";
    } else if (diff.caveats().isEmpty()) {
      return parts.isEmpty() ? "no changes" : String.join(", ", parts);
    }
    return (parts.isEmpty() ? "no changes seen" : String.join(", ", parts))
        + ", with "
        + Terminal.count(diff.caveats().size(), "caveat");
  }

  private void print(Fields fields, @Nullable String text) {
    if (table != null) {
      table.write(fields);
    } else if (json) {
      terminal.json(fields);
    } else if (text != null) {
      terminal.print(text);
    }
  }

  private static Fields withFiles(Fields fields, @Nullable Pair files) {
    return files == null
        ? fields
        : fields.put("a", files.a().toString()).put("b", files.b().toString());
  }

  private static String places(List<Caveat> caveats) {
    List<String> places = new ArrayList<>();
    for (Caveat caveat : caveats.subList(0, Math.min(caveats.size(), MOST_PLACES))) {
      boolean whole = caveat.reason() == Caveat.Reason.COARSE;
      places.add("page " + caveat.pageA() + (whole ? "" : " at " + caveat.box()));
    }
    if (caveats.size() > MOST_PLACES) {
      places.add("and " + (caveats.size() - MOST_PLACES) + " more");
    }
    return String.join("; ", places);
  }

  private static boolean isWholePage(Status status) {
    return status != Status.SAME && status != Status.CHANGED && status != Status.MOVED;
  }
}

package dev.faxgrep.app.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.Diff;
import dev.faxgrep.search.PageDiff;
import dev.faxgrep.search.PageDiff.Status;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep diff}. */
@Command(
    name = "diff",
    header = "Show what changed between two scanned revisions.",
    description = {
      "Lays B over A, whatever its shift, skew, resolution or quarter turn, and lists what was"
          + " added and removed as x,y,width,height in A's pixels. Speckle and heavier or lighter"
          + " strokes are ignored. Inserted, dropped and unrelated pages are named as such.",
      ""
    },
    footer = {
      "  faxgrep diff plan-rev-a.tif plan-rev-b.tif",
      "  faxgrep diff plan-rev-a.tif plan-rev-b.tif --out changes.png",
      "  faxgrep diff contract.pdf returned-fax.tif --out changes.pdf --json",
      "",
      "Exit status: 0 no changes, 1 they differ, 2 an error or a damaged file."
    })
public final class DiffCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = "The earlier revision.")
  Path a;

  @Parameters(index = "1", paramLabel = "B", description = "The later revision.")
  Path b;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Draw the changes, removed in vermilion and added in blue. A .pdf has every page;"
              + " a .png has those that differ, one below the other.")
  @Nullable Path out;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  @Mixin Passwords passwords;

  public DiffCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    if (out != null) {
      checkOverlay(out);
    }
    Diff diff = Diff.of(a, b, passwords.read(), threads());
    diff.problems().forEach(this::problem);
    diff.pages().forEach(json ? this::printJson : this::print);
    terminal.note(summary(diff));
    if (out != null) {
      writeOverlay(diff, out);
    }
    return diff.differs() ? NO : OK;
  }

  private void print(PageDiff page) {
    boolean moved = page.pageA() != page.pageB();
    String where = "page " + page.pageA() + (moved ? " (" + page.pageB() + " in B)" : "");
    for (Change change : page.changes()) {
      terminal.print(
          "%s: #%s %-7s %s".formatted(where, change.number(), word(change.kind()), change.box()));
    }
    switch (page.status()) {
      case INSERTED -> terminal.print("page " + page.pageB() + " of B: inserted");
      case DROPPED -> terminal.print("page " + page.pageA() + ": dropped");
      case UNRELATED, UNREADABLE -> terminal.print(where + ": " + word(page.status()));
      case SAME, CHANGED -> {}
    }
  }

  private void printJson(PageDiff page) {
    for (Change change : page.changes()) {
      Fields line = Fields.ofType("change").put("kind", word(change.kind()));
      terminal.json(withPages(line, page).box(change.box()).put("number", change.number()));
    }
    if (isWholePage(page.status())) {
      terminal.json(withPages(Fields.ofType(word(page.status())), page));
    }
  }

  private static Fields withPages(Fields line, PageDiff page) {
    if (page.pageA() > 0) {
      line.put("page", page.pageA());
    }
    return page.pageB() > 0 ? line.put("pageB", page.pageB()) : line;
  }

  private static String summary(Diff diff) {
    List<String> parts = new ArrayList<>();
    if (!diff.changes().isEmpty()) {
      parts.add(Terminal.count(diff.changes().size(), "change"));
    }
    for (Status status : Status.values()) {
      long pages = diff.pages().stream().filter(page -> page.status() == status).count();
      if (pages > 0 && isWholePage(status)) {
        parts.add(Terminal.count(pages, word(status) + " page"));
      }
    }
    return parts.isEmpty() ? "no changes" : String.join(", ", parts);
  }

  private static boolean isWholePage(Status status) {
    return status != Status.SAME && status != Status.CHANGED;
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** Refuses a bad {@code --out} before the work, not after. */
  private void checkOverlay(Path file) throws IOException {
    for (Path input : List.of(a, b)) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new IOException(file + ": is one of the files to compare; give --out another name");
      }
    }
    if (!endsWith(file, ".png") && !endsWith(file, ".pdf")) {
      throw new IOException(file + ": the overlay is a PNG or a PDF; end its name in .png or .pdf");
    }
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": is a folder; give --out the name of a file");
    }
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
      throw new IOException(file + ": its folder does not exist; create it first");
    }
  }

  private static boolean endsWith(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** Writes beside the file and then renames, so that a failure leaves an earlier overlay whole. */
  private static void writeOverlay(Diff diff, Path file) throws IOException {
    Path partial = file.resolveSibling(".faxgrep-" + Long.toHexString(System.nanoTime()) + ".part");
    try {
      try (OutputStream stream =
          new BufferedOutputStream(Files.newOutputStream(partial, CREATE_NEW))) {
        if (endsWith(file, ".pdf")) {
          diff.writePdf(stream);
        } else {
          diff.writePng(stream);
        }
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException e) {
      throw new IOException(
          file + ": cannot be written; check its name and its folder's rights", e);
    } catch (IOException e) {
      throw new IOException(file + ": was not written: " + e.getMessage(), e);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}

package dev.faxgrep.app.cli;

import static dev.faxgrep.app.output.Terminal.count;

import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.HitPrinter;
import dev.faxgrep.app.output.MarkFields;
import dev.faxgrep.app.output.StepProgress;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.IndexSummary;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.SavedMark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep index}. */
@Command(
    name = "index",
    header = "Add scans to a catalogue, or bring it up to date.",
    description = {
      "Reads TIFF, PDF, PNG, JPEG, raw fax and other scans, also inside archives, mail, Outlook messages, documents and PDFs,"
          + " with the text beside each, and the Bates numbers and documents of load files. It reads only"
          + " those that are new or changed. A file that cannot be read is named, the rest is indexed, and the exit status"
          + " is 2. If it is stopped, the same command finishes the job.",
      ""
    },
    footer = {
      "  faxgrep index catalogue ~/scans",
      "  faxgrep index catalogue /mnt/archive --prune --password-file passwords.txt",
      "  faxgrep index catalogue faxes.zip inbox.mbox VOL001/DATA/VOL001.opt",
      "  faxgrep index catalogue /srv/scanner --watch --exclude '*.pst'"
    })
public final class IndexCommand extends Subcommand {
  /** The kinds of other files that fit in the summary's line. JSON has them all. */
  private static final int NAMED_KINDS = 8;

  @Parameters(index = "0", paramLabel = "CATALOGUE", description = "Its folder; made if missing.")
  Path catalogue;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files and folders of scans.")
  List<Path> paths;

  @Option(names = "--watch", description = "Go on indexing what arrives, until stopped.")
  boolean watch;

  @Option(
      names = "--prune",
      description = "Drop files that are gone, unless all of a folder's are.")
  boolean prune;

  @Option(names = "--force", description = "Let --prune drop all that a folder had.")
  boolean force;

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Leave these files and members alone. May be repeated.")
  List<String> excluded = new ArrayList<>();

  @Option(
      names = "--json",
      description = "Print problems, marks found and the summary as JSON Lines.")
  boolean json;

  @Mixin Passwords passwords;

  public IndexCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    if (catalogue.toString().isEmpty() || paths.contains(Path.of(""))) {
      throw new IllegalArgumentException("a path is empty; give . for the working folder");
    }
    Indexer indexer =
        new Indexer(catalogue)
            .threads(threads())
            .passwords(passwords.read())
            .prune(prune)
            .force(force)
            .onMoved(this::reportMove)
            .onWarning((file, text) -> terminal.warn(file + ": " + text))
            .onProblem(this::report);
    excluded.forEach(indexer::exclude);
    indexer.onFound((mark, hit) -> report(mark, hit, indexer));
    long start = System.nanoTime();
    try (CtrlC ctrlC = new CtrlC(indexer::stop)) {
      if (watch) {
        terminal.note("Watching; Ctrl-C stops.");
        indexer.watch(paths, summary -> print(summary, ""));
      } else {
        IndexSummary summary = index(indexer);
        print(summary, String.format(Locale.ROOT, " in %.1f s", (System.nanoTime() - start) / 1e9));
        if (ctrlC.wasPressed()) {
          terminal.note("Stopped. That much is saved; the same command finishes the job.");
        }
      }
    }
    return OK;
  }

  private IndexSummary index(Indexer indexer) throws IOException {
    if (!terminal.isInteractive()) {
      return indexer.index(paths);
    }
    try (StepProgress bar = new StepProgress()) {
      return indexer.onProgress((done, total) -> bar.update("Indexing", done, total)).index(paths);
    }
  }

  private void reportMove(String from, String to) {
    if (json) {
      terminal.json(Fields.ofType("moved").put("file", to).put("from", from));
    }
  }

  private void report(Problem problem) {
    problem(problem);
    if (json) {
      terminal.json(Fields.ofProblem(problem));
    }
  }

  private void report(SavedMark mark, Hit hit, Indexer indexer) {
    if (json) {
      terminal.json(MarkFields.found(mark, hit));
    } else {
      terminal.print("Found " + mark.name() + ": " + HitPrinter.where(hit));
    }
    terminal.flush();
    if (terminal.isReaderGone()) {
      indexer.stop(); // So the hits stay owed, and are not lost with the program that routed them.
    }
  }

  private void print(IndexSummary summary, String time) {
    if (json) {
      terminal.json(
          Fields.ofType("summary")
              .put("files", summary.files())
              .put("pages", summary.pages())
              .put("binarised", summary.binarised())
              .put("rendered", summary.rendered())
              .put("unchanged", summary.unchanged())
              .put("ignored", summary.ignored())
              .put("pruned", summary.pruned())
              .put("skipped", summary.skipped())
              .put("damaged", summary.damaged())
              .put("moved", summary.moved())
              .put("ignoredKinds", summary.ignoredKinds()));
    } else {
      List<String> parts = new ArrayList<>();
      parts.add(
          "Indexed "
              + count(summary.pages(), "page")
              + " of "
              + count(summary.files(), "file")
              + time);
      mention(parts, summary.binarised(), "page", "binarised");
      mention(parts, summary.rendered(), "page", "rendered");
      mention(parts, summary.unchanged(), "file", "unchanged");
      mention(parts, summary.moved(), "file", "moved");
      mention(
          parts,
          summary.ignored(),
          "other file",
          "ignored (" + kinds(summary.ignoredKinds()) + ")");
      mention(parts, summary.pruned(), "file", "pruned");
      mention(parts, summary.skipped(), "file", "skipped");
      mention(parts, summary.damaged(), "file", "damaged");
      terminal.print(String.join("; ", parts) + ".");
    }
    terminal.flush();
  }

  private static String kinds(Map<String, Long> counts) {
    return counts.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(NAMED_KINDS)
            .map(
                kind ->
                    String.format(
                        Locale.ROOT,
                        "%,d %s",
                        kind.getValue(),
                        kind.getKey().isEmpty() ? "without extension" : kind.getKey()))
            .collect(Collectors.joining(", "))
        + (counts.size() > NAMED_KINDS
            ? ", and " + count(counts.size() - NAMED_KINDS, "more kind")
            : "");
  }

  private static void mention(List<String> parts, long number, String noun, String fate) {
    if (number > 0) {
      parts.add(count(number, noun) + " " + fate);
    }
  }
}

package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.StepProgress;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep upgrade}. */
@Command(
    name = "upgrade",
    header = "Convert a catalogue to the newest format, which detect needs.",
    description = {
      "Works in place, needs none of the scans, and takes about as long as indexing them did."
          + " Searches go on meanwhile. If it is stopped, the same command finishes the job."
          + " Earlier versions of faxgrep cannot open the catalogue afterwards.",
      ""
    },
    footer = "  faxgrep upgrade catalogue")
public final class UpgradeCommand extends Subcommand {
  /** Where no bar can be drawn, a line is printed after each of so many parts of the work. */
  private static final int PROGRESS_LINES = 10;

  @Parameters(paramLabel = "CATALOGUE", description = "A catalogue, or a folder of shards.")
  Path folder;

  @Option(names = "--json", description = "Print problems and the summary as JSON Lines.")
  boolean json;

  private long partsShown;

  /** A command that prints to a terminal. */
  public UpgradeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    Indexer indexer = new Indexer(folder).threads(threads()).onProblem(this::report);
    try (CtrlC ctrlC = new CtrlC(indexer::stop)) {
      long pages;
      try (StepProgress bar = new StepProgress()) {
        pages = indexer.onProgress((done, total) -> show(bar, done, total)).upgrade();
      }
      print(pages);
      if (ctrlC.wasPressed()) {
        terminal.note("Stopped. That much is saved; the same command finishes the job.");
      }
    }
    return OK;
  }

  private void show(StepProgress bar, long done, long total) {
    if (terminal.isInteractive()) {
      bar.update("Upgrading", done, total);
    } else if (done < total && done * PROGRESS_LINES / total > partsShown) {
      partsShown = done * PROGRESS_LINES / total;
      terminal.note("Upgrading: " + done * 100 / total + "% of " + Terminal.count(total, "file"));
    }
  }

  private void report(Problem problem) {
    problem(problem);
    if (json) {
      terminal.json(Fields.ofProblem(problem));
    }
  }

  private void print(long pages) throws IOException {
    int format;
    try (Catalogue catalogue = Catalogue.open(folder)) {
      format = catalogue.info().formatVersion();
    }
    if (json) {
      terminal.json(Fields.ofType("summary").put("pages", pages).put("formatVersion", format));
    } else {
      terminal.print(
          "Upgraded "
              + Terminal.count(pages, "page")
              + "; the catalogue is in format "
              + format
              + ".");
    }
    terminal.flush();
  }
}

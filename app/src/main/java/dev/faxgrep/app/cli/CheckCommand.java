package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep check}. */
@Command(
    name = "check",
    header = "Verify every checksum and every page of a catalogue.",
    description = {"Names what is damaged, and then exits 2. It changes nothing.", ""},
    footer = "  faxgrep check catalogue")
public final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "CATALOGUE", description = "A catalogue, or a folder of shards.")
  Path folder;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  private long faults;
  private long markFaults;

  public CheckCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    long pages = Catalogue.check(folder, this::print);
    if (json) {
      terminal.json(Fields.ofType("summary").put("pages", pages).put("damaged", faults));
    } else if (faults == 0) {
      terminal.print("The catalogue is sound: " + Terminal.count(pages, "page") + " checked.");
    }
    terminal.flush();
    if (faults > 0 && faults == markFaults) {
      trouble(
          folder
              + ": "
              + Terminal.count(faults, "saved mark")
              + " cannot be read, and all else is sound; restore just the"
              + " files named from a backup. What is indexed meanwhile is then reported for them");
    } else if (faults > 0) {
      trouble(
          folder
              + ": the catalogue is damaged, with "
              + Terminal.count(pages, "page")
              + " still readable; restore it from a backup, or index the scans into a new one"
              + " and copy the saved marks, faxgrep-mark-*.bin, into that");
    }
    return OK;
  }

  private void print(Problem damage) {
    faults++;
    markFaults += damage.file().matches("(?s).*faxgrep-mark-[^/\\\\]*\\.bin") ? 1 : 0;
    if (json) {
      terminal.json(Fields.ofProblem(damage));
    } else {
      terminal.print(damage.toString());
    }
  }
}

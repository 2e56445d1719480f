package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Indexer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep remove}. */
@Command(
    name = "remove",
    header = "Drop files or folders from a catalogue.",
    description = {"The scans themselves are not touched, and need not exist.", ""},
    footer = "  faxgrep remove catalogue ~/scans/drafts ~/scans/old.pdf")
public final class RemoveCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "CATALOGUE", description = "The catalogue's folder.")
  Path catalogue;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "PATH", description = "What to drop.")
  List<Path> paths;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  public RemoveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    long files =
        new Indexer(catalogue)
            .onProblem(this::problem)
            .onWarning((path, text) -> terminal.note(path + ": " + text))
            .remove(paths);
    if (json) {
      terminal.json(Fields.ofType("summary").put("removed", files));
    } else {
      terminal.print("Removed " + Terminal.count(files, "file") + ".");
    }
    return OK;
  }
}

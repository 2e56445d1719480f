package dev.faxgrep.app.cli;

import static dev.faxgrep.app.output.Terminal.count;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.CatalogueInfo;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep info}. */
@Command(
    name = "info",
    header = "Say what a catalogue holds, and what it could not read.",
    footer = {"  faxgrep info catalogue", "  faxgrep info catalogue --problems"})
public final class InfoCommand extends Subcommand {
  @Parameters(paramLabel = "CATALOGUE", description = "A catalogue, or a folder of shards.")
  Path folder;

  @Option(names = "--problems", description = "List each skipped or damaged file, with the cause.")
  boolean problems;

  @Option(names = "--files", description = "List each file, with its pages.")
  boolean files;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  public InfoCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    try (Catalogue catalogue = Catalogue.open(folder)) {
      if (files || problems) {
        try (Stream<FileInfo> all = catalogue.files()) {
          all.forEachOrdered(this::print);
        }
      } else {
        print(catalogue.info());
      }
    }
    return OK;
  }

  private void print(FileInfo file) {
    if (files && file.pages() > 0) {
      if (json) {
        terminal.json(Fields.ofType("file").put("file", file.file()).put("pages", file.pages()));
      } else {
        terminal.print(file.file() + "  " + count(file.pages(), "page"));
      }
    }
    file.problem().filter(problem -> problems).ifPresent(this::print);
  }

  private void print(Problem problem) {
    if (json) {
      terminal.json(Fields.ofProblem(problem));
    } else {
      terminal.print(problem.toString());
    }
  }

  private void print(CatalogueInfo info) {
    if (json) {
      terminal.json(
          new Fields()
              .put("files", info.files())
              .put("pages", info.pages())
              .put("bytes", info.bytes())
              .put("formatVersion", info.formatVersion())
              .put("skipped", info.skipped())
              .put("damaged", info.damaged())
              .put("outdated", info.outdated()));
      return;
    }
    terminal.print(
        String.format(
            Locale.ROOT,
            "%s of %s; %,.1f MB; format %d",
            count(info.pages(), "page"),
            count(info.files(), "file"),
            info.bytes() / 1e6,
            info.formatVersion()));
    if (info.skipped() + info.damaged() > 0) {
      terminal.print(
          count(info.skipped(), "file")
              + " skipped and "
              + info.damaged()
              + " damaged; --problems lists them");
    }
    if (info.outdated() > 0) {
      terminal.print(
          count(info.outdated(), "file")
              + (info.outdated() == 1 ? " waits" : " wait")
              + " to be read again, as this version reads them better; run faxgrep index as before");
    }
  }
}

package dev.faxgrep.app.cli;

import dev.faxgrep.app.flags.OutputFlags;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.ImageFormat;
import dev.faxgrep.search.PageInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep export}. */
@Command(
    name = "export",
    header = "Write a catalogue's pages as images.",
    description = {"Page 2 of letter.tif becomes letter.tif-2.png. No source file is needed.", ""},
    footer = {
      "  faxgrep export catalogue --to pages",
      "  faxgrep export catalogue --to pages --format tiff --json"
    })
public final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "CATALOGUE", description = "A catalogue, or a folder of shards.")
  Path folder;

  @Option(names = "--to", paramLabel = "DIR", required = true, description = "Where to write.")
  Path to;

  @Option(names = "--format", paramLabel = "NAME", description = "png (default), pbm or tiff.")
  ImageFormat format = ImageFormat.PNG;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  @Mixin OutputFlags outputs;

  public ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    try (Catalogue catalogue = Catalogue.open(folder)) {
      catalogue.export(to, format, threads(), outputs.sparing(List.of()), this::print);
    }
    return OK;
  }

  private void print(PageInfo page, Path image) {
    if (json) {
      Fields line =
          new Fields()
              .put("file", page.file())
              .put("page", page.page())
              .put("image", image.toString());
      page.label().ifPresent(label -> line.put("label", label));
      page.damage().ifPresent(damage -> line.put("damage", damage));
      terminal.json(line);
    } else {
      terminal.print(image + page.damage().map(damage -> "  (" + damage + ")").orElse(""));
    }
  }
}

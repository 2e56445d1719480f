package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Handover;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Outputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags {@code --report}, {@code --pages} and {@code --overlay}, and the files that they name.
 */
final class HandoverFiles {
  @Option(
      names = "--report",
      paramLabel = "FILE.pdf",
      description = "Write a report: the query, the settings, and each hit with its crop.")
  @Nullable Path report;

  @Option(
      names = "--pages",
      paramLabel = "FILE.pdf",
      description = "Write the pages that have hits.")
  @Nullable Path pages;

  @Option(
      names = "--overlay",
      paramLabel = "FILE.csv",
      description =
          "Write a row for each document of a production that has hits, for a review tool.")
  @Nullable Path overlay;

  boolean isWanted() {
    return report != null || pages != null || overlay != null;
  }

  /** Refuses, before any search, a file that cannot or must not be written. */
  void check(Outputs outputs) throws IOException {
    List<Path> files = Stream.of(report, pages, overlay).filter(Objects::nonNull).toList();
    if (files.stream().map(file -> file.toAbsolutePath().normalize()).distinct().count()
        < files.size()) {
      throw new IllegalArgumentException(
          files.get(1) + ": give --report, --pages and --overlay a file each");
    }
    for (Path file : files) {
      outputs.check(file, file.equals(overlay) ? Outputs.Format.CSV : Outputs.Format.PDF);
    }
  }

  void write(Handover handover, Catalogue catalogue, Outputs outputs, Terminal terminal)
      throws IOException {
    if (overlay != null) {
      outputs.write(overlay, Outputs.Format.CSV, handover::writeOverlay);
      if (handover.hitsInNoDocument() > 0) {
        terminal.note(
            overlay
                + ": leaves out "
                + Terminal.count(handover.hitsInNoDocument(), "hit")
                + " that no load file puts in a document");
      }
    }
    if (report != null) {
      outputs.write(report, Outputs.Format.PDF, out -> handover.writeReport(catalogue, out));
    }
    if (pages != null) {
      outputs.write(pages, Outputs.Format.PDF, out -> handover.writePages(catalogue, out));
    }
  }
}

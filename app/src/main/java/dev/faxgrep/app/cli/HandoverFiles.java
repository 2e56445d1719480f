package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Handover;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Outputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags {@code --report} and {@code --pages}, and the files that they name. */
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

  boolean isWanted() {
    return report != null || pages != null;
  }

  /** Refuses, before any search, a file that cannot or must not be written. */
  void check(Outputs outputs) throws IOException {
    List<Path> files = Stream.of(report, pages).filter(Objects::nonNull).toList();
    if (files.stream().map(file -> file.toAbsolutePath().normalize()).distinct().count()
        < files.size()) {
      throw new IllegalArgumentException(pages + ": give --report and --pages a file each");
    }
    for (Path file : files) {
      outputs.check(file, Outputs.Format.PDF);
    }
  }

  void write(Handover handover, Catalogue catalogue, Outputs outputs) throws IOException {
    if (report != null) {
      outputs.write(report, Outputs.Format.PDF, out -> handover.writeReport(catalogue, out));
    }
    if (pages != null) {
      outputs.write(pages, Outputs.Format.PDF, out -> handover.writePages(catalogue, out));
    }
  }
}

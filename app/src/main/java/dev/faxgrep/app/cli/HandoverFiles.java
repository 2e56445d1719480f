package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Handover;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Outputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the files to hand over of a search. */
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
      names = "--marked",
      paramLabel = "FILE.pdf",
      description = "Write those pages in their own order, with the hits outlined and a key.")
  @Nullable Path marked;

  @Option(
      names = "--overlay",
      paramLabel = "FILE.csv",
      description =
          "Write a row for each document of a production that has hits, for a review tool.")
  @Nullable Path overlay;

  boolean isWanted() {
    return report != null || pages != null || marked != null || overlay != null;
  }

  /** Refuses, before any search, a file that cannot or must not be written. */
  void check(Outputs outputs) throws IOException {
    for (Path file :
        distinct("--report, --pages, --marked and --overlay", report, pages, marked, overlay)) {
      outputs.check(file, file.equals(overlay) ? Outputs.Format.CSV : Outputs.Format.PDF);
    }
  }

  /** The files that some flags were given, of which no two may be the same. */
  static List<Path> distinct(String flags, @Nullable Path... given) {
    List<Path> files = Stream.of(given).filter(Objects::nonNull).toList();
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new IllegalArgumentException(file + ": give " + flags + " a file each");
      }
    }
    return files;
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
    if (marked != null) {
      outputs.write(marked, Outputs.Format.PDF, out -> handover.writeMarked(catalogue, out));
    }
  }
}

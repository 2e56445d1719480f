package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Handover;
import dev.faxgrep.search.Catalogue;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags {@code --report} and {@code --pages}, and the files that they name. */
final class HandoverFiles {
  @FunctionalInterface
  private interface Content {
    void write(Catalogue catalogue, OutputStream out) throws IOException;
  }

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

  /** Refuses, before any search, a file that cannot be written or that is somebody's scan. */
  void check(Catalogue catalogue, List<String> queries) throws IOException {
    List<Path> files =
        Stream.of(report, pages).filter(Objects::nonNull).map(HandoverFiles::whole).toList();
    if (files.stream().distinct().count() < files.size()) {
      throw new IllegalArgumentException(pages + ": give --report and --pages a file each");
    }
    for (Path file : files) {
      refuseScan(file, catalogue, queries);
      Path place = Files.exists(file) ? file : file.resolveSibling(".");
      if (Files.isDirectory(file) || !Files.isWritable(place)) {
        throw new IOException(
            file + ": cannot write here; name a file in a folder that you may write to");
      }
    }
  }

  /** Refuses a PDF that would be written over a query or a scan. */
  static void refuseScan(Path pdf, Catalogue catalogue, List<String> queries) throws IOException {
    Path file = whole(pdf);
    if (catalogue.nameOf(file).isPresent()
        || queries.stream().map(Path::of).map(HandoverFiles::whole).anyMatch(file::equals)) {
      throw new IOException(file + ": this is a query or one of the scans; name a new file");
    }
  }

  private static Path whole(Path file) {
    return file.toAbsolutePath().normalize();
  }

  void write(Handover handover, Catalogue catalogue) throws IOException {
    write(report, catalogue, handover::writeReport);
    write(pages, catalogue, handover::writePages);
  }

  private static void write(@Nullable Path file, Catalogue catalogue, Content content)
      throws IOException {
    if (file == null) {
      return;
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.write(catalogue, out);
    } catch (IOException e) {
      throw new IOException(
          file + ": this PDF is incomplete (" + e.getMessage() + "); mend that and search again",
          e);
    }
  }
}

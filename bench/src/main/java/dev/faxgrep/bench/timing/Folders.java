package dev.faxgrep.bench.timing;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.PageInfo;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists, samples and writes scans. */
final class Folders {
  private Folders() {}

  /** The scans among some files and under some folders, each folder's in order of name. */
  static List<Path> scans(List<Path> paths) throws IOException {
    List<Path> scans = new ArrayList<>();
    for (Path path : paths) {
      try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
        files
            .filter(file -> Files.isRegularFile(file) && ScanFile.promisesScan(file.toString()))
            .sorted()
            .forEach(scans::add);
      }
    }
    return scans;
  }

  /** The bytes of the scans under a folder. */
  static long bytes(Path folder) throws IOException {
    return scans(List.of(folder)).stream().mapToLong(file -> file.toFile().length()).sum();
  }

  /** Every page of a catalogue, in order of file and page. */
  static List<PageInfo> pages(Catalogue catalogue) throws IOException {
    List<PageInfo> pages = new ArrayList<>();
    try (Stream<FileInfo> files = catalogue.files()) {
      for (FileInfo file : files.toList()) {
        pages.addAll(catalogue.pages(file.file()));
      }
    }
    if (pages.isEmpty()) {
      throw new IOException("there is no page to measure with; name a folder of scans");
    }
    return pages;
  }

  /** At most so many items, evenly spaced. */
  static <T> List<T> spread(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
        .toList();
  }

  /** Writes a Group 4 TIFF, and any folders that it needs. */
  static Path write(Path file, List<Scan> pages) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      ScanFormat.TIFF.write(pages, out);
    }
    return file;
  }
}

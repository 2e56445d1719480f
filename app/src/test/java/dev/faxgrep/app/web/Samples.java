package dev.faxgrep.app.web;

import dev.faxgrep.samples.SampleArchive;
import dev.faxgrep.search.Indexer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** The sample archive and its catalogue, made once for all the tests of the server. */
final class Samples {
  private static final Path FOLDER = write();

  static final Path CATALOGUE = FOLDER.resolve("catalogue");

  private Samples() {}

  private static Path write() {
    try {
      Path folder = Files.createTempDirectory(Path.of("target"), "sample télécopies ").toRealPath();
      SampleArchive.write(folder);
      new Indexer(folder.resolve("catalogue")).index(List.of(folder.resolve("archive")));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A copy of the catalogue in an empty folder, for a test that changes it. */
  static Path copyCatalogue(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(CATALOGUE)) {
      for (Path file : files.toList()) {
        Files.copy(file, Files.createDirectories(folder).resolve(file.getFileName()));
      }
    }
    return folder;
  }

  /** The text of a PDF, with each stretch of white space as one space. */
  static String text(byte[] pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
    }
  }

  static Path archived(String name) {
    return FOLDER.resolve("archive").resolve(name);
  }

  static Path query(String name) {
    return FOLDER.resolve("queries").resolve(name);
  }

  static byte[] content(String query) throws IOException {
    return Files.readAllBytes(query(query));
  }
}

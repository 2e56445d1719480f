package dev.faxgrep.app.web;

import dev.faxgrep.samples.SampleArchive;
import dev.faxgrep.search.Indexer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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

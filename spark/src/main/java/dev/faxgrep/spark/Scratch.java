package dev.faxgrep.spark;

import dev.faxgrep.search.Indexer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;

/** A temporary local folder, which goes with all that it holds. */
record Scratch(Path folder) implements Closeable {
  static Scratch create() throws IOException {
    return new Scratch(Files.createTempDirectory("faxgrep-"));
  }

  /** A folder that is a catalogue with no pages. */
  static Scratch withEmptyCatalogue() throws IOException {
    Scratch scratch = create();
    try {
      new Indexer(scratch.folder).index(List.of());
      return scratch;
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(folder.toFile());
  }
}

package dev.faxgrep.index.write;

import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Origin;
import java.io.IOException;
import java.util.Map;

/**
 * Steers a {@link SourceIndexer}, and is told what becomes of each file and member. It is called
 * from several threads.
 */
public interface IndexObserver {
  /** Whether to go on. It is asked before each page and member. */
  default boolean proceeds() throws CatalogueException {
    return true;
  }

  /** Whether to leave a file or a member alone, and say nothing of it. */
  default boolean excludes(String name) {
    return false;
  }

  /** Whether to read a new or changed file now. */
  default boolean admits(SourceFile file) {
    return true;
  }

  /**
   * The bytes of a file that was admitted, or of the text beside it. A failure becomes the file's
   * problem, unless it is a {@link CatalogueException}.
   */
  default ByteSource open(SourceFile file) throws IOException {
    return ScanFile.bytes(file.path());
  }

  /** Whether to keep what was read of a file, and to go on to its members. */
  default boolean accepts(SourceFile file, boolean sound) {
    return true;
  }

  /** The pages of the file with this name are about to go to the writer. */
  default void adding(String name) throws IOException {}

  /** A file's pages were added: so many of each origin. */
  void added(Map<Origin, Integer> pages);

  /** A file with pages is about to take its new name in the catalogue. Its pages are not added. */
  default void moving(String from, String to) throws IOException {}

  /** A file was read whole, but something that the catalogue knew of it is lost. */
  default void warning(String file, String text) {}

  /** The catalogue has a file as it is. */
  default void unchanged() {}

  /** A file is no scan, and never claimed to be one. */
  default void ignored(String name) {}

  /** A member was dropped, as its container no longer has it. */
  default void dropped() {}

  /** A file could not be read, or only in part, now or when it was last read. */
  void problem(String file, String cause, boolean skipped);
}

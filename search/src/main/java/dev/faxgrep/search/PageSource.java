package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import java.io.IOException;
import java.util.Optional;

/** The pages of a revision that is not a file. A {@link Diff} reads them one at a time. */
public interface PageSource {
  /** The number of pages, at least 1. */
  int count();

  /** A page, counted from 1, or nothing if it cannot be read. It may be asked for again. */
  Optional<Scan> read(int page) throws IOException;

  /** What to call the revision in an overlay and in a {@link Problem}. */
  default String name() {
    return "unnamed";
  }

  /** What is wrong with the revision as a whole, in the words of a {@link Problem}. */
  default Optional<String> damage() throws IOException {
    return Optional.empty();
  }

  /** What is wrong with a page, or why it cannot be read. It is asked after {@link #read}. */
  default Optional<String> damage(int page) throws IOException {
    return Optional.empty();
  }
}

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
}

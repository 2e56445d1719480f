package dev.faxgrep.ingest.page;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pages of one kind of file. {@code ScanFile} words whatever a reader throws. */
public interface PageReader extends Closeable {
  /** The number of pages: at least 1, unless the file is a container. */
  int pageCount();

  /** Decodes a page, counted from 0. A failure leaves the other pages readable. */
  Page read(int index) throws IOException;

  /**
   * The text that the file holds for a page, counted from 0, or the empty string. No OCR is run. It
   * is cheapest right after {@link #read}.
   */
  default String text(int index) throws IOException {
    return "";
  }

  /** The files inside this one, under the names that it gives them. */
  default List<Member> members() throws IOException {
    return List.of();
  }

  /** What is wrong with the file as a whole, if anything. */
  default @Nullable String damage() {
    return null;
  }

  @Override
  default void close() throws IOException {}
}

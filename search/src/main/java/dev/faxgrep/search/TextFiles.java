package dev.faxgrep.search;

import dev.faxgrep.ingest.text.CodePages;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decodes the text files that people hand over, in Unicode or in any common code page. */
public final class TextFiles {
  /** Makes something of a text. */
  @FunctionalInterface
  public interface Parser<R> {
    /** What the text says. */
    R parse(String text) throws IOException;
  }

  private TextFiles() {}

  /** The text in each encoding that it may have, the likeliest first. Unicode has just one. */
  public static Stream<String> readings(byte[] content) {
    return CodePages.readings(content);
  }

  /**
   * Parses a list of files. Its code page is the one in which the fewest of them are missing.
   *
   * @param names gives the files that a parsed list names
   */
  public static <R> R parseList(
      byte[] content, Parser<R> parser, Function<R, Stream<String>> names, Predicate<String> exists)
      throws IOException {
    return CodePages.whereFilesExist(content, parser::parse, names, exists);
  }
}

package dev.faxgrep.ingest.text;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the load files of a production say of one image file.
 *
 * @param labels its Bates numbers
 * @param pages how many pages the count of its document leaves for it, or 0 if that is not known
 * @param documents that of each of its rows, or none if the production has no breaks
 * @param <T> what stands for a text file
 */
public record Listed<T>(Labels labels, int pages, List<Document<T>> documents)
    implements Serializable {
  /**
   * The document that a row is in.
   *
   * @param name its first Bates number
   * @param key is the same for all rows that share one text, and empty if the row shares none
   * @param file the text, on the first row that it counts for
   * @param text the same, where the load file holds it itself
   */
  public record Document<T>(String name, String key, @Nullable T file, String text)
      implements Serializable {}

  /** The same, with something else to stand for each text file. */
  public <U> Listed<U> map(Function<T, @Nullable U> files) {
    return new Listed<>(
        labels,
        pages,
        documents.stream()
            .map(
                d ->
                    new Document<U>(
                        d.name, d.key, d.file == null ? null : files.apply(d.file), d.text))
            .toList());
  }
}

package dev.faxgrep.index.terms;

import dev.faxgrep.engine.Scan;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;

/**
 * A field that is written with each page, so that a search can select pages without reading their
 * pixels. Implementations are safe to share between threads.
 *
 * <p>Writing takes two steps, because a long file's pages wait on disk until all have been read.
 */
public interface PageTerms {
  /** The field's name. */
  String field();

  /** Names all that decides the terms. A catalogue with another identity is refused. */
  String identity();

  /** Works out the page's terms, in any form that {@link #addTo} reads. */
  byte[] describe(Scan page) throws IOException;

  /** Adds the terms that {@link #describe} found to the page's document. */
  void addTo(Document document, byte[] description) throws IOException;

  /** The fields of a description that each need a document of their own, after the page's. */
  default List<Field> followers(byte[] description) throws IOException {
    return List.of();
  }

  /**
   * Whether {@link #addTo} stores the very description, sealed, as the doc value {@link #field}.
   */
  default boolean storesDescription() {
    return false;
  }
}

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

  /**
   * Adds the terms that {@link #describe} found to the page's document.
   *
   * @return the fields of each further document that they need, which follow the page's
   */
  List<List<Field>> addTo(Document document, byte[] description) throws IOException;

  /**
   * Whether {@link #addTo} stores the very description, sealed, as the doc value {@link #field}.
   */
  default boolean storesDescription() {
    return false;
  }
}

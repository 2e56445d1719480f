package dev.faxgrep.index.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.index.format.Checksums;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;

/**
 * What a page knows of the document of a production that it is in. A document's text is kept once,
 * with one of its pages, and a search for words goes from there to all pages that have its key.
 *
 * @param name the document's first Bates number, or empty if the page is in none
 * @param key is the same for all pages that share a text, and empty if this one shares none
 * @param text that text, if it is kept with this page
 */
public record DocumentNotes(String name, String key, String text) {
  /** Those of a page that is in no document. */
  public static final DocumentNotes NONE = new DocumentNotes("", "", "");

  /** The doc value that holds the name and the key, with a line feed between them. */
  public static final String FIELD = "document";

  /** The doc value that holds the text. */
  public static final String TEXT = "documentText";

  /** The field of the text's words. */
  static final String WORDS = "documentWords";

  /** The field of terms that holds the key. */
  static final String KEY = "documentKey";

  /** Reads the two doc values, of which a missing one is the empty string. */
  public static DocumentNotes decode(String value, String text) {
    int end = value.indexOf('\n');
    return end < 0
        ? NONE
        : new DocumentNotes(value.substring(0, end), value.substring(end + 1), text);
  }

  /** The same document, for a further page of it. */
  public DocumentNotes withoutText() {
    return new DocumentNotes(name, key, "");
  }

  void addTo(Document page) {
    if (!equals(NONE)) {
      page.add(
          new BinaryDocValuesField(FIELD, Checksums.seal((name + "\n" + key).getBytes(UTF_8))));
      PageNotes.addText(page, TEXT, WORDS, text);
    }
    if (!key.isEmpty()) {
      page.add(new StringField(KEY, key, Field.Store.NO));
    }
  }
}

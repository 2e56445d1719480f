package dev.faxgrep.index.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.index.format.Checksums;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;

/**
 * What a page has beside its pixels. A page without one of them has no such field, so any format of
 * catalogue may hold them. Both are stored as UTF-8 with a {@linkplain Checksums checksum}, and the
 * text also as words with their positions.
 *
 * @param label its Bates number, or empty
 * @param text what it says, or empty
 */
public record PageNotes(String label, String text) {
  /** The doc value that holds the label. */
  public static final String LABEL = "label";

  /** The doc value that holds the text as it came, from which its words can be made again. */
  public static final String TEXT = "text";

  /** The field of the text's words. */
  static final String WORDS = "textWords";

  private static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    TYPE.setOmitNorms(true);
    TYPE.freeze();
  }

  /** Adds the fields to a page's document. */
  public void addTo(Document page) {
    if (!label.isEmpty()) {
      page.add(new BinaryDocValuesField(LABEL, Checksums.seal(label.getBytes(UTF_8))));
    }
    if (!text.isBlank()) {
      page.add(new BinaryDocValuesField(TEXT, Checksums.seal(text.getBytes(UTF_8))));
      page.add(new Field(WORDS, new TextWords(text), TYPE));
    }
  }
}

package dev.faxgrep.index.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.index.format.Checksums;
import dev.faxgrep.index.format.Digests;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;

/**
 * What a page has beside its pixels. A page without one of them has no such field, so any format of
 * catalogue may hold them. Each is stored as UTF-8 with a {@linkplain Checksums checksum}, and the
 * text also as words with their positions.
 *
 * @param label its Bates number, or empty
 * @param text what it says, or empty
 * @param formerDigests the {@linkplain Digests digests} that it had when earlier readers drew it
 *     from the same bytes
 * @param document the document of a production that it is in
 */
public record PageNotes(
    String label, String text, List<String> formerDigests, DocumentNotes document) {

  /** The doc value that holds the former digests, with spaces between them. */
  public static final String FORMER_DIGESTS = "formerDigests";

  /** The doc value that holds the label. */
  public static final String LABEL = "label";

  /** The doc value that holds the text as it came, from which its words can be made again. */
  public static final String TEXT = "text";

  /** The different words of one page. Lucene holds them all in memory, at about 80 bytes each. */
  public static final int MOST_WORDS = 500_000;

  /** The field of the text's words. */
  static final String WORDS = "textWords";

  private static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    TYPE.setOmitNorms(true);
    TYPE.freeze();
  }

  /** The notes of a page that has always had its pixels. */
  public PageNotes(String label, String text) {
    this(label, text, List.of(), DocumentNotes.NONE);
  }

  /** These notes with another text. */
  public PageNotes withText(String other) {
    return new PageNotes(label, other, formerDigests, document);
  }

  /** Adds the fields to a page's document. */
  public void addTo(Document page) {
    if (!label.isEmpty()) {
      page.add(new BinaryDocValuesField(LABEL, Checksums.seal(label.getBytes(UTF_8))));
    }
    if (!formerDigests.isEmpty()) {
      byte[] all = String.join(" ", formerDigests).getBytes(UTF_8);
      page.add(new BinaryDocValuesField(FORMER_DIGESTS, Checksums.seal(all)));
      formerDigests.forEach(d -> page.add(new StringField(Digests.PAGE_FIELD, d, Field.Store.NO)));
    }
    addText(page, TEXT, WORDS, text);
    document.addTo(page);
  }

  static void addText(Document page, String value, String words, String text) {
    if (!text.isBlank()) {
      page.add(new BinaryDocValuesField(value, Checksums.seal(text.getBytes(UTF_8))));
      page.add(new Field(words, new TextWords(text), TYPE));
    }
  }

  /** Whether a page's text has few enough different words to be indexed in a small heap. */
  public static boolean fits(String text) {
    return text.length() < 2 * MOST_WORDS || TextWords.hasAtMost(MOST_WORDS, text);
  }
}

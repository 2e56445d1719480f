package dev.faxgrep.index.terms;

import dev.faxgrep.engine.Scan;
import java.util.BitSet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;

/**
 * The field that selects pages for exact search. Its terms are those of {@link Anchors} and {@link
 * #PRESENT}, each as three bytes, highest first, without frequencies or positions.
 */
public final class AnchorTerms implements PageTerms {
  public static final String FIELD = "anchors";

  /** Every page that was written with this field has this term, even a blank one. */
  public static final int PRESENT = Anchors.LIMIT;

  private static final int TERM_BYTES = 3;
  private static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS);
    TYPE.setOmitNorms(true);
    TYPE.freeze();
  }

  @Override
  public String field() {
    return FIELD;
  }

  @Override
  public String identity() {
    return "outlines-1";
  }

  /** The page's distinct terms, one after another. */
  @Override
  public byte[] describe(Scan page) {
    BitSet terms = new BitSet(PRESENT + 1);
    terms.set(PRESENT);
    Anchors.forEachTerm(page.image(), (term, detail) -> terms.set(term));
    byte[] description = new byte[TERM_BYTES * terms.cardinality()];
    int offset = 0;
    for (int term = terms.nextSetBit(0); term >= 0; term = terms.nextSetBit(term + 1)) {
      write(term, description, offset);
      offset += TERM_BYTES;
    }
    return description;
  }

  @Override
  public void addTo(Document document, byte[] description) {
    document.add(new Field(FIELD, new Tokens(description), TYPE));
  }

  /** A term as Lucene holds it. */
  public static BytesRef bytes(int term) {
    byte[] bytes = new byte[TERM_BYTES];
    write(term, bytes, 0);
    return new BytesRef(bytes);
  }

  private static void write(int term, byte[] bytes, int offset) {
    bytes[offset] = (byte) (term >> 16);
    bytes[offset + 1] = (byte) (term >> 8);
    bytes[offset + 2] = (byte) term;
  }

  private static final class Tokens extends TokenStream {
    private final BytesRef term;
    private int next;

    Tokens(byte[] description) {
      term = new BytesRef(description, 0, TERM_BYTES);
      addAttribute(BytesTermAttribute.class).setBytesRef(term);
    }

    @Override
    public boolean incrementToken() {
      if (next == term.bytes.length) {
        return false;
      }
      term.offset = next;
      next += TERM_BYTES;
      return true;
    }
  }
}

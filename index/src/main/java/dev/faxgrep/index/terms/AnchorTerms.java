package dev.faxgrep.index.terms;

import dev.faxgrep.engine.Scan;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;

/**
 * The field that selects pages for exact search. It holds a page's {@link Anchors}, and {@link
 * #PRESENT}.
 *
 * <p>In format 1, each is a Lucene term of three bytes, highest first. Most are on one page of a
 * segment, so the dictionary is larger than the postings. In format 2, an anchor's lowest bits are
 * a term of two bytes and its other bits that term's position, which takes half the room.
 */
public final class AnchorTerms implements PageTerms {
  /** The field of format 1. */
  public static final AnchorTerms FORMAT_1 = new AnchorTerms("anchors", 24, IndexOptions.DOCS);

  /** The field of format 2. More bits in a term would make look-ups faster and the field larger. */
  public static final AnchorTerms FORMAT_2 =
      new AnchorTerms("packedAnchors", 9, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);

  /** Every page that was written with this field has this anchor, even a blank one. */
  public static final int PRESENT = Anchors.LIMIT;

  private final String field;
  private final int termBits;
  private final FieldType type = new FieldType();

  private AnchorTerms(String field, int termBits, IndexOptions options) {
    this.field = field;
    this.termBits = termBits;
    type.setIndexOptions(options);
    type.setOmitNorms(true);
    type.freeze();
  }

  @Override
  public String field() {
    return field;
  }

  @Override
  public String identity() {
    return "outlines-1";
  }

  /** The page's distinct anchors in rising order, as ints. */
  @Override
  public byte[] describe(Scan page) {
    BitSet anchors = new BitSet(PRESENT + 1);
    anchors.set(PRESENT);
    Anchors.forEachTerm(page.image(), (anchor, detail) -> anchors.set(anchor));
    ByteBuffer description = ByteBuffer.allocate(Integer.BYTES * anchors.cardinality());
    anchors.stream().forEach(description::putInt);
    return description.array();
  }

  @Override
  public List<List<Field>> addTo(Document document, byte[] description) {
    document.add(new Field(field, new Tokens(ByteBuffer.wrap(description)), type));
    return List.of();
  }

  /** The term that Lucene holds for an anchor. */
  public BytesRef term(int anchor) {
    return write(anchor, new BytesRef(new byte[(termBits + 7) / 8]));
  }

  /** The position of that term, in a field that has positions. */
  public int position(int anchor) {
    return anchor >>> termBits;
  }

  private BytesRef write(int anchor, BytesRef term) {
    int rest = anchor & ((1 << termBits) - 1);
    for (int i = term.length - 1; i >= 0; i--, rest >>>= 8) {
      term.bytes[i] = (byte) rest;
    }
    return term;
  }

  private final class Tokens extends TokenStream {
    private final ByteBuffer anchors;
    private final BytesRef term = term(0);
    private final PositionIncrementAttribute step;
    private int position = -1;

    Tokens(ByteBuffer anchors) {
      this.anchors = anchors;
      // The term comes first, or the step's packed attribute would supply an empty one.
      addAttribute(BytesTermAttribute.class).setBytesRef(term);
      step = addAttribute(PositionIncrementAttribute.class);
    }

    @Override
    public boolean incrementToken() {
      if (!anchors.hasRemaining()) {
        return false;
      }
      int anchor = anchors.getInt();
      step.setPositionIncrement(position(anchor) - position);
      position = position(anchor);
      write(anchor, term);
      return true;
    }
  }
}

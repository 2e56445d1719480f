package dev.faxgrep.index.terms;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;

/**
 * The field that selects places for similar search in format 1. Its terms are those of {@link
 * PageWords}, each as two bytes, highest first, and a word's place is its position.
 */
public final class WordTerms implements PageTerms {
  public static final String FIELD = "words";

  private static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    TYPE.setOmitNorms(true);
    TYPE.freeze();
  }

  @Override
  public String field() {
    return FIELD;
  }

  @Override
  public String identity() {
    return PageWords.identity();
  }

  /** The page's words in rising order, each as a long with its place above its term. */
  @Override
  public byte[] describe(Scan page) {
    LongStream.Builder found = LongStream.builder();
    PageWords.describe(page, (term, place) -> found.add(((long) place << 32) | term));
    long[] words = found.build().sorted().toArray();
    ByteBuffer description = ByteBuffer.allocate(Long.BYTES * words.length);
    description.asLongBuffer().put(words);
    return description.array();
  }

  @Override
  public List<List<Field>> addTo(Document document, byte[] description) {
    document.add(new Field(FIELD, new Tokens(ByteBuffer.wrap(description)), TYPE));
    return List.of();
  }

  /** The term that two bytes stand for. */
  public static int read(BytesRef bytes) {
    return (bytes.bytes[bytes.offset] & 0xFF) << 8 | (bytes.bytes[bytes.offset + 1] & 0xFF);
  }

  private static final class Tokens extends TokenStream {
    private final ByteBuffer words;
    private final BytesRef term = new BytesRef(new byte[2]);
    private final PositionIncrementAttribute step;
    private int position = -1;

    Tokens(ByteBuffer words) {
      this.words = words;
      // The term comes first, or the step's packed attribute would supply an empty one.
      addAttribute(BytesTermAttribute.class).setBytesRef(term);
      step = addAttribute(PositionIncrementAttribute.class);
    }

    @Override
    public boolean incrementToken() {
      if (!words.hasRemaining()) {
        return false;
      }
      int place = words.getInt();
      step.setPositionIncrement(place - position);
      position = place;
      words.position(words.position() + Character.BYTES).get(term.bytes);
      return true;
    }
  }
}

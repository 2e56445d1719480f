package dev.faxgrep.index.format;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.index.terms.PageTerms;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;

/**
 * The field that selects places for similar search from format 2 on: a page's {@link PackedWords},
 * as a {@linkplain Checksums sealed} binary doc value.
 *
 * <p>They are not inverted. A query has voters for a sixth of all words on a page, and weighing six
 * words here costs less than reading one posting.
 */
public final class WordValues implements PageTerms {
  /** The field's name. */
  public static final String FIELD = "packedWords";

  @Override
  public String field() {
    return FIELD;
  }

  @Override
  public String identity() {
    return "tiled-" + PageWords.identity();
  }

  @Override
  public byte[] describe(Scan page) {
    return PackedWords.of(page);
  }

  @Override
  public List<List<Field>> addTo(Document document, byte[] description) {
    document.add(new BinaryDocValuesField(FIELD, Checksums.seal(description)));
    return List.of();
  }

  @Override
  public boolean storesDescription() {
    return true;
  }
}

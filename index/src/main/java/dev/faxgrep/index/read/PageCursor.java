package dev.faxgrep.index.read;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.engine.internal.similar.describe.MarkCells;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.format.Digests;
import dev.faxgrep.index.format.MarkValues;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.format.RowFormat;
import dev.faxgrep.index.format.RowSieve;
import dev.faxgrep.index.format.WordValues;
import dev.faxgrep.index.text.DocumentNotes;
import dev.faxgrep.index.text.PageNotes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Reads pages by their ids, cheapest in rising order. For one thread. */
public final class PageCursor {
  private final Path folder;
  private final InvertedWords inverted;
  private final DocValueCursor records;
  private final DocValueCursor rows;
  private final DocValueCursor words;
  private final DocValueCursor uprightWords;
  private final DocValueCursor marks;
  private final DocValueCursor cells;
  private final DocValueCursor turns;
  private final DocValueCursor labels;
  private final DocValueCursor texts;
  private final DocValueCursor documents;
  private final DocValueCursor documentTexts;
  private final DocValueCursor formerDigests;
  private final IndexReader reader;

  PageCursor(Path folder, IndexReader reader, InvertedWords inverted) {
    this.inverted = inverted;
    this.folder = folder;
    this.records = new DocValueCursor(reader, CatalogueFormat.PAGE);
    this.rows = new DocValueCursor(reader, CatalogueFormat.ROWS);
    this.words = new DocValueCursor(reader, WordValues.FIELD);
    this.uprightWords = new DocValueCursor(reader, MarkValues.UPRIGHT_WORDS);
    this.marks = new DocValueCursor(reader, MarkValues.FIELD);
    this.cells = new DocValueCursor(reader, MarkValues.CELLS);
    this.turns = new DocValueCursor(reader, MarkValues.TURNS);
    this.labels = new DocValueCursor(reader, PageNotes.LABEL);
    this.texts = new DocValueCursor(reader, PageNotes.TEXT);
    this.documents = new DocValueCursor(reader, DocumentNotes.FIELD);
    this.documentTexts = new DocValueCursor(reader, DocumentNotes.TEXT);
    this.formerDigests = new DocValueCursor(reader, PageNotes.FORMER_DIGESTS);
    this.reader = reader;
  }

  /** The indexes of some pages' ids, in the order in which those are cheapest to read. */
  public static int[] readingOrder(int[] ids) {
    long[] keys = new long[ids.length];
    Arrays.setAll(keys, i -> (long) ids[i] << Integer.SIZE | i);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** The page's source and geometry. */
  public PageRecord record(int id) throws CatalogueException {
    try {
      BytesRef label = labels.find(id);
      String document = DocumentNotes.decode(string(documents.find(id)), "").name();
      BytesRef turned = turns.find(id);
      return PageRecord.decode(
          records.get(id),
          label == null ? null : label.utf8ToString(),
          document.isEmpty() ? null : document,
          turned == null ? 0 : turned.bytes[turned.offset]);
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** The page's label and text. */
  public PageNotes notes(int id) throws CatalogueException {
    try {
      String former = string(formerDigests.find(id));
      return new PageNotes(
          string(labels.find(id)),
          string(texts.find(id)),
          former.isEmpty() ? List.of() : List.of(former.split(" ", -1)),
          DocumentNotes.decode(string(documents.find(id)), string(documentTexts.find(id))));
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** The {@linkplain Digests digest} of the page's pixels. It decodes nothing. */
  public String digest(int id) throws CatalogueException {
    PageRecord page = record(id);
    try {
      return Digests.ofPage(page.width(), page.height(), rows.get(id));
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** A copy of the page's sealed doc value in any field, without its checksum, if it has one. */
  public byte @Nullable [] value(String field, int id) throws CatalogueException {
    try {
      BytesRef value = new DocValueCursor(reader, field).find(id);
      return value == null ? null : BytesRef.deepCopyOf(value).bytes;
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  private static String string(@Nullable BytesRef value) {
    return value == null ? "" : value.utf8ToString();
  }

  /** The page's words, which are good until the next call. */
  public PackedWords words(int id) throws CatalogueException {
    try {
      BytesRef value = words.find(id);
      return value == null ? inverted.of(id) : new PackedWords(value.bytes, value.offset);
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** The words of a page whose print is turned, once that is upright. Good until the next call. */
  public PackedWords uprightWords(int id) throws CatalogueException {
    try {
      BytesRef value = uprightWords.get(id);
      return new PackedWords(value.bytes, value.offset);
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** The marks that were detected on the page, or null if it is in format 1 or 2. */
  public @Nullable PageMarks marks(int id) throws CatalogueException {
    try {
      BytesRef value = marks.find(id);
      return value == null ? null : MarkValues.decode(value);
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** The cells around one of the page's {@link #marks}, by its index among them. */
  public MarkCells cells(int id, int mark) throws CatalogueException {
    try {
      BytesRef value = cells.get(id + 1 + mark);
      return new MarkCells(ByteBuffer.wrap(value.bytes, value.offset, value.length));
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** The whole page. */
  public Scan scan(int id) throws CatalogueException {
    PageRecord page = record(id);
    return new Scan(cut(id, page.bounds()), page.resolution());
  }

  /**
   * A region of the page. Only the rows that cross it are decoded.
   *
   * @throws IllegalArgumentException if the region reaches outside the page
   */
  public Scan scan(int id, Box region) throws CatalogueException {
    PageRecord page = record(id);
    page.bounds().requireContains(region);
    return new Scan(cut(id, region), page.resolution());
  }

  /** The regions of a page that a sieve leaves. It decodes nothing. */
  public List<Box> sift(int id, Box page, RowSieve sieve) throws CatalogueException {
    try {
      return sieve.regions(rows.get(id), page);
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** The pixels of a region, for a caller who knows that it lies inside the page. */
  public RunImage cut(int id, Box region) throws CatalogueException {
    try {
      return RowFormat.decode(rows.get(id), region);
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }
}

package dev.faxgrep.index.read;

import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.terms.WordTerms;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Gives the pages of format 1 the {@link PackedWords} that later formats store. Lucene holds their
 * words term by term, so they are turned round a batch of pages at a time, and kept while there is
 * memory to spare. Safe to share between threads.
 */
final class InvertedWords {
  /** The paper in a batch, in square inches: about 500 letters, which take 40 MB to turn round. */
  private static final double BATCH_PAPER = 50_000;

  /** The most ids that a batch spans. */
  private static final int BATCH_IDS = 2048;

  private final CatalogueReader reader;

  /** By the id of its first page. Planned when first needed. */
  private final NavigableMap<Integer, Batch> batches = new TreeMap<>();

  InvertedWords(CatalogueReader reader) {
    this.reader = reader;
  }

  /** The words of a page in format 1. */
  PackedWords of(int id) throws IOException {
    Batch batch = batchOf(id);
    return new PackedWords(batch.pages()[id - batch.from], 0);
  }

  private synchronized Batch batchOf(int id) throws IOException {
    if (batches.isEmpty()) {
      batches.putAll(plan());
    }
    Map.Entry<Integer, Batch> batch = batches.floorEntry(id);
    if (batch == null || !batch.getValue().ids.get(id - batch.getKey())) {
      throw new IOException("a page has no words");
    }
    return batch.getValue();
  }

  private Map<Integer, Batch> plan() throws IOException {
    Map<Integer, Batch> plan = new HashMap<>();
    BitSet pages = reader.pagesInFormat1();
    PageCursor cursor = reader.cursor();
    for (int id = pages.nextSetBit(0); id >= 0; ) {
      Batch batch = new Batch(id);
      for (double paper = 0; id >= 0 && id - batch.from < BATCH_IDS && paper < BATCH_PAPER; ) {
        PageRecord page = cursor.record(id);
        paper += page.bounds().area() / page.resolution().x() / page.resolution().y();
        batch.ids.set(id - batch.from);
        id = pages.nextSetBit(id + 1);
      }
      plan.put(batch.from, batch);
    }
    return plan;
  }

  private final class Batch {
    final int from;

    /** Those of its pages, less {@link #from}. */
    final BitSet ids = new BitSet();

    private SoftReference<byte[][]> packed = new SoftReference<>(null);

    Batch(int from) {
      this.from = from;
    }

    synchronized byte[][] pages() throws IOException {
      byte[][] pages = packed.get();
      if (pages == null) {
        PackedWords.Packer[] packers = new PackedWords.Packer[ids.length()];
        Arrays.setAll(packers, page -> new PackedWords.Packer());
        for (LeafReaderContext leaf : reader.lucene().leaves()) {
          Terms field = leaf.reader().terms(WordTerms.FIELD);
          int first = from - leaf.docBase;
          if (field != null && first + packers.length > 0 && first < leaf.reader().maxDoc()) {
            spread(field.iterator(), first, packers);
          }
        }
        pages = Arrays.stream(packers).map(PackedWords.Packer::finish).toArray(byte[][]::new);
        packed = new SoftReference<>(pages);
      }
      return pages;
    }
  }

  /** Gives each packer the words of one document of a segment, from the {@code first} on. */
  private static void spread(TermsEnum terms, int first, PackedWords.Packer[] packers)
      throws IOException {
    PostingsEnum postings = null;
    for (BytesRef bytes = terms.next(); bytes != null; bytes = terms.next()) {
      int term = WordTerms.read(bytes);
      postings = terms.postings(postings, PostingsEnum.POSITIONS);
      int doc = postings.advance(Math.max(first, 0));
      for (; doc < first + packers.length; doc = postings.nextDoc()) {
        for (int left = postings.freq(); left > 0; left--) {
          packers[doc - first].add(term, postings.nextPosition());
        }
      }
    }
  }
}

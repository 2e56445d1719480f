package dev.faxgrep.index.read;

import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.terms.WordTerms;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Where some words stand on a range of pages. Lucene holds them word by word, and votes are counted
 * page by page, so they are turned round here, at four bytes each.
 *
 * <p>The terms are read in slices, which are independent work: {@link #read} each, in any threads,
 * before asking for a page.
 */
public final class WordPostings {
  /** So many terms make a slice. A term's index in it shares an int with a place. */
  private static final int SLICE = 1 << (Integer.SIZE - PageWords.PLACE_BITS - 3);

  private static final int[] NONE = new int[0];

  private final CatalogueReader reader;
  private final int[] terms;
  private final int from;
  private final int to;

  /** By slice and page. */
  private final int[][][] words;

  private final int[][] sizes;

  /**
   * Prepares to read.
   *
   * @param terms in rising order
   * @param from the id of the first page
   * @param to the id just past the last page
   */
  public WordPostings(CatalogueReader reader, int[] terms, int from, int to) {
    this.reader = reader;
    this.terms = terms;
    this.from = from;
    this.to = to;
    this.words = new int[(terms.length + SLICE - 1) / SLICE][to - from][];
    this.sizes = new int[words.length][to - from];
  }

  /** The number of slices. */
  public int slices() {
    return words.length;
  }

  /** Reads one slice, and returns the number of its postings. */
  public long read(int slice) throws CatalogueException {
    Arrays.fill(words[slice], NONE);
    try {
      for (LeafReaderContext leaf : reader.lucene().leaves()) {
        Terms field = leaf.reader().terms(WordTerms.FIELD);
        if (field != null && leaf.docBase < to && leaf.docBase + leaf.reader().maxDoc() > from) {
          read(slice, field.iterator(), leaf.docBase);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(reader.folder(), e);
    }
    return Arrays.stream(sizes[slice]).asLongStream().sum();
  }

  private void read(int slice, TermsEnum dictionary, int base) throws IOException {
    BytesRef term = new BytesRef(new byte[2]);
    PostingsEnum postings = null;
    for (int i = 0; i < Math.min(SLICE, terms.length - slice * SLICE); i++) {
      if (dictionary.seekExact(WordTerms.write(terms[slice * SLICE + i], term))) {
        postings = dictionary.postings(postings, PostingsEnum.POSITIONS);
        spread(postings, i << PageWords.PLACE_BITS, base, words[slice], sizes[slice]);
      }
    }
  }

  private void spread(PostingsEnum postings, int tag, int base, int[][] lists, int[] lengths)
      throws IOException {
    int doc = base < from ? postings.advance(from - base) : postings.nextDoc();
    for (; doc < to - base; doc = postings.nextDoc()) {
      int page = base + doc - from;
      int end = lengths[page] + postings.freq();
      if (end > lists[page].length) {
        lists[page] = ArrayUtil.growExact(lists[page], 2 * end + 62);
      }
      int[] list = lists[page];
      for (int i = lengths[page]; i < end; i++) {
        list[i] = tag | postings.nextPosition();
      }
      lengths[page] = end;
    }
  }

  /** Hands over the words of the page with this id. */
  public void forEachWord(int id, PageWords.Sink sink) {
    for (int slice = 0; slice < words.length; slice++) {
      int[] list = words[slice][id - from];
      for (int i = 0, size = sizes[slice][id - from]; i < size; i++) {
        int term = terms[slice * SLICE + (list[i] >>> PageWords.PLACE_BITS)];
        sink.add(term, list[i] & ((1 << PageWords.PLACE_BITS) - 1));
      }
    }
  }
}

package dev.faxgrep.index.read;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.terms.AnchorTerms;
import dev.faxgrep.index.terms.Anchors;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Selects the pages that can hold a template pixel for pixel: those with its {@link Anchors}, and
 * those that were written without any. A page with a hit is always selected.
 *
 * <p>Each segment's pages are narrowed by one term after another, the most detailed first, so a
 * segment without a hit usually costs two or three look-ups.
 */
public final class AnchorIndex {
  /** More terms than this would cost more to look up than the pages that they still rule out. */
  private static final int MAX_TERMS = 24;

  private final BytesRef[] terms;
  private final BitSet selected = new BitSet();

  private AnchorIndex(BytesRef[] terms) {
    this.terms = terms;
  }

  /** Those of {@code pages} that may hold the template: all, if it has no terms. */
  public static BitSet select(CatalogueReader reader, RunImage template, BitSet pages)
      throws CatalogueException {
    AnchorIndex index = new AnchorIndex(mostDetailedTerms(template));
    try {
      for (LeafReaderContext leaf : reader.lucene().leaves()) {
        index.selectIn(leaf.reader(), leaf.docBase);
      }
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(reader.folder(), e);
    }
    index.selected.and(pages);
    return index.selected;
  }

  private static BytesRef[] mostDetailedTerms(RunImage template) {
    // Rising, so the first is the one to drop. A later term is a longer border, and rarer.
    long[] best = new long[MAX_TERMS];
    Arrays.fill(best, -1);
    Anchors.forEachTerm(
        template,
        (term, detail) -> {
          long ranked = (long) detail << 32 | term;
          int place = ~Arrays.binarySearch(best, ranked) - 1;
          if (place >= 0) {
            System.arraycopy(best, 1, best, 0, place);
            best[place] = ranked;
          }
        });
    BytesRef[] terms = new BytesRef[MAX_TERMS];
    int count = 0;
    for (int i = MAX_TERMS - 1; i >= 0 && best[i] >= 0; i--) {
      terms[count++] = AnchorTerms.bytes((int) best[i]);
    }
    return Arrays.copyOf(terms, count);
  }

  private void selectIn(LeafReader segment, int base) throws IOException {
    Terms field = segment.terms(AnchorTerms.FIELD);
    if (field == null || terms.length == 0) {
      selected.set(base, base + segment.maxDoc());
      return;
    }
    TermsEnum dictionary = field.iterator();
    if (field.getDocCount()
        < segment.docFreq(new Term(CatalogueFormat.KIND, CatalogueFormat.PAGE))) {
      selected.set(base, base + segment.maxDoc());
      for (int doc : pagesWith(dictionary, AnchorTerms.bytes(AnchorTerms.PRESENT))) {
        selected.clear(base + doc);
      }
    }
    int[] docs = pagesWith(dictionary, terms[0]);
    int count = docs.length;
    PostingsEnum postings = null;
    for (int i = 1; i < terms.length && count > 0; i++) {
      if (!dictionary.seekExact(terms[i])) {
        return;
      }
      postings = dictionary.postings(postings, PostingsEnum.NONE);
      count = retain(docs, count, postings);
    }
    for (int i = 0; i < count; i++) {
      selected.set(base + docs[i]);
    }
  }

  private static int[] pagesWith(TermsEnum dictionary, BytesRef term) throws IOException {
    if (!dictionary.seekExact(term)) {
      return new int[0];
    }
    int[] docs = new int[dictionary.docFreq()];
    PostingsEnum postings = dictionary.postings(null, PostingsEnum.NONE);
    for (int i = 0; i < docs.length; i++) {
      docs[i] = postings.nextDoc();
    }
    return docs;
  }

  /** Keeps those of the first {@code count} documents that the postings hold, and counts them. */
  private static int retain(int[] docs, int count, PostingsEnum postings) throws IOException {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (postings.docID() < docs[i]) {
        postings.advance(docs[i]);
      }
      if (postings.docID() == docs[i]) {
        docs[kept++] = docs[i];
      }
    }
    return kept;
  }
}

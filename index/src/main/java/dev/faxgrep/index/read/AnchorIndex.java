package dev.faxgrep.index.read;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.terms.AnchorTerms;
import dev.faxgrep.index.terms.Anchors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Selects the pages that can hold a query pixel for pixel: those with its {@link Anchors}, and
 * those that were written without any. A page with a hit is always selected.
 *
 * <p>Each segment's pages are narrowed by one anchor after another, the most detailed first, so a
 * segment without a hit usually costs two or three look-ups. A segment may have pages of both
 * formats while it is being upgraded.
 */
public final class AnchorIndex {
  /** More anchors than this would cost more to look up than the pages that they still rule out. */
  private static final int MOST_ANCHORS = 24;

  /** A segment's last page that has this many further anchors is read without asking for more. */
  private static final int ENOUGH = 3;

  private final AnchorTerms layout;
  private final TermsEnum dictionary;
  private final boolean positioned;
  private @Nullable PostingsEnum postings;

  private AnchorIndex(AnchorTerms layout, Terms field) throws IOException {
    this.layout = layout;
    this.dictionary = field.iterator();
    this.positioned = field.hasPositions();
  }

  /** Those of {@code pages} that may hold the query: all, if it has no anchors. */
  public static BitSet select(CatalogueReader reader, RunImage query, BitSet pages)
      throws CatalogueException {
    int[] anchors = mostDetailed(query);
    if (anchors.length == 0) {
      return pages;
    }
    BitSet selected = new BitSet();
    try {
      for (LeafReaderContext leaf : reader.lucene().leaves()) {
        selectIn(leaf.reader(), anchors, doc -> selected.set(leaf.docBase + doc));
      }
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(reader.folder(), e);
    }
    selected.and(pages);
    return selected;
  }

  private static int[] mostDetailed(RunImage query) {
    // Rising, so the first is the one to drop. A later anchor is a longer border, and rarer.
    long[] best = new long[MOST_ANCHORS];
    Arrays.fill(best, -1);
    Anchors.forEachTerm(
        query,
        (anchor, detail) -> {
          long ranked = (long) detail << 32 | anchor;
          int place = ~Arrays.binarySearch(best, ranked) - 1;
          if (place >= 0) {
            System.arraycopy(best, 1, best, 0, place);
            best[place] = ranked;
          }
        });
    int[] anchors = new int[MOST_ANCHORS];
    int count = 0;
    for (int i = MOST_ANCHORS - 1; i >= 0 && best[i] >= 0; i--) {
      anchors[count++] = (int) best[i];
    }
    return Arrays.copyOf(anchors, count);
  }

  private static void selectIn(LeafReader segment, int[] anchors, IntConsumer selected)
      throws IOException {
    List<AnchorIndex> fields = new ArrayList<>();
    int anchored = 0;
    for (AnchorTerms layout : List.of(AnchorTerms.FORMAT_1, AnchorTerms.FORMAT_2)) {
      Terms field = segment.terms(layout.field());
      if (field != null) {
        fields.add(new AnchorIndex(layout, field));
        anchored += field.getDocCount();
      }
    }
    for (AnchorIndex field : fields) {
      field.forEachPageWith(anchors, selected);
    }
    if (anchored < segment.docFreq(new Term(CatalogueFormat.KIND, CatalogueFormat.PAGE))) {
      BitSet others = new BitSet();
      others.set(0, segment.maxDoc());
      for (AnchorIndex field : fields) {
        field.forEachPageWith(new int[] {AnchorTerms.PRESENT}, others::clear);
      }
      others.stream().forEach(selected);
    }
  }

  private void forEachPageWith(int[] anchors, IntConsumer action) throws IOException {
    int[] docs = pagesWith(anchors[0]);
    int count = docs.length;
    for (int i = 1, alone = 0; i < anchors.length && count > 0 && alone < ENOUGH; i++) {
      alone += count == 1 ? 1 : 0;
      count = retain(docs, count, anchors[i]);
    }
    for (int i = 0; i < count; i++) {
      action.accept(docs[i]);
    }
  }

  private int[] pagesWith(int anchor) throws IOException {
    PostingsEnum pages = seek(anchor);
    int[] docs = new int[0];
    int count = 0;
    while (pages != null && pages.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
      if (has(pages, anchor)) {
        docs = ArrayUtil.grow(docs, count + 1);
        docs[count++] = pages.docID();
      }
    }
    return Arrays.copyOf(docs, count);
  }

  /** Keeps those of the first {@code count} documents that have an anchor, and counts them. */
  private int retain(int[] docs, int count, int anchor) throws IOException {
    PostingsEnum pages = seek(anchor);
    int kept = 0;
    for (int i = 0; i < count && pages != null; i++) {
      if (pages.docID() < docs[i]) {
        pages.advance(docs[i]);
      }
      if (pages.docID() == docs[i] && has(pages, anchor)) {
        docs[kept++] = docs[i];
      }
    }
    return kept;
  }

  private @Nullable PostingsEnum seek(int anchor) throws IOException {
    if (!dictionary.seekExact(layout.term(anchor))) {
      return null;
    }
    postings =
        dictionary.postings(postings, positioned ? PostingsEnum.POSITIONS : PostingsEnum.NONE);
    return postings;
  }

  /** Whether the current page, which has an anchor's term, has it at the anchor's position. */
  private boolean has(PostingsEnum page, int anchor) throws IOException {
    if (!positioned) {
      return true;
    }
    int wanted = layout.position(anchor);
    int position = -1;
    for (int left = page.freq(); left > 0 && position < wanted; left--) {
      position = page.nextPosition();
    }
    return position == wanted;
  }
}

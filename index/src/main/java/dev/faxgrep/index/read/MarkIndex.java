package dev.faxgrep.index.read;

import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.MarkValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongHeap;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the detected marks whose vectors are nearest to some others. A small segment is read whole.
 * A large one is searched through its HNSW graph (Malkov and Yashunin, 2018). Safe to share between
 * threads.
 */
public final class MarkIndex {
  /** Reading so many vectors takes about a millisecond, and misses none as their graph may. */
  private static final int FEW_MARKS = 50_000;

  /** A graph is asked for this many times its share of the marks that are wanted. */
  private static final int WIDER = 2;

  /**
   * And for at least this many times the root of its size. The copies of a letterhead form an
   * island in the graph, which a narrow search does not leave. Among 100,000 marks this finds 99 of
   * the nearest 100.
   */
  private static final double WIDTH_A_ROOT = 2;

  /** So many bits number the vectors that are asked for together. */
  private static final int TARGET_BITS = 8;

  /**
   * A mark near one of the vectors that were asked for.
   *
   * @param page its page's id
   * @param mark its index among that page's {@linkplain PageCursor#marks marks}
   * @param target the index of the vector that it is nearest to
   */
  public record Neighbour(int page, int mark, int target, double cosine) {}

  private final CatalogueReader reader;
  private volatile @Nullable Boolean complete;

  MarkIndex(CatalogueReader reader) {
    this.reader = reader;
  }

  /**
   * Whether it has the marks of every page, by this build's nets. Unless it has, it must not be
   * used: like places on two pages would be judged differently.
   */
  public boolean isComplete() throws IOException {
    Boolean known = complete;
    if (known == null) {
      known = reader.pagesToUpgrade().isEmpty();
      complete = known;
    }
    return known;
  }

  /** The marks nearest to one vector, as {@link #nearest} needs them. Threads may ask at once. */
  public Found search(byte[] target, int count) throws IOException {
    return search(target, count, FEW_MARKS);
  }

  Found search(byte[] target, int count, int fewMarks) throws IOException {
    Found found = new Found(count);
    try {
      for (LeafReaderContext leaf : reader.lucene().leaves()) {
        ByteVectorValues vectors = leaf.reader().getByteVectorValues(MarkValues.VECTOR);
        if (vectors == null) {
          continue;
        }
        Bits live = leaf.reader().getLiveDocs();
        if (vectors.size() <= fewMarks) {
          while (vectors.nextDoc() != ByteVectorValues.NO_MORE_DOCS) {
            if (live == null || live.get(vectors.docID())) {
              found.offer(
                  leaf.docBase + vectors.docID(),
                  VectorUtil.dotProduct(target, vectors.vectorValue()));
            }
          }
        } else {
          long share = (long) count * leaf.reader().maxDoc() / reader.lucene().maxDoc();
          int width =
              (int) Math.max(WIDER * share, Math.round(WIDTH_A_ROOT * Math.sqrt(vectors.size())));
          for (ScoreDoc near :
              leaf.reader()
                  .searchNearestVectors(MarkValues.VECTOR, target, width, live, Integer.MAX_VALUE)
                  .scoreDocs) {
            // This undoes VectorUtil.dotProductScore, which loses no bit.
            found.offer(
                leaf.docBase + near.doc,
                (int) Math.round((near.score - 0.5) * target.length * (1 << 15)));
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(reader.folder(), e);
    }
    return found;
  }

  /**
   * The marks nearest to any of some vectors, nearest first: so many, and any that are as near as
   * the last of them.
   *
   * @param targets what a {@link #search} for at least so many found of each
   */
  public List<Neighbour> nearest(List<Found> targets, int count) {
    long[] keys = new long[targets.stream().mapToInt(found -> found.size).sum()];
    for (int target = 0, at = 0; target < targets.size(); target++) {
      Found found = targets.get(target);
      for (int i = 0; i < found.size; i++) {
        keys[at++] = found.keys[i] | target;
      }
    }
    Arrays.sort(keys);
    List<Neighbour> nearest = new ArrayList<>();
    BitSet listed = new BitSet();
    for (int i = 0;
        i < keys.length && (nearest.size() < count || product(keys[i]) == product(keys[i - 1]));
        i++) {
      int doc = (int) (keys[i] >> TARGET_BITS);
      if (!listed.get(doc)) {
        listed.set(doc);
        int page = reader.pageAt(doc);
        int target = (int) keys[i] & ((1 << TARGET_BITS) - 1);
        nearest.add(
            new Neighbour(page, doc - page - 1, target, MarkVectors.cosine(product(keys[i]))));
      }
    }
    return nearest;
  }

  private static long product(long key) {
    return -(key >> (Integer.SIZE + TARGET_BITS));
  }

  /** The marks that are nearest to one vector, and some more. */
  public static final class Found {
    private final int count;

    /** The highest dot products so far. */
    private final LongHeap best;

    /** From the top: a negated dot product, the mark's document, and room for a target's index. */
    private long[] keys = new long[0];

    private int size;

    private Found(int count) {
      this.count = count;
      this.best = new LongHeap(count);
    }

    private void offer(int doc, int product) {
      if (best.size() < count || product >= best.top()) {
        best.insertWithOverflow(product);
        keys = ArrayUtil.grow(keys, size + 1);
        keys[size++] = (((long) -product << Integer.SIZE) | doc) << TARGET_BITS;
      }
    }
  }
}

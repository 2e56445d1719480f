package dev.faxgrep.index.read;

import static dev.faxgrep.engine.internal.detect.Targets.INDEX_BITS;

import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.engine.internal.detect.Targets;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.MarkValues;
import dev.faxgrep.index.read.MarkIndex.Neighbour;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongHeap;

/**
 * One search of the {@link MarkIndex}, by reading all vectors or through each segment's HNSW graph
 * (Malkov and Yashunin, 2018). Either way the marks are ranked exactly.
 *
 * <p>It comes in parts, which are independent work: {@link #run} each, in any threads, before
 * asking for the {@link #nearest}.
 */
public final class VectorSearch {
  /** The most vectors that are read make about so many parts. */
  private static final int PARTS = 32;

  /** A graph is asked for this many times its share of the marks that are wanted. */
  private static final int WIDER = 2;

  /** And for this many times the root of its size, which finds 99 of the nearest 100. */
  private static final double WIDTH_A_ROOT = 2;

  private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

  private interface Part {
    void run() throws IOException;
  }

  private final CatalogueReader reader;
  private final int count;
  private final List<Part> parts = new ArrayList<>();

  /** One for all that is read, or one for each target that a graph is asked about. */
  private final List<Found> found = new ArrayList<>();

  /** Plans to read all vectors, unless there are more than some. */
  VectorSearch(CatalogueReader reader, List<byte[]> vectors, int count, int mostRead)
      throws IOException {
    this.reader = reader;
    this.count = count;
    List<LeafReaderContext> leaves = new ArrayList<>();
    long marks = 0;
    for (LeafReaderContext leaf : reader.lucene().leaves()) {
      ByteVectorValues values = leaf.reader().getByteVectorValues(MarkValues.VECTOR);
      if (values != null && values.size() > 0) {
        leaves.add(leaf);
        marks += values.size();
      }
    }
    if (marks <= mostRead) {
      planReading(leaves, new Targets(vectors), mostRead / PARTS + 1);
    } else {
      planWalks(leaves, vectors);
    }
  }

  private void planReading(List<LeafReaderContext> leaves, Targets targets, int stretch) {
    Found into = new Found(count);
    found.add(into);
    for (LeafReaderContext leaf : leaves) {
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc += stretch) {
        int from = doc;
        parts.add(() -> read(leaf, from, from + stretch, targets, into));
      }
    }
  }

  private void planWalks(List<LeafReaderContext> leaves, List<byte[]> vectors) {
    for (byte[] vector : vectors) {
      int target = found.size();
      found.add(new Found(count));
      leaves.forEach(leaf -> parts.add(() -> walk(leaf, vector, target)));
    }
  }

  /** How many marks it is for. */
  public int count() {
    return count;
  }

  public int parts() {
    return parts.size();
  }

  /** Does one part. */
  public void run(int part) throws IOException {
    try {
      parts.get(part).run();
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(reader.folder(), e);
    }
  }

  private static void read(LeafReaderContext leaf, int from, int to, Targets targets, Found into)
      throws IOException {
    ByteVectorValues values = leaf.reader().getByteVectorValues(MarkValues.VECTOR);
    Bits live = leaf.reader().getLiveDocs();
    for (int doc = values.advance(from); doc < to; doc = values.nextDoc()) {
      if (live == null || live.get(doc)) {
        into.offer(leaf.docBase + doc, targets.nearest(values.vectorValue()));
      }
    }
  }

  private void walk(LeafReaderContext leaf, byte[] vector, int target) throws IOException {
    long share = (long) count * leaf.reader().maxDoc() / reader.lucene().maxDoc();
    int size = leaf.reader().getByteVectorValues(MarkValues.VECTOR).size();
    int width = (int) Math.max(WIDER * share, Math.round(WIDTH_A_ROOT * Math.sqrt(size)));
    Bits live = leaf.reader().getLiveDocs();
    Found into = found.get(target);
    for (ScoreDoc near :
        leaf.reader()
            .searchNearestVectors(MarkValues.VECTOR, vector, width, live, Integer.MAX_VALUE)
            .scoreDocs) {
      // This undoes VectorUtil.dotProductScore, which loses no bit.
      int product = (int) Math.round((near.score - 0.5) * vector.length * (1 << 15));
      into.offer(leaf.docBase + near.doc, (-product << INDEX_BITS) | target);
    }
  }

  /**
   * The nearest marks, nearest first: so many, up to the {@link #count}, and any that are as near
   * as the last of them.
   */
  public List<Neighbour> nearest(int wanted) {
    long[] keys = found.stream().flatMapToLong(Found::keys).sorted().toArray();
    List<Neighbour> nearest = new ArrayList<>();
    BitSet listed = new BitSet();
    for (int i = 0;
        i < keys.length && (nearest.size() < wanted || product(keys[i]) == product(keys[i - 1]));
        i++) {
      int doc = (int) keys[i];
      if (!listed.get(doc)) {
        listed.set(doc);
        int page = reader.pageAt(doc);
        int target = (int) (keys[i] >> Integer.SIZE) & INDEX_MASK;
        nearest.add(
            new Neighbour(page, doc - page - 1, target, MarkVectors.cosine(product(keys[i]))));
      }
    }
    return nearest;
  }

  private static long product(long key) {
    return -(key >> (Integer.SIZE + INDEX_BITS));
  }

  /** The nearest of the marks that are offered, in whatever order and threads. */
  private static final class Found {
    private final int count;

    /** The highest dot products so far. */
    private final LongHeap best;

    /** What {@link Targets#nearest} says of a mark, above its document. */
    private long[] keys = new long[0];

    private int size;

    /** The dot product below which a mark is none of the nearest. */
    private volatile long floor = Long.MIN_VALUE;

    Found(int count) {
      this.count = count;
      this.best = new LongHeap(count);
    }

    void offer(int doc, int nearest) {
      long key = ((long) nearest << Integer.SIZE) | doc;
      if (product(key) >= floor) {
        add(key);
      }
    }

    private synchronized void add(long key) {
      best.insertWithOverflow(product(key));
      floor = best.size() == count ? best.top() : floor;
      keys = ArrayUtil.grow(keys, size + 1);
      keys[size++] = key;
    }

    synchronized LongStream keys() {
      return Arrays.stream(keys, 0, size).filter(key -> product(key) >= floor);
    }
  }
}

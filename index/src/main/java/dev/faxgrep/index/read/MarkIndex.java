package dev.faxgrep.index.read;

import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.MarkValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Finds the detected marks whose vectors are nearest to some others. A small segment is read whole.
 * A large one is searched through its HNSW graph (Malkov and Yashunin, 2018), in about logarithmic
 * time, and so widely that the order in which the graph was built hardly ever shows. Safe to share
 * between threads.
 */
public final class MarkIndex {
  /** Reading so many vectors takes no longer than a wide search of a graph. */
  private static final int FEW_MARKS = 8000;

  /** A graph is asked for this many times the marks that are wanted, and at least so many. */
  private static final int WIDER = 4;

  private static final int LEAST_WIDTH = 256;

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

  /** The nearest marks, nearest first: so many, and any that are as near as the last of them. */
  public List<Neighbour> nearest(List<byte[]> targets, int count) throws IOException {
    return nearest(targets, count, FEW_MARKS);
  }

  List<Neighbour> nearest(List<byte[]> targets, int count, int fewMarks) throws IOException {
    Best best = new Best(targets, count);
    try {
      for (LeafReaderContext leaf : reader.lucene().leaves()) {
        ByteVectorValues vectors = leaf.reader().getByteVectorValues(MarkValues.VECTOR);
        if (vectors == null) {
          continue;
        }
        Bits live = leaf.reader().getLiveDocs();
        int width = Math.max(WIDER * count, LEAST_WIDTH);
        if (vectors.size() <= Math.max(fewMarks, width)) {
          while (vectors.nextDoc() != ByteVectorValues.NO_MORE_DOCS) {
            if (live == null || live.get(vectors.docID())) {
              best.offer(leaf.docBase + vectors.docID(), vectors.vectorValue());
            }
          }
        } else {
          BitSet docs = search(leaf, targets, Math.max(width / targets.size(), count));
          for (int doc = docs.nextSetBit(0); doc >= 0; doc = docs.nextSetBit(doc + 1)) {
            vectors.advance(doc);
            best.offer(leaf.docBase + doc, vectors.vectorValue());
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(reader.folder(), e);
    }
    return best.trimmed();
  }

  private static BitSet search(LeafReaderContext leaf, List<byte[]> targets, int width)
      throws IOException {
    BitSet docs = new BitSet();
    Bits live = leaf.reader().getLiveDocs();
    for (byte[] target : targets) {
      for (ScoreDoc near :
          leaf.reader()
              .searchNearestVectors(MarkValues.VECTOR, target, width, live, Integer.MAX_VALUE)
              .scoreDocs) {
        docs.set(near.doc);
      }
    }
    return docs;
  }

  /** The nearest marks so far. */
  private final class Best {
    private final List<byte[]> targets;
    private final int count;

    private final List<Neighbour> kept = new ArrayList<>();
    private double floor = Double.NEGATIVE_INFINITY;
    private int limit;

    Best(List<byte[]> targets, int count) {
      this.targets = targets;
      this.count = count;

      this.limit = 2 * count;
    }

    void offer(int doc, byte[] vector) {
      int target = 0;
      double nearest = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < targets.size(); i++) {
        double cosine = MarkVectors.cosine(targets.get(i), vector);
        if (cosine > nearest) {
          nearest = cosine;
          target = i;
        }
      }
      if (nearest >= floor) {
        int page = reader.pageAt(doc);
        kept.add(new Neighbour(page, doc - page - 1, target, nearest));
        if (kept.size() > limit) {
          limit = 2 * trimmed().size();
        }
      }
    }

    List<Neighbour> trimmed() {
      kept.sort(Comparator.comparingDouble(Neighbour::cosine).reversed());
      if (kept.size() > count) {
        floor = kept.get(count - 1).cosine();
        kept.removeIf(neighbour -> neighbour.cosine() < floor);
      }
      return kept;
    }
  }
}

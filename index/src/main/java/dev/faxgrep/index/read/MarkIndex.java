package dev.faxgrep.index.read;

import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.MarkValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the detected marks whose vectors are nearest to some others. A small segment is read whole.
 * A large one is searched through its HNSW graph (Malkov and Yashunin, 2018), in about logarithmic
 * time: first narrowly for each vector, and then ever more widely wherever that may have stopped
 * short. So the order in which the graph was built hardly ever shows. Safe to share between
 * threads.
 */
public final class MarkIndex {
  /** Reading so many vectors takes no longer than a wide search of a graph. */
  private static final int FEW_MARKS = 8000;

  /** A search of a graph is trusted for the nearest of so many that it finds. */
  private static final int WIDER = 3;

  /**
   * The marks that the first search of a graph finds. Each further one finds three times as many.
   */
  private static final int FIRST_WIDTH = 64;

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
    List<Probe> probes = new ArrayList<>();
    try {
      for (LeafReaderContext leaf : reader.lucene().leaves()) {
        ByteVectorValues vectors = leaf.reader().getByteVectorValues(MarkValues.VECTOR);
        if (vectors != null && vectors.size() > fewMarks) {
          targets.forEach(target -> probes.add(new Probe(leaf, target)));
        } else if (vectors != null) {
          Bits live = leaf.reader().getLiveDocs();
          while (vectors.nextDoc() != ByteVectorValues.NO_MORE_DOCS) {
            if (live == null || live.get(vectors.docID())) {
              best.offer(leaf.docBase + vectors.docID(), vectors.vectorValue());
            }
          }
        }
      }
      BitSet offered = new BitSet();
      for (int width = FIRST_WIDTH; !probes.isEmpty(); width *= WIDER) {
        for (Probe probe : probes) {
          probe.search(width, best, offered);
        }
        best.trimmed();
        probes.removeIf(probe -> probe.reach <= best.floor);
      }
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(reader.folder(), e);
    }
    return best.trimmed();
  }

  /** The searches of one segment's graph for one vector. */
  private static final class Probe {
    private final LeafReaderContext leaf;
    private final byte[] target;

    /** The cosine down to which the last search is trusted to have found all. */
    private double reach;

    Probe(LeafReaderContext leaf, byte[] target) {
      this.leaf = leaf;
      this.target = target;
    }

    void search(int width, Best best, BitSet offered) throws IOException {
      LeafReader segment = leaf.reader();
      ScoreDoc[] found =
          segment.searchNearestVectors(
                  MarkValues.VECTOR, target, width, segment.getLiveDocs(), Integer.MAX_VALUE)
              .scoreDocs;
      reach = found.length < width ? Double.NEGATIVE_INFINITY : cosine(found[width / WIDER]);
      int[] docs =
          Arrays.stream(found)
              .filter(near -> cosine(near) >= best.floor && !offered.get(leaf.docBase + near.doc))
              .mapToInt(near -> near.doc)
              .sorted()
              .toArray();
      ByteVectorValues vectors = segment.getByteVectorValues(MarkValues.VECTOR);
      for (int doc : docs) {
        vectors.advance(doc);
        offered.set(leaf.docBase + doc);
        best.offer(leaf.docBase + doc, vectors.vectorValue());
      }
    }

    /** Undoes {@link VectorUtil#dotProductScore}. */
    private static double cosine(ScoreDoc near) {
      return MarkVectors.cosine(Math.round((near.score - 0.5) * MarkVectors.LENGTH * (1 << 15)));
    }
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

package dev.faxgrep.index.read;

import dev.faxgrep.engine.internal.detect.MarkVectors;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.hnsw.DefaultFlatVectorScorer;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.util.hnsw.HnswGraphBuilder;
import org.apache.lucene.util.hnsw.HnswGraphSearcher;
import org.apache.lucene.util.hnsw.OnHeapHnswGraph;
import org.apache.lucene.util.hnsw.RandomAccessVectorValues;

/**
 * An HNSW graph in memory, of some {@link MarkVectors} that need not be in a catalogue. The same
 * list always gives the same graph. Safe to share between threads.
 */
public final class VectorGraph {
  /** A node's neighbours, and the candidates that they and a search's results are chosen from. */
  private static final int NEIGHBOURS = 12;

  private static final int BEAM = 32;

  private final RandomAccessVectorValues.Bytes vectors;
  private final OnHeapHnswGraph graph;

  /** Builds the graph, in time n log n. The vectors are known by their indexes from here on. */
  public VectorGraph(List<byte[]> all) throws IOException {
    vectors = RandomAccessVectorValues.fromBytes(all, MarkVectors.LENGTH);
    graph =
        HnswGraphBuilder.create(
                DefaultFlatVectorScorer.INSTANCE.getRandomVectorScorerSupplier(
                    VectorSimilarityFunction.DOT_PRODUCT, vectors),
                NEIGHBOURS,
                BEAM,
                HnswGraphBuilder.randSeed,
                all.size())
            .build(all.size());
  }

  /** Some dozens of vectors, among which the nearest few almost surely are. */
  public int[] near(byte[] target) throws IOException {
    KnnCollector found =
        HnswGraphSearcher.search(
            DefaultFlatVectorScorer.INSTANCE.getRandomVectorScorer(
                VectorSimilarityFunction.DOT_PRODUCT, vectors, target),
            BEAM,
            graph,
            null,
            Integer.MAX_VALUE);
    return Arrays.stream(found.topDocs().scoreDocs).mapToInt(near -> near.doc).toArray();
  }
}

package dev.faxgrep.index.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.MarkValues;
import dev.faxgrep.index.format.Reading;
import dev.faxgrep.index.read.MarkIndex.Neighbour;
import dev.faxgrep.index.terms.PageTerms;
import dev.faxgrep.index.text.PageNotes;
import dev.faxgrep.index.write.CatalogueWriter;
import dev.faxgrep.index.write.PageBatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the index of marks, and the graph in memory, against comparing every vector. */
class MarkIndexTest {
  private static final int FILES = 300;
  private static final int WANTED = 20;

  @TempDir Path folder;
  private final Random random = new Random(1);
  private final List<byte[]> centres =
      Stream.generate(() -> near(new byte[MarkVectors.LENGTH])).limit(40).toList();

  /** A vector of the usual length, whose cosine with another is about 0.7. */
  private byte[] near(byte[] centre) {
    double[] sums =
        IntStream.range(0, centre.length)
            .mapToDouble(i -> centre[i] + 32 * random.nextGaussian())
            .toArray();
    double length = Math.sqrt(Arrays.stream(sums).map(sum -> sum * sum).sum());
    byte[] vector = new byte[centre.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (byte) Math.max(-128, Math.min(Math.round(256 * sums[i] / length), 127));
    }
    return vector;
  }

  private byte[] anyMark() {
    return near(centres.get(random.nextInt(centres.size())));
  }

  /** Gives each page up to 20 random marks, whatever its pixels. */
  private final class RandomMarks implements PageTerms {
    private final MarkValues values = new MarkValues();

    @Override
    public String field() {
      return values.field();
    }

    @Override
    public String identity() {
      return values.identity();
    }

    @Override
    public byte[] describe(Scan page) throws IOException {
      List<byte[]> vectors =
          Stream.generate(MarkIndexTest.this::anyMark).limit(random.nextInt(21)).toList();
      Detected mark = new Detected(0, new Box(0, 0, 1, 1), 1);
      return MarkValues.describe(
          page, new PageMarks(0, Collections.nCopies(vectors.size(), mark), vectors));
    }

    @Override
    public List<List<Field>> addTo(Document document, byte[] description) throws IOException {
      return values.addTo(document, description);
    }
  }

  private static FileRecord file(int number) {
    return new FileRecord(
        "key" + number, number + ".tif", 0, 0, 2, false, null, Reading.FIRST_RELEASE);
  }

  /** Some files are written twice and some are removed, in two segments. */
  private void write() throws IOException {
    try (CatalogueWriter writer = CatalogueWriter.open(folder)) {
      for (int i = 0; i < FILES + 30; i++) {
        FileRecord file = file(i % FILES);
        try (PageBatch batch = new PageBatch(folder, file.name(), List.of(new RandomMarks()))) {
          for (int page = 1; page <= file.pages(); page++) {
            batch.add(
                page,
                new Scan(RunImage.parse("#"), Resolution.of(200)),
                null,
                new PageNotes("", ""));
          }
          writer.replace(file, batch);
        }
        if (i == FILES / 2) {
          writer.commit();
        }
      }
      writer.remove(file(100));
      writer.commit();
    }
  }

  private static List<Neighbour> byBruteForce(CatalogueReader reader, List<byte[]> targets)
      throws IOException {
    List<Neighbour> all = new ArrayList<>();
    for (int page : reader.pages().stream().toArray()) {
      List<byte[]> vectors = reader.cursor().marks(page).vectors();
      for (int mark = 0; mark < vectors.size(); mark++) {
        double first = MarkVectors.cosine(targets.get(0), vectors.get(mark));
        double second = MarkVectors.cosine(targets.get(1), vectors.get(mark));
        all.add(new Neighbour(page, mark, first >= second ? 0 : 1, Math.max(first, second)));
      }
    }
    all.sort(Comparator.comparingDouble(Neighbour::cosine).reversed());
    return all.stream().filter(near -> near.cosine() >= all.get(WANTED - 1).cosine()).toList();
  }

  private static List<Neighbour> nearest(CatalogueReader reader, List<byte[]> targets, int mostRead)
      throws IOException {
    VectorSearch search = new VectorSearch(reader, targets, WANTED, mostRead);
    for (int part = 0; part < search.parts(); part++) {
      search.run(part);
    }
    return search.nearest(WANTED);
  }

  @Test
  void theNearestMarksOfTheLivePagesAreFoundByReadingAndByTheGraph() throws IOException {
    write();
    try (CatalogueReader reader = CatalogueReader.open(folder)) {
      assertThat(reader.marks().isComplete()).isTrue();
      assertThat(reader.files("").count()).isEqualTo(FILES - 1);
      int found = 0;
      int searches = 25;
      for (int i = 0; i < searches; i++) {
        List<byte[]> targets = List.of(anyMark(), anyMark());
        List<Neighbour> expected = byBruteForce(reader, targets);
        // So low a limit cuts each segment into several parts.
        assertThat(nearest(reader, targets, 10_000)).containsExactlyInAnyOrderElementsOf(expected);
        found += (int) nearest(reader, targets, 0).stream().filter(expected::contains).count();
      }
      assertThat(found / (double) (searches * WANTED)).isGreaterThan(0.99);
    }
  }

  @Test
  void theGraphInMemoryFindsEachVectorsNearest() throws IOException {
    List<byte[]> vectors = Stream.generate(this::anyMark).limit(2000).toList();
    VectorGraph graph = new VectorGraph(vectors);
    int found = 0;
    for (int i = 0; i < 100; i++) {
      byte[] target = anyMark();
      byte[] nearest =
          Collections.max(vectors, Comparator.comparingDouble(v -> MarkVectors.cosine(target, v)));
      found += Arrays.stream(graph.near(target)).anyMatch(n -> vectors.get(n) == nearest) ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(95);
  }
}

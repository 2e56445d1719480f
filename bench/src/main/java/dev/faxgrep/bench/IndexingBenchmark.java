package dev.faxgrep.bench;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.Detector;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.engine.internal.similar.describe.PatchList;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import dev.faxgrep.index.format.RowFormat;
import dev.faxgrep.index.format.RowSieve;
import dev.faxgrep.index.terms.AnchorTerms;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.BytesRef;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The steps of indexing one page, and of reading it back: {@code -p scan=FILE}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class IndexingBenchmark {
  @Param("")
  String scan = "";

  private final PatchList patches = new PatchList();
  private Scan page = new Scan(RunImage.parse("#"), Resolution.of(100));
  private RowSieve sieve = new RowSieve(page.image());
  private BytesRef rows = new BytesRef();

  /** Reads the page, and cuts its patches. */
  @Setup
  public void prepare() throws IOException {
    if (scan.isEmpty()) {
      throw new IllegalArgumentException("name a page: -p scan=FILE");
    }
    page = Scans.read(Path.of(scan));
    rows = new BytesRef(RowFormat.encode(page.image()));
    int width = page.image().width();
    int height = page.image().height();
    sieve = new RowSieve(page.image().crop(new Box(width / 4, height / 2, width / 2, height / 20)));
    Patches.ofPage(
        page, Patches.LEVELS, PageWords.SIDE, level -> (x, y, patch) -> patches.add(0, patch));
  }

  /** The nearest word of each patch. */
  @Benchmark
  public int[] nearest() {
    return Vocabulary.standard().lookUp(patches, 3, 1);
  }

  /** The words, from the runs on. */
  @Benchmark
  public byte[] words() {
    return PackedWords.of(page);
  }

  /** The terms of exact search. */
  @Benchmark
  public byte[] anchors() {
    return AnchorTerms.FORMAT_2.describe(page);
  }

  /** Both looks of the detector. */
  @Benchmark
  public List<Detected> detect() {
    return Detector.standard().detect(page);
  }

  /** The rows that may hold the middle of the page, from the catalogue's bytes. */
  @Benchmark
  public List<Box> sift() throws IOException {
    return sieve.regions(rows, page.image().bounds());
  }

  /** All rows, from the catalogue's bytes. */
  @Benchmark
  public RunImage decode() throws IOException {
    return RowFormat.decode(rows, page.image().bounds());
  }
}

package dev.faxgrep.bench;

import dev.faxgrep.engine.internal.kernel.Kernels;
import dev.faxgrep.engine.internal.kernel.ScalarKernels;
import dev.faxgrep.engine.internal.kernel.VectorKernels;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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

/**
 * Each of the {@link Kernels}, scalar and vector, on as much as a search gives it at a time. With
 * {@code -jvmArgs -XX:-UseSuperWord} the compiler vectorises nothing, which shows what it gains.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class KernelsBenchmark {
  /** The window of a fine match, in cells of three pixels. */
  private static final int COLUMNS = 80;

  private static final int ROWS = 36;
  private static final int STRIDE = 3 * COLUMNS + 3;

  @Param({"scalar", "vector"})
  String path = "";

  private final Random random = new Random(1);
  private final byte[] pixels = new byte[STRIDE * (3 * ROWS + 3) + 16];
  private final byte[] eighths = new byte[pixels.length];
  private final int[] costs = random.ints(12 * 13 * 9, 0, 4000).toArray();
  private final int[] sums = new int[costs.length];
  private final int[] tops = random.ints(1100, 0, 500).toArray();
  private final int[] bottoms = random.ints(tops.length, 500, 1000).toArray();
  private final float[][] planes = new float[32][2048];
  private final int[] terms = IntStream.range(0, planes.length).toArray();
  private final float[] weights = new float[planes.length];
  private final float[] outputs = new float[2048];
  private Kernels kernels = new ScalarKernels();

  /** Chooses the path, and draws slanting strokes on a fifth of the paper. */
  @Setup
  public void prepare() {
    kernels = path.equals("vector") ? new VectorKernels() : new ScalarKernels();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) (i % 23 < 4 ? random.nextInt(16, 32) : 0);
      eighths[i] = (byte) (i % STRIDE % 9);
    }
  }

  /** The second shear of a turned region. */
  @Benchmark
  public byte[] blend() {
    kernels.blend(pixels, pixels.length - 16, STRIDE, eighths);
    return pixels;
  }

  /** The cells of a region. */
  @Benchmark
  public long[] describe() {
    return kernels.describe(pixels, STRIDE, COLUMNS, ROWS, 3);
  }

  /** A row of parts in the elastic match. */
  @Benchmark
  public int[] addStraying() {
    kernels.addStraying(costs, 13, 100, sums);
    return sums;
  }

  /** The ink of a sweep of blocks in approximate search. */
  @Benchmark
  public int[] sumWindows() {
    kernels.sumWindows(tops, bottoms, 4);
    return bottoms;
  }

  /** Their first bound. */
  @Benchmark
  public int[] outside() {
    kernels.outside(bottoms, 400, 700);
    return bottoms;
  }

  /** One channel of a convolution in the detector. */
  @Benchmark
  public float[] addWeighted() {
    kernels.addWeighted(planes, terms, weights, terms.length, outputs, outputs.length);
    return outputs;
  }

  /** Its rectifier. */
  @Benchmark
  public float[] rectify() {
    kernels.rectify(outputs, outputs.length);
    return outputs;
  }
}

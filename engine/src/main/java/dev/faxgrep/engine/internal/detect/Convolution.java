package dev.faxgrep.engine.internal.detect;

import dev.faxgrep.engine.internal.kernel.KernelProvider;
import dev.faxgrep.engine.internal.kernel.Kernels;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One layer of a {@link Network}: a convolution with zeros all around its input, as PyTorch's.
 *
 * <p>A <em>tap</em> is one channel of the input as one position of the kernel sees it. For a band
 * of rows, the taps are copied out, so that each output is a weighted sum of arrays with one index,
 * which runs on vector instructions. Weights that training has pruned to zero cost nothing.
 * Immutable.
 */
final class Convolution {
  /**
   * The values in a band: enough to repay a loop's start, and few enough to stay in the cache. With
   * its header, such an array fills whole lines of the cache, so all of them are aligned alike.
   */
  static final int BAND = 508;

  private final int inputs;
  private final int kernel;
  private final int stride;
  private final int dilation;
  private final boolean depthwise;
  private final int skip;
  private final boolean rectified;

  /**
   * For each output, the taps whose weights are not zero, filled up to fours. The bias weighs a
   * last tap of ones.
   */
  private final int[][] taps;

  private final float[][] weights;

  /** Reads a layer as {@link Network} describes it. */
  Convolution(ByteBuffer in) {
    inputs = in.getInt();
    int outputs = in.getInt();
    kernel = in.getInt();
    stride = in.getInt();
    dilation = in.getInt();
    depthwise = in.getInt() != 0;
    skip = in.getInt();
    rectified = in.getInt() != 0;
    int ones = tapCount() - 1;
    float[][] all = new float[outputs][ones + 1];
    for (float[] row : all) {
      for (int tap = 0; tap < ones; tap++) {
        row[tap] = in.getFloat();
      }
    }
    taps = new int[outputs][];
    weights = new float[outputs][];
    for (int output = 0; output < outputs; output++) {
      float[] row = all[output];
      row[ones] = in.getFloat();
      int[] used = IntStream.range(0, row.length).filter(tap -> row[tap] != 0).toArray();
      taps[output] = Arrays.copyOf(used, (used.length + 3) & ~3);
      weights[output] = new float[taps[output].length];
      for (int i = 0; i < used.length; i++) {
        weights[output][i] = row[used[i]];
      }
    }
  }

  /** How many layers back lies the input that is added to the output: 1 for its own, 0 for none. */
  int skip() {
    return skip;
  }

  /** The number of taps. */
  int tapCount() {
    return (depthwise ? 1 : inputs) * kernel * kernel + 1;
  }

  /**
   * Computes the layer.
   *
   * @param in whose sides are multiples of the stride
   * @param added what is added before the rectifier
   * @param scratch more than {@link #tapCount} arrays of {@link #BAND} values
   */
  Planes apply(Planes in, @Nullable Planes added, float[][] scratch) {
    int width = in.width() / stride;
    int height = in.height() / stride;
    float[][] phases = stride == 1 ? in.channels() : phases(in);
    float[][] out = new float[taps.length][width * height];
    int bands = (width * height + BAND - 1) / BAND;
    int length = (width * height + bands - 1) / bands;
    float[] sums = scratch[tapCount()];
    Arrays.fill(scratch[tapCount() - 1], 1);
    Kernels kernels = KernelProvider.local();
    for (int start = 0; start < width * height; start += length) {
      int lanes = Math.min(length, width * height - start);
      for (int input = 0; input < inputs && !depthwise; input++) {
        copyTaps(phases, input, width, start, lanes, scratch, input * kernel * kernel);
      }
      for (int output = 0; output < out.length; output++) {
        if (depthwise) {
          copyTaps(phases, output, width, start, lanes, scratch, 0);
        }
        if (added == null) {
          Arrays.fill(sums, 0, lanes, 0);
        } else {
          System.arraycopy(added.channels()[output], start, sums, 0, lanes);
        }
        kernels.addWeighted(scratch, taps[output], weights[output], sums, lanes);
        if (rectified) {
          kernels.rectify(sums, lanes);
        }
        System.arraycopy(sums, 0, out[output], start, lanes);
      }
    }
    return new Planes(width, height, out);
  }

  /** Splits each channel into one of the output's size for each offset within a stride. */
  private float[][] phases(Planes in) {
    int width = in.width() / stride;
    float[][] phases = new float[inputs * stride * stride][];
    for (int i = 0; i < phases.length; i++) {
      float[] channel = in.channels()[i / (stride * stride)];
      float[] phase = new float[channel.length / (stride * stride)];
      int corner = i / stride % stride * in.width() + i % stride;
      for (int at = 0; at < phase.length; at += width, corner += stride * in.width()) {
        // With a stride that it knows, the compiler drops the loop's checks of bounds.
        switch (stride) {
          case 2 -> gather(channel, corner, 2, phase, at, width);
          case 4 -> gather(channel, corner, 4, phase, at, width);
          default -> gather(channel, corner, stride, phase, at, width);
        }
      }
      phases[i] = phase;
    }
    return phases;
  }

  private static void gather(float[] from, int first, int step, float[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      into[at + i] = from[first + i * step];
    }
  }

  private void copyTaps(
      float[][] phases, int input, int width, int start, int lanes, float[][] into, int first) {
    int padding = (dilation * (kernel - 1) + 2 - stride) / 2;
    for (int row = 0; row < kernel; row++) {
      int down = row * dilation - padding;
      for (int column = 0; column < kernel; column++) {
        int across = column * dilation - padding;
        int phase = Math.floorMod(down, stride) * stride + Math.floorMod(across, stride);
        copyShifted(
            phases[input * stride * stride + phase],
            width,
            start + Math.floorDiv(down, stride) * width,
            Math.floorDiv(across, stride),
            into[first + row * kernel + column],
            lanes);
      }
    }
  }

  /** Copies the values that lie {@code across} columns from those at {@code start} and after. */
  private static void copyShifted(
      float[] plane, int width, int start, int across, float[] into, int lanes) {
    int from = Math.min(Math.max(-(start + across), 0), lanes);
    int to = Math.max(Math.min(plane.length - (start + across), lanes), from);
    Arrays.fill(into, 0, from, 0);
    if (from < to) {
      System.arraycopy(plane, start + across + from, into, from, to - from);
    }
    Arrays.fill(into, to, lanes, 0);
    // One copy took all rows, so what lies beyond a row's end came from its neighbour.
    for (int i = 0; i < Math.min(Math.abs(across), width); i++) {
      int column = across < 0 ? i : width - 1 - i;
      for (int at = Math.floorMod(column - start, width); at < lanes; at += width) {
        into[at] = 0;
      }
    }
  }
}

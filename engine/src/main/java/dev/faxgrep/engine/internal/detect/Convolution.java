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
 * which runs on vector instructions. Weights that training has pruned to zero cost nothing, and in
 * a layer with a stride, nor does blank {@link Paper}. Immutable.
 */
final class Convolution {
  /**
   * The values in a band: enough to repay a loop's start, and few enough to stay in the cache. With
   * its header, such an array fills whole lines of the cache, so all of them are aligned alike.
   */
  static final int BAND = 508;

  /** A layer with up to this many places for each output is faster place by place. */
  private static final double FEW = 1.5;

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

  /** For each tap, its weight in every output. */
  private final float[][] byTap;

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
    byTap = new float[ones + 1][outputs];
    for (int output = 0; output < outputs; output++) {
      float[] row = all[output];
      row[ones] = in.getFloat();
      for (int tap = 0; tap <= ones; tap++) {
        byTap[tap][output] = row[tap];
      }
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

  /** The windows to compute, if the layer has a stride. Its input's sides are multiples of that. */
  @Nullable Windows windows(Planes in, @Nullable Paper paper) {
    return stride == 1
        ? null
        : new Windows(in, paper, dilation * (kernel - 1) + 1, stride, padding());
  }

  private int padding() {
    return (dilation * (kernel - 1) + 2 - stride) / 2;
  }

  /**
   * Computes the layer.
   *
   * @param windows what {@link #windows} gave
   * @param added what is added before the rectifier
   * @param scratch more than {@link #tapCount} arrays of {@link #BAND} values
   * @param old an earlier output, which is overwritten if it has the right size
   */
  Planes apply(
      Planes in,
      @Nullable Windows windows,
      @Nullable Planes added,
      float[][] scratch,
      @Nullable Planes old) {
    int width = in.width() / stride;
    int height = in.height() / stride;
    float[][] out =
        old != null && old.width() * old.height() == width * height
            ? old.channels()
            : new float[taps.length][width * height];
    int count = windows == null ? width * height : windows.count();
    int bands = (count + BAND - 1) / BAND;
    int length = (count + bands - 1) / bands;
    float[] sums = scratch[tapCount()];
    Arrays.fill(scratch[tapCount() - 1], 0, length, 1);
    Kernels kernels = KernelProvider.local();
    for (int start = 0; start < count; start += length) {
      int lanes = Math.min(length, count - start);
      for (int input = 0; input < inputs && !depthwise; input++) {
        copyTaps(in, windows, input, start, lanes, scratch);
      }
      float[][] byPlace =
          !depthwise && count <= FEW * out.length ? sumByPlace(scratch, added, start, lanes) : null;
      for (int output = 0; output < out.length; output++) {
        if (depthwise) {
          copyTaps(in, windows, output, start, lanes, scratch);
        }
        if (byPlace != null) {
          for (int lane = 0; lane < lanes; lane++) {
            sums[lane] = byPlace[lane][output];
          }
        } else {
          if (added == null) {
            Arrays.fill(sums, 0, lanes, 0);
          } else {
            System.arraycopy(added.channels()[output], start, sums, 0, lanes);
          }
          kernels.addWeighted(
              scratch, taps[output], weights[output], taps[output].length, sums, lanes);
        }
        if (rectified) {
          kernels.rectify(sums, lanes);
        }
        if (windows == null) {
          System.arraycopy(sums, 0, out[output], start, lanes);
        } else {
          windows.scatter(sums, start, lanes, out[output]);
        }
      }
    }
    return new Planes(width, height, out);
  }

  /**
   * The same sums with an output in each lane, for a layer that has too few places to fill vectors.
   * Here the taps that are zero cost nothing, and after a rectifier most are.
   */
  private float[][] sumByPlace(float[][] scratch, @Nullable Planes added, int start, int lanes) {
    float[][] sums = new float[lanes][taps.length];
    int[] terms = new int[byTap.length + 3];
    float[] values = new float[terms.length];
    Kernels kernels = KernelProvider.local();
    for (int lane = 0; lane < lanes; lane++) {
      for (int output = 0; output < taps.length && added != null; output++) {
        sums[lane][output] = added.channels()[output][start + lane];
      }
      int count = 0;
      for (int tap = 0; tap < byTap.length; tap++) {
        // Without a branch, since which taps are zero cannot be predicted.
        float value = scratch[tap][lane];
        terms[count] = tap;
        values[count] = value;
        count += -(Float.floatToRawIntBits(value) & Integer.MAX_VALUE) >>> 31;
      }
      Arrays.fill(values, count, count + 3, 0);
      kernels.addWeighted(byTap, terms, values, (count + 3) & ~3, sums[lane], taps.length);
    }
    return sums;
  }

  private void copyTaps(
      Planes in, @Nullable Windows windows, int input, int start, int lanes, float[][] into) {
    int tap = depthwise ? 0 : input * kernel * kernel;
    for (int down = 0; down < kernel * dilation; down += dilation) {
      for (int across = 0; across < kernel * dilation; across += dilation, tap++) {
        if (windows == null) {
          int from = start + (down - padding()) * in.width();
          copyShifted(in.channels()[input], in.width(), from, across - padding(), into[tap], lanes);
        } else {
          windows.gather(input, down, across, start, lanes, into[tap]);
        }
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

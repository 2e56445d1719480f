package dev.faxgrep.engine.internal.detect;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chain of convolutions, as {@code training/detector/net.py} writes it.
 *
 * <p>The file is big-endian. It has {@code FXNN}, the version 1 and the number of layers. Each
 * layer has eight integers: inputs, outputs, the kernel's side, stride, dilation, whether it is
 * depthwise, its {@linkplain Convolution#skip skip}, and whether a rectifier follows. Then come its
 * weights, by output, input, row and column, and its biases, all as floats.
 *
 * <p>Each sum is taken in one order and with no fused operation, so every processor gives the same
 * bits. Safe to share between threads.
 */
final class Network {
  private static final int MAGIC = 'F' << 24 | 'X' << 16 | 'N' << 8 | 'N';
  private static final int VERSION = 1;

  /**
   * A thread keeps the layers of an input of up to so many pixels: a sheet's, in some megabytes.
   */
  private static final int MOST_KEPT = 1 << 19;

  private final List<Convolution> layers = new ArrayList<>();
  private final ThreadLocal<float[][]> scratch;

  /** What the inner layers last gave. Fresh memory for them would cost a tenth of the time. */
  private final ThreadLocal<@Nullable Planes[]> outputs =
      ThreadLocal.withInitial(() -> new Planes[layers.size()]);

  /**
   * Reads the weights.
   *
   * @throws IllegalArgumentException if they are not such a file
   */
  Network(byte[] file) {
    ByteBuffer in = ByteBuffer.wrap(file);
    try {
      if (in.getInt() != MAGIC || in.getInt() != VERSION) {
        throw new IllegalArgumentException("it is not a file of the detector's weights");
      }
      for (int left = in.getInt(); left > 0; left--) {
        layers.add(new Convolution(in));
      }
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("it is cut short", e);
    }
    int taps = layers.stream().mapToInt(Convolution::tapCount).max().orElse(0);
    scratch = ThreadLocal.withInitial(() -> new float[taps + 1][Convolution.BAND]);
  }

  /** The last layer's output for an input whose sides are multiples of all strides together. */
  Planes apply(Planes input) {
    List<Planes> planes = new ArrayList<>(List.of(input));
    float[][] channels = input.channels();
    Paper paper = channels.length == 1 ? new Paper(channels[0], new float[1]) : null;
    @Nullable Planes[] old = outputs.get();
    for (Convolution layer : layers) {
      Planes in = planes.get(planes.size() - 1);
      Planes added = layer.skip() == 0 ? null : planes.get(planes.size() - layer.skip());
      Windows windows = layer.windows(in, paper);
      int index = planes.size() - 1;
      Planes out = layer.apply(in, windows, added, scratch.get(), old[index]);
      old[index] =
          index < layers.size() - 1 && input.width() * input.height() <= MOST_KEPT ? out : null;
      paper = windows == null ? null : windows.paperOf(out);
      planes.add(out);
    }
    return planes.get(layers.size());
  }
}

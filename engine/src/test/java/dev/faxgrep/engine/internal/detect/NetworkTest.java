package dev.faxgrep.engine.internal.detect;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Layers of random shapes against the definition of a convolution. */
class NetworkTest {
  private final Random random = new Random(1);

  /** The channels that the next layer takes. */
  private int nextInputs = 1;

  /** A layer as its file has it, with a third of its weights pruned. */
  private final class Layer {
    final int inputs = nextInputs;
    final int stride = 1 << random.nextInt(3);
    final int kernel = stride == 1 ? 1 + 2 * random.nextInt(2) : stride + random.nextInt(3);
    final int dilation = stride == 1 ? 1 + random.nextInt(4) : 1;
    final boolean depthwise = random.nextInt(4) == 0;
    final boolean skip = stride == 1 && random.nextBoolean();
    final boolean rectified = random.nextBoolean();
    final int outputs = depthwise || skip ? inputs : 1 + random.nextInt(4);
    final int seen = depthwise ? 1 : inputs;
    final float[] weights = floats(outputs * seen * kernel * kernel);
    final float[] biases = floats(outputs);

    byte[] file() {
      ByteBuffer out = ByteBuffer.allocate(44 + 4 * (weights.length + outputs));
      out.put("FXNN".getBytes(US_ASCII)).putInt(1).putInt(1);
      out.putInt(inputs).putInt(outputs).putInt(kernel).putInt(stride).putInt(dilation);
      out.putInt(depthwise ? 1 : 0).putInt(skip ? 1 : 0).putInt(rectified ? 1 : 0);
      out.asFloatBuffer().put(weights).put(biases);
      return out.array();
    }

    float[] plainly(Planes in, int output) {
      int width = in.width() / stride;
      int padding = (dilation * (kernel - 1) + 2 - stride) / 2;
      float[] values = new float[width * (in.height() / stride)];
      for (int at = 0; at < values.length; at++) {
        float sum = biases[output] + (skip ? in.channels()[output][at] : 0);
        for (int tap = 0; tap < seen * kernel * kernel; tap++) {
          int x = at % width * stride + tap % kernel * dilation - padding;
          int y = at / width * stride + tap / kernel % kernel * dilation - padding;
          if (x >= 0 && x < in.width() && y >= 0 && y < in.height()) {
            float[] channel = in.channels()[depthwise ? output : tap / (kernel * kernel)];
            sum += weights[output * seen * kernel * kernel + tap] * channel[y * in.width() + x];
          }
        }
        values[at] = rectified ? Math.max(sum, 0) : sum;
      }
      return values;
    }
  }

  private float[] floats(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextInt(3) == 0 ? 0 : random.nextFloat() - 0.5f;
    }
    return values;
  }

  @Test
  void aLayerOfAnyShapeGivesItsPlainSumsOnOneCellAndOnSeveralBands() {
    for (int round = 0; round < 300; round++) {
      nextInputs = 1 + random.nextInt(4);
      Layer layer = new Layer();
      int most = round % 3 == 0 ? 60 : 5;
      int width = layer.stride * (1 + random.nextInt(most));
      int height = layer.stride * (1 + random.nextInt(most));
      float[][] channels = new float[layer.inputs][];
      Arrays.setAll(channels, channel -> floats(width * height));
      Planes in = new Planes(width, height, channels);

      Planes out = new Network(layer.file()).apply(in);

      assertThat(out.channels()).hasNumberOfRows(layer.outputs);
      for (int output = 0; output < layer.outputs; output++) {
        assertThat(out.channels()[output])
            .as("round %s", round)
            .containsExactly(layer.plainly(in, output), within(1e-4f));
      }
    }
  }

  @Test
  void twoLayersGiveTheirPlainSumsOnPaperThatIsMostlyBlank() {
    for (int round = 0; round < 150; round++) {
      nextInputs = 1;
      Layer first = new Layer();
      nextInputs = first.outputs;
      Layer second = new Layer();
      int width = first.stride * second.stride * (1 + random.nextInt(20));
      int height = first.stride * second.stride * (1 + random.nextInt(20));
      float[] ink = new float[width * height];
      random
          .ints(ink.length / (20 + random.nextInt(400)), 0, ink.length)
          .forEach(at -> ink[at] = 1);
      Planes in = new Planes(width, height, new float[][] {ink});
      float[][] channels = new float[first.outputs][];
      Arrays.setAll(channels, output -> first.plainly(in, output));
      Planes between = new Planes(width / first.stride, height / first.stride, channels);
      byte[] rest = second.file();
      ByteBuffer file = ByteBuffer.allocate(first.file().length + rest.length - 12);
      file.put(first.file()).put(rest, 12, rest.length - 12).putInt(8, 2);
      Planes out = new Network(file.array()).apply(in);
      for (int output = 0; output < second.outputs; output++) {
        assertThat(out.channels()[output])
            .as("round %s", round)
            .containsExactly(second.plainly(between, output), within(1e-4f));
      }
    }
  }

  @Test
  void aFileOfAnotherKindOrOneCutShortIsRefused() {
    byte[] file = new Layer().file();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Network(Arrays.copyOf(file, file.length - 1)))
        .withMessageContaining("cut short");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Network(new byte[file.length]))
        .withMessageContaining("weights");
  }
}

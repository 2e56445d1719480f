package dev.faxgrep.engine.internal.detect;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Raster;

/**
 * Turns a mark into a short vector that lies near those of its other copies, and of the other
 * signatures of its signer. The mark's box is stretched to one size, so neither its size nor its
 * proportions count. An angle of a few degrees does not either. Safe to share between threads.
 */
public final class MarkVectors {
  /** The bytes of a vector. */
  public static final int LENGTH = 64;

  static final String WEIGHTS = "vectors.bin";

  /** The pixels to which a box is stretched. */
  private static final int WIDTH = 128;

  private static final int HEIGHT = 64;

  /** Added to a picture's mean before it is divided by that, so that specks stay faint. */
  private static final double LEAST_INK = 0.02;

  /** A vector's length. Hardly any number is half of that, so each fits a byte. */
  private static final double SIZE = 256;

  /** The nets' input for each level of grey: the root, which lifts the faint grey of a fine pen. */
  private static final float[] ROOTS = new float[Raster.BLACK + 1];

  private static final Network NETWORK = new Network(Weights.read(WEIGHTS));

  static {
    for (int grey = 0; grey < ROOTS.length; grey++) {
      ROOTS[grey] = (float) Math.sqrt(grey / (double) Raster.BLACK);
    }
  }

  private MarkVectors() {}

  /** The vector of what an image has in a box. */
  public static byte[] of(RunImage image, Box box) {
    return of(image, new Pose(box.width(), 0, 0, box.height(), box.x(), box.y()));
  }

  /**
   * The vector of what an image has in a parallelogram.
   *
   * @param square takes the square from (0, 0) to (1, 1) to the image's pixels
   */
  public static byte[] of(RunImage image, Pose square) {
    Pose pose = new Pose(1.0 / WIDTH, 0, 0, 1.0 / HEIGHT, 0, 0).then(square);
    Planes picture = draw(image, pose, WIDTH, HEIGHT);
    float[] inputs = picture.channels()[0];
    float sum = 0;
    for (float input : inputs) {
      sum += input;
    }
    float gain = (float) (1 / Math.sqrt(sum / inputs.length + LEAST_INK));
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] *= gain;
    }
    return rounded(NETWORK.apply(picture).channels());
  }

  /** Draws part of an image as a net takes it. The pose takes the net's pixels to the image's. */
  static Planes draw(RunImage image, Pose pose, int width, int height) {
    Raster raster = Raster.draw(image, false, pose, width, height);
    float[] inputs = new float[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        inputs[y * width + x] = ROOTS[raster.pixels[y * raster.stride + x]];
      }
    }
    return new Planes(width, height, new float[][] {inputs});
  }

  /** Each channel has one number for the left half of the mark, and one for the right. */
  private static byte[] rounded(float[][] channels) {
    double squares = Double.MIN_NORMAL;
    for (int i = 0; i < LENGTH; i++) {
      squares += channels[i / 2][i % 2] * channels[i / 2][i % 2];
    }
    byte[] vector = new byte[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      long value = Math.round(channels[i / 2][i % 2] * SIZE / Math.sqrt(squares));
      vector[i] = (byte) Math.max(Byte.MIN_VALUE, Math.min(value, Byte.MAX_VALUE));
    }
    return vector;
  }

  /** The cosine of two vectors, but for rounding: 1 for the same mark, and about 0 by chance. */
  public static double cosine(byte[] one, byte[] other) {
    int product = 0;
    for (int i = 0; i < LENGTH; i++) {
      product += one[i] * other[i];
    }
    return cosine(product);
  }

  /** The cosine of two vectors with this dot product. */
  public static double cosine(long product) {
    return product / (SIZE * SIZE);
  }
}

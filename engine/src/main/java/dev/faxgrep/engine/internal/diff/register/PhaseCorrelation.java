package dev.faxgrep.engine.internal.diff.register;

/**
 * Finds the shift between two thumbnails, however large, in one step.
 *
 * <p>A shift changes only the phases of an image's spectrum, so the cross spectrum with its
 * magnitudes divided out transforms back into one sharp peak (Kuglin and Hines, "The phase
 * correlation image alignment method", 1975). The highest frequencies are faded out here, since a
 * slightly wrong angle or scale ruins them first. O(n log n) for n cells. For one thread.
 */
public final class PhaseCorrelation {
  /** The side of a thumbnail. */
  public static final int SIZE = 128;

  private static final int AREA = SIZE * SIZE;
  private static final float[] COS = new float[SIZE];
  private static final float[] SIN = new float[SIZE];
  private static final float[] FADE = new float[SIZE];

  static {
    for (int i = 0; i < SIZE; i++) {
      COS[i] = (float) Math.cos(2 * Math.PI * i / SIZE);
      SIN[i] = (float) -Math.sin(2 * Math.PI * i / SIZE);
      FADE[i] = (1 + COS[i]) / 2;
    }
  }

  /** What is at p in the fixed thumbnail is at p + (x, y) in the other; 1 is a perfect height. */
  public record Peak(int x, int y, double height) {}

  private final float[] fixedReal;
  private final float[] fixedImaginary = new float[AREA];

  /** Takes over a thumbnail, row by row, against which others are then matched. */
  public PhaseCorrelation(float[] fixed) {
    fixedReal = fixed;
    transform(fixedReal, fixedImaginary);
  }

  /** The best shift onto a thumbnail, which is overwritten. */
  public Peak match(float[] real) {
    float[] imaginary = new float[AREA];
    transform(real, imaginary);
    for (int i = 0; i < AREA; i++) {
      // The conjugate of the cross spectrum, so that the forward transform inverts it.
      float re = real[i] * fixedReal[i] + imaginary[i] * fixedImaginary[i];
      float im = real[i] * fixedImaginary[i] - imaginary[i] * fixedReal[i];
      float weight =
          FADE[i / SIZE] * FADE[i % SIZE] / ((float) Math.sqrt(re * re + im * im) + 1e-6f);
      real[i] = re * weight;
      imaginary[i] = im * weight;
    }
    transform(real, imaginary);
    int best = 0;
    for (int i = 1; i < AREA; i++) {
      best = real[i] > real[best] ? i : best;
    }
    return new Peak(signed(best % SIZE), signed(best / SIZE), real[best] * 4.0 / AREA);
  }

  private static int signed(int shift) {
    return shift < SIZE / 2 ? shift : shift - SIZE;
  }

  /** The two-dimensional Fourier transform, transposed: doing it twice restores the layout. */
  private static void transform(float[] real, float[] imaginary) {
    transformColumns(real, imaginary);
    transpose(real);
    transpose(imaginary);
    transformColumns(real, imaginary);
  }

  /** Radix 2 on all columns at once, so that the inner loops run along rows. */
  private static void transformColumns(float[] real, float[] imaginary) {
    reverseRowBits(real);
    reverseRowBits(imaginary);
    for (int half = 1; half < SIZE; half *= 2) {
      for (int row = 0; row < SIZE; row++) {
        if ((row & half) == 0) {
          int twiddle = (row & (half - 1)) * (SIZE / 2 / half);
          butterflies(real, imaginary, row * SIZE, half * SIZE, twiddle);
        }
      }
    }
  }

  private static void butterflies(float[] real, float[] imaginary, int from, int gap, int twiddle) {
    float cos = COS[twiddle];
    float sin = SIN[twiddle];
    for (int i = from; i < from + SIZE; i++) {
      float re = real[i + gap] * cos - imaginary[i + gap] * sin;
      float im = real[i + gap] * sin + imaginary[i + gap] * cos;
      real[i + gap] = real[i] - re;
      imaginary[i + gap] = imaginary[i] - im;
      real[i] += re;
      imaginary[i] += im;
    }
  }

  private static void reverseRowBits(float[] values) {
    float[] spare = new float[SIZE];
    for (int row = 0; row < SIZE; row++) {
      int other = Integer.reverse(row) >>> Integer.numberOfLeadingZeros(SIZE - 1);
      if (row < other) {
        System.arraycopy(values, row * SIZE, spare, 0, SIZE);
        System.arraycopy(values, other * SIZE, values, row * SIZE, SIZE);
        System.arraycopy(spare, 0, values, other * SIZE, SIZE);
      }
    }
  }

  private static void transpose(float[] values) {
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < y; x++) {
        float value = values[y * SIZE + x];
        values[y * SIZE + x] = values[x * SIZE + y];
        values[x * SIZE + y] = value;
      }
    }
  }
}

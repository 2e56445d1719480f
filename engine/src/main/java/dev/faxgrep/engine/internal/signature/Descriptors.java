package dev.faxgrep.engine.internal.signature;

import java.util.Arrays;

/**
 * The {@link Surroundings} of some points in each of two signatures, less their mean.
 *
 * <p>The mean is what any two points of this pair have in common by chance: the slant of a school
 * hand, the headline of Devanagari, the square strokes of Chinese. Taking it out leaves what tells
 * one place from another, so unrelated points differ by about 1 in any script, and no statistics of
 * an alphabet are built in.
 */
final class Descriptors {
  private final float[][] first;
  private final float[][] second;

  Descriptors(Strokes a, int[] pointsA, Strokes b, int[] pointsB, Surroundings.Grid grid) {
    first = new Surroundings(a, grid).describe(pointsA);
    second = new Surroundings(b, grid).describe(pointsB);
    float[] mean = new float[first[0].length];
    for (float[][] side : new float[][][] {first, second}) {
      for (float[] descriptor : side) {
        Floats.addScaled(mean, descriptor, 0.5f / side.length);
      }
    }
    for (float[][] side : new float[][][] {first, second}) {
      for (float[] descriptor : side) {
        Floats.addScaled(descriptor, mean, -1);
        Floats.normalise(descriptor);
      }
    }
  }

  /** One less the correlation of the first's {@code i}th point and the second's {@code j}th. */
  float difference(int i, int j) {
    float[] a = first[i];
    float[] b = second[j];
    float even = 0;
    float odd = 0;
    for (int k = 0; k < a.length; k += 2) {
      even += (a[k] - b[k]) * (a[k] - b[k]);
      odd += (a[k + 1] - b[k + 1]) * (a[k + 1] - b[k + 1]);
    }
    return (even + odd) / 2;
  }

  /** The table of every {@link #difference}, by loops that vectorise. */
  float[][] differences() {
    float[][] byValue = Floats.transpose(second);
    float[][] differences = new float[first.length][second.length];
    for (int i = 0; i < first.length; i++) {
      Arrays.fill(differences[i], 1);
      for (int k = 0; k < byValue.length; k++) {
        Floats.addScaled(differences[i], byValue[k], -first[i][k]);
      }
    }
    return differences;
  }
}

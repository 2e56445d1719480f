package dev.faxgrep.engine.internal.kernel;

/** The kernels of a convolution, with a place of its output in each lane. */
final class VectorSums {
  private VectorSums() {}

  /** See {@link Kernels#addWeighted}. Four terms a pass spare three loads and stores of the sum. */
  static void addWeighted(
      float[][] planes, int[] terms, float[] weights, int count, float[] sums, int lanes) {
    for (int term = 0; term < count; term += 4) {
      addFour(planes, terms, weights, term, sums, lanes);
    }
  }

  private static void addFour(
      float[][] planes, int[] terms, float[] weights, int first, float[] sums, int lanes) {
    float[] a = planes[terms[first]];
    float[] b = planes[terms[first + 1]];
    float[] c = planes[terms[first + 2]];
    float[] d = planes[terms[first + 3]];
    float p = weights[first];
    float q = weights[first + 1];
    float r = weights[first + 2];
    float s = weights[first + 3];
    for (int i = 0; i < lanes; i++) {
      sums[i] = sums[i] + p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
  }

  /** See {@link Kernels#rectify}. Half the sum of a number and its size needs no branch. */
  static void rectify(float[] values, int lanes) {
    for (int i = 0; i < lanes; i++) {
      values[i] = (values[i] + Math.abs(values[i])) * 0.5f;
    }
  }
}

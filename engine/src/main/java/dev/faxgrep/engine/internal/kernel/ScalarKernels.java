package dev.faxgrep.engine.internal.kernel;

/** The kernels in ordinary registers: the fall-back, and the oracle of the vector ones. */
public final class ScalarKernels implements Kernels {
  @Override
  public void blend(byte[] pixels, int count, int step, byte[] eighths) {
    for (int i = 0; i < count - step; i++) {
      pixels[i] = (byte) ((8 * pixels[i] + (pixels[i + step] - pixels[i]) * eighths[i] + 4) >> 3);
    }
  }

  @Override
  public long[] describe(byte[] pixels, int stride, int columns, int rows, int side) {
    return ScalarCells.describe(pixels, stride, columns, rows, side, 1);
  }

  @Override
  public void addStraying(int[] costs, int across, int price, int[] sums) {
    for (int i = 0; i < costs.length; i++) {
      int above = sideways(costs, i >= across ? i - across : i, price);
      int below = sideways(costs, i + across < costs.length ? i + across : i, price);
      sums[i] += Math.min(sideways(costs, i, price), Math.min(above, below) + price);
    }
  }

  private static int sideways(int[] costs, int i, int price) {
    int beside = Math.min(costs[Math.max(i - 1, 0)], costs[Math.min(i + 1, costs.length - 1)]);
    return Math.min(costs[i], beside + price);
  }

  @Override
  public void sumWindows(int[] tops, int[] bottoms, int window) {
    for (int i = 0; i < tops.length; i++) {
      int end = i + window < tops.length ? i + window : i;
      bottoms[i] = bottoms[end] - tops[end] - bottoms[i] + tops[i];
    }
  }

  @Override
  public void outside(int[] values, int least, int most) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, Math.max(values[i] - most, least - values[i]));
    }
  }

  @Override
  public void addWeighted(
      float[][] planes, int[] terms, float[] weights, int count, float[] sums, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float sum = sums[i];
      for (int term = 0; term < count; term++) {
        sum += weights[term] * planes[terms[term]][i];
      }
      sums[i] = sum;
    }
  }

  @Override
  public void rectify(float[] values, int lanes) {
    for (int i = 0; i < lanes; i++) {
      values[i] = values[i] > 0 ? values[i] : 0;
    }
  }
}

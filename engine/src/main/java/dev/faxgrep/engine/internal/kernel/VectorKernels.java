package dev.faxgrep.engine.internal.kernel;

/**
 * The kernels as plain loops that HotSpot's optimising compiler turns into vector instructions.
 * They need no module and no flag, and are no slower than other code until they are compiled.
 *
 * <p>Java 17 vectorises a loop only if it is short, has no branch, keeps to one type, and gives all
 * arrays the same index. So data is first spread into <em>planes</em>, an array for each component,
 * and a neighbour is reached through a shifted copy. Each loop is a method of its own, which is
 * compiled early and alone. {@code bench/run jmh Kernels} shows what vectorising gains.
 */
public final class VectorKernels implements Kernels {
  private final VectorPixels pixels = new VectorPixels();
  private final VectorCells cells = new VectorCells();
  private final VectorStraying straying = new VectorStraying();

  @Override
  public void blend(byte[] grey, int count, int step, byte[] eighths) {
    pixels.blend(grey, count, step, eighths);
  }

  @Override
  public long[] describe(byte[] grey, int stride, int columns, int rows, int side) {
    long[] sums = pixels.sumGradients(grey, stride, columns, rows, side);
    cells.encode(sums, columns, side);
    return sums;
  }

  @Override
  public void addStraying(int[] costs, int across, int price, int[] sums) {
    straying.add(costs, across, price, sums);
  }

  @Override
  public void sumWindows(int[] tops, int[] bottoms, int window) {
    VectorInk.sumWindows(tops, bottoms, window);
  }

  @Override
  public void outside(int[] values, int least, int most) {
    VectorInk.outside(values, least, most);
  }

  @Override
  public void addWeighted(
      float[][] planes, int[] terms, float[] weights, int count, float[] sums, int lanes) {
    VectorSums.addWeighted(planes, terms, weights, count, sums, lanes);
  }

  @Override
  public void rectify(float[] values, int lanes) {
    VectorSums.rectify(values, lanes);
  }
}

package dev.faxgrep.engine.internal.kernel;

import static dev.faxgrep.engine.internal.kernel.CellCodes.FLAT;
import static dev.faxgrep.engine.internal.kernel.CellCodes.eight;
import static dev.faxgrep.engine.internal.kernel.CellCodes.histogram;
import static dev.faxgrep.engine.internal.kernel.CellCodes.slopes;

/** The kernels on grey pixels, with a pixel in each lane. All rows of a stretch are one loop. */
final class VectorPixels {
  /** The pixels that are taken at a time, so that all planes stay in the fastest caches. */
  private static final int STRETCH = 6144;

  private byte[] first = new byte[STRETCH];
  private byte[] second = new byte[STRETCH];
  private byte[] third = new byte[STRETCH];
  private byte[] across = new byte[STRETCH];
  private byte[] down = new byte[STRETCH];

  /** See {@link Kernels#blend}. */
  void blend(byte[] pixels, int count, int step, byte[] eighths) {
    for (int at = 0; at < count - step; at += STRETCH) {
      int lanes = Math.min(STRETCH, count - step - at);
      System.arraycopy(pixels, at, first, 0, lanes);
      System.arraycopy(pixels, at + step, second, 0, lanes);
      System.arraycopy(eighths, at, third, 0, lanes);
      mix(first, second, third, lanes);
      divide(first, lanes);
      System.arraycopy(first, 0, pixels, at, lanes);
    }
  }

  private static void mix(byte[] own, byte[] next, byte[] eighths, int lanes) {
    for (int i = 0; i < lanes; i++) {
      own[i] = (byte) ((own[i] << 3) + (next[i] - own[i]) * eighths[i] + 4 - 128);
    }
  }

  /**
   * Divides sums, which lack 128 so as to fit a signed byte, by 8. A loop of its own, since a shift
   * to the right is vectorised only straight after a load.
   */
  private static void divide(byte[] sums, int lanes) {
    for (int i = 0; i < lanes; i++) {
      sums[i] = (byte) ((sums[i] >> 3) + 16);
    }
  }

  /** The summed directions of each cell, as {@link Kernels#describe} has its arguments. */
  long[] sumGradients(byte[] pixels, int stride, int columns, int rows, int side) {
    long[] sums = new long[columns * rows];
    int rowsAtOnce = Math.max(1, STRETCH / (stride * side));
    makeRoom(rowsAtOnce * side * stride + 2 * Long.BYTES);
    for (int top = 0; top < rows; top += rowsAtOnce) {
      int count = Math.min(rowsAtOnce, rows - top);
      sobel(pixels, top * side * stride, stride, count * side * stride);
      for (int row = 0; row < count; row++) {
        sumRow(row * side * stride, stride, side, sums, (top + row) * columns, columns);
      }
    }
    return sums;
  }

  private void makeRoom(int lanes) {
    if (first.length < lanes) {
      first = new byte[lanes];
      second = new byte[lanes];
      third = new byte[lanes];
      across = new byte[lanes];
      down = new byte[lanes];
    }
  }

  /** Takes the rounded differences of so many pixels, each the top left of three by three. */
  private void sobel(byte[] pixels, int at, int stride, int lanes) {
    System.arraycopy(pixels, at, first, 0, lanes + 2);
    System.arraycopy(pixels, at + stride, across, 0, lanes + 2);
    System.arraycopy(pixels, at + 2 * stride, down, 0, lanes + 2);
    smooth(first, across, down, 0, lanes + 2);
    subtract(down, first, 0, lanes + 2);
    System.arraycopy(across, 0, first, 0, lanes);
    System.arraycopy(first, 2, across, 0, lanes - 2);
    subtract(across, first, CellCodes.ROUNDING, lanes);
    System.arraycopy(down, 0, second, 0, lanes);
    System.arraycopy(down, 2, third, 0, lanes);
    System.arraycopy(second, 1, down, 0, lanes - 1);
    smooth(second, down, third, CellCodes.ROUNDING, lanes);
  }

  private static void smooth(byte[] before, byte[] own, byte[] after, int plus, int lanes) {
    for (int i = 0; i < lanes; i++) {
      own[i] = (byte) (before[i] + own[i] + after[i] + own[i] + plus);
    }
  }

  private static void subtract(byte[] from, byte[] less, int plus, int lanes) {
    for (int i = 0; i < lanes; i++) {
      from[i] = (byte) (from[i] - less[i] + plus);
    }
  }

  /** Looks up the directions of a row of cells, two cells at a time. */
  private void sumRow(int start, int stride, int side, long[] sums, int firstCell, int columns) {
    byte[] xs = across;
    byte[] ys = down;
    int end = firstCell + columns;
    for (int cell = firstCell, corner = start; cell < end; cell += 2, corner += 2 * side) {
      long left = 0;
      long right = 0;
      for (int y = 0, at = corner; y < side; y++, at += stride) {
        long x = slopes(eight(xs, at));
        long v = slopes(eight(ys, at));
        if (((x ^ FLAT) | (v ^ FLAT)) != 0) {
          left += histogram(x, v, side);
          right += histogram(x >>> (8 * side), v >>> (8 * side), side);
        }
      }
      sums[cell] = left;
      if (cell + 1 < end) {
        sums[cell + 1] = right;
      }
    }
  }
}

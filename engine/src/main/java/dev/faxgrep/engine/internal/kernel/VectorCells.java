package dev.faxgrep.engine.internal.kernel;

import static dev.faxgrep.engine.internal.kernel.CellCodes.SHARES;

import java.util.Arrays;

/**
 * Blurs the summed directions of cells and turns them into codes, with a cell in each lane. A plane
 * holds two directions, in 16 bits each. Its rows have one more cell, which is blank and keeps the
 * blur of one row from the next.
 */
final class VectorCells {
  /** The cells that are taken at a time, so that all planes stay in the fastest caches. */
  private static final int STRETCH = 1536;

  private static final int PAIR = 0x00010001;
  private static final int LOWER_BYTES = 0xFF * PAIR;

  /**
   * For each length of a bar, what a share must gain to reach {@code SHARES} if it has that bar.
   */
  private static final int[] LIFTS = new int[9];

  /** By side, from 3, and by a cell's whole: 16 times its pixels' 16 at most. */
  private static final int[][] GAINS = new int[2][16 * 256 + 1];

  static {
    Arrays.setAll(GAINS[0], whole -> CellCodes.gain(whole, 3));
    Arrays.setAll(GAINS[1], whole -> CellCodes.gain(whole, 4));
    for (int share = SHARES - 1; share > 0; share--) {
      LIFTS[CellCodes.barLength(share)] = (SHARES - share) * PAIR;
    }
  }

  /** The lower and upper four directions of the stretch's cells, with a row above and below. */
  private int[][] halves = new int[2][0];

  private int[][] planes = new int[4][0];
  private int[] before = new int[0];
  private int[] after = new int[0];
  private int[] gains = new int[0];

  void encode(long[] cells, int columns, int side) {
    int stride = columns + 1;
    int rows = cells.length / columns;
    int rowsAtOnce = Math.max(1, STRETCH / stride);
    makeRoom((rowsAtOnce + 2) * stride);
    for (int[] half : halves) {
      Arrays.fill(half, 0, stride, 0);
    }
    for (int top = 0; top < rows; top += rowsAtOnce) {
      int count = Math.min(rowsAtOnce, rows - top);
      int lanes = count * stride;
      for (int row = 0; row <= count; row++) {
        split(cells, (top + row) * columns, columns, (row + 1) * stride);
      }
      encodeStretch(stride, side, lanes);
      for (int row = 0; row < count; row++) {
        join(cells, (top + row) * columns, columns, row * stride);
      }
      for (int[] half : halves) {
        System.arraycopy(half, lanes, half, 0, stride);
      }
    }
  }

  private void makeRoom(int lanes) {
    if (gains.length < lanes) {
      halves = new int[2][lanes];
      planes = new int[4][lanes];
      before = new int[lanes];
      after = new int[lanes];
      gains = new int[lanes];
    }
  }

  private void split(long[] cells, int from, int columns, int to) {
    int[] lower = halves[0];
    int[] upper = halves[1];
    int count = from < cells.length ? columns : 0;
    for (int x = 0; x < count; x++) {
      lower[to + x] = (int) cells[from + x];
      upper[to + x] = (int) (cells[from + x] >>> 32);
    }
    for (int x = count; x <= columns; x++) {
      lower[to + x] = 0;
      upper[to + x] = 0;
    }
  }

  private void join(long[] cells, int to, int columns, int from) {
    int[] a = planes[0];
    int[] b = planes[1];
    int[] c = planes[2];
    int[] d = planes[3];
    for (int x = 0, i = from; x < columns; x++, i++) {
      cells[to + x] = ((a[i] | b[i] << 8) & 0xFFFFFFFFL) | (long) (c[i] | d[i] << 8) << 32;
    }
  }

  private void encodeStretch(int stride, int side, int lanes) {
    for (int plane = 0; plane < planes.length; plane++) {
      int[] own = planes[plane];
      int[] half = halves[plane / 2];
      System.arraycopy(half, stride, own, 0, lanes);
      System.arraycopy(half, 2 * stride, after, 0, lanes);
      blurBytes(half, own, after, 8 * (plane & 1), lanes);
      before[0] = 0;
      System.arraycopy(own, 0, before, 1, lanes - 1);
      System.arraycopy(own, 1, after, 0, lanes - 1);
      blur(before, own, after, lanes - 1);
    }
    sumWholes(lanes);
    toGains(gains, side, lanes);
    for (int[] plane : planes) {
      toShares(plane, gains, before, lanes);
      Arrays.fill(plane, 0, lanes, 0);
      addBits(before, 0, plane, lanes);
      addBits(before, 4, plane, lanes);
    }
  }

  private static void blurBytes(int[] above, int[] own, int[] below, int shift, int lanes) {
    for (int i = 0; i < lanes; i++) {
      own[i] =
          ((above[i] >>> shift) & LOWER_BYTES)
              + (((own[i] >>> shift) & LOWER_BYTES) << 1)
              + ((below[i] >>> shift) & LOWER_BYTES);
    }
  }

  private static void blur(int[] left, int[] own, int[] right, int lanes) {
    for (int i = 0; i < lanes; i++) {
      own[i] = left[i] + (own[i] << 1) + right[i];
    }
  }

  private void sumWholes(int lanes) {
    int[] a = planes[0];
    int[] b = planes[1];
    int[] c = planes[2];
    int[] d = planes[3];
    int[] wholes = gains;
    for (int i = 0; i < lanes; i++) {
      int pair = a[i] + b[i] + c[i] + d[i];
      wholes[i] = (pair & 0xFFFF) + (pair >>> 16);
    }
  }

  private static void toGains(int[] wholes, int side, int lanes) {
    int[] table = GAINS[side - 3];
    for (int i = 0; i < lanes; i++) {
      wholes[i] = table[wholes[i]];
    }
  }

  private static void toShares(int[] sums, int[] gains, int[] shares, int lanes) {
    for (int i = 0; i < lanes; i++) {
      shares[i] =
          (((sums[i] & 0xFFFF) * gains[i]) >>> 16) | (((sums[i] >>> 16) * gains[i]) & ~0xFFFF);
    }
  }

  /** Sets four bits of the bars, from {@code first} on, where the shares are large enough. */
  private static void addBits(int[] shares, int first, int[] bars, int lanes) {
    int a = LIFTS[first + 1];
    int b = LIFTS[first + 2];
    int c = LIFTS[first + 3];
    int d = LIFTS[first + 4];
    int reached = SHARES * PAIR;
    int shift = 6 - first;
    for (int i = 0; i < lanes; i++) {
      int share = shares[i];
      int four =
          ((share + a) & reached) >>> 3
              | ((share + b) & reached) >>> 2
              | ((share + c) & reached) >>> 1
              | ((share + d) & reached);
      bars[i] |= four >>> shift;
    }
  }
}

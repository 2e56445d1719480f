package dev.faxgrep.engine.internal.kernel;

import static dev.faxgrep.engine.internal.kernel.CellCodes.EVEN_BYTES;
import static dev.faxgrep.engine.internal.kernel.CellCodes.FLAT;
import static dev.faxgrep.engine.internal.kernel.CellCodes.SHARES;
import static dev.faxgrep.engine.internal.kernel.CellCodes.eight;

/** The kernels in ordinary registers: the fall-back, and the oracle of the vector ones. */
public final class ScalarKernels implements Kernels {
  /** {@link CellCodes#ROUNDING} in each byte. */
  private static final long ROUNDINGS = 0x8383838383838383L;

  private static final byte[] BARS = new byte[SHARES];

  static {
    for (int share = 0; share < SHARES; share++) {
      BARS[share] = (byte) ((1 << CellCodes.barLength(share)) - 1);
    }
  }

  private final ScalarNearest nearest = new ScalarNearest();

  @Override
  public void nearest(
      long[] table, int from, int to, long[] patches, int[] members, int[] lists, int keep) {
    nearest.merge(table, from, to, patches, members, lists, keep);
  }

  @Override
  public void blend(byte[] pixels, int count, int step, byte[] eighths) {
    for (int i = 0; i < count - step; i++) {
      pixels[i] = (byte) ((8 * pixels[i] + (pixels[i + step] - pixels[i]) * eighths[i] + 4) >> 3);
    }
  }

  @Override
  public long[] describe(byte[] pixels, int stride, int columns, int rows, int side) {
    long[] cells = new long[columns * rows];
    for (int y = 0; y < rows * side; y++) {
      int end = (y / side + 1) * columns;
      // The eight bytes of a long hold the pixels of two cells.
      for (int cell = end - columns, top = y * stride; cell < end; cell += 2, top += 2 * side) {
        int middle = top + stride;
        int bottom = middle + stride;
        long rising = eight(pixels, top + 2) - eight(pixels, bottom);
        long falling = eight(pixels, bottom + 2) - eight(pixels, top);
        long across =
            slopes(falling + rising + 2 * (eight(pixels, middle + 2) - eight(pixels, middle)));
        long down =
            slopes(falling - rising + 2 * (eight(pixels, bottom + 1) - eight(pixels, top + 1)));
        if (across != FLAT || down != FLAT) {
          cells[cell] += CellCodes.histogram(across, down, side);
          if (cell + 1 < end) {
            cells[cell + 1] +=
                CellCodes.histogram(across >>> (8 * side), down >>> (8 * side), side);
          }
        }
      }
    }
    encode(cells, columns, side);
    return cells;
  }

  private static long slopes(long differences) {
    return CellCodes.slopes(differences + ROUNDINGS);
  }

  /** Blurs the sums, in lanes of 16 bits, and replaces them by their codes. */
  private static void encode(long[] cells, int columns, int side) {
    long[] above = new long[columns];
    long[] even = new long[columns + 2];
    long[] odd = new long[columns + 2];
    for (int at = 0; at < cells.length; at += columns) {
      boolean last = at + columns == cells.length;
      for (int x = 0; x < columns; x++) {
        long here = cells[at + x];
        long below = last ? 0 : cells[at + columns + x];
        even[x + 1] = blur(above[x], here, below);
        odd[x + 1] = blur(above[x] >>> 8, here >>> 8, below >>> 8);
        above[x] = here;
      }
      for (int x = 0; x < columns; x++) {
        long evens = even[x] + 2 * even[x + 1] + even[x + 2];
        long odds = odd[x] + 2 * odd[x + 1] + odd[x + 2];
        int whole = (int) (((evens + odds) * 0x0001000100010001L) >>> 48);
        int gain = CellCodes.gain(whole, side);
        cells[at + x] = whole == 0 ? 0 : toBars(evens, gain) | (toBars(odds, gain) << 8);
      }
    }
  }

  private static long blur(long above, long here, long below) {
    return (above & EVEN_BYTES) + 2 * (here & EVEN_BYTES) + (below & EVEN_BYTES);
  }

  private static long toBars(long lanes, int gain) {
    return bar(lanes, gain)
        | (bar(lanes >>> 16, gain) << 16)
        | (bar(lanes >>> 32, gain) << 32)
        | (bar(lanes >>> 48, gain) << 48);
  }

  private static long bar(long lane, int gain) {
    return BARS[((((int) lane & 0xFFFF) * gain) >>> 16) & (SHARES - 1)] & 255L;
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
    int sum = 0;
    for (int i = tops.length - 1; i >= 0; i--) {
      tops[i] = bottoms[i] - tops[i];
      sum += tops[i] - (i + window < tops.length ? tops[i + window] : 0);
      bottoms[i] = sum;
    }
  }

  @Override
  public void outside(int[] values, int least, int most) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, Math.max(values[i] - most, least - values[i]));
    }
  }

  @Override
  public void addWeighted(float[][] planes, int[] terms, float[] weights, float[] sums, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float sum = sums[i];
      for (int term = 0; term < terms.length; term++) {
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

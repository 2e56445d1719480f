package dev.faxgrep.engine.internal.kernel;

import static dev.faxgrep.engine.internal.kernel.CellCodes.EVEN_BYTES;
import static dev.faxgrep.engine.internal.kernel.CellCodes.SHARES;
import static dev.faxgrep.engine.internal.kernel.CellCodes.eight;

/**
 * {@link Kernels#describe} in ordinary registers, with the pixels of two cells in a long. Blank
 * paper is passed over, so this suits a whole page, of which it is the most.
 */
public final class ScalarCells {
  /** {@link CellCodes#ROUNDING} in each byte. */
  private static final long ROUNDINGS = 0x8383838383838383L;

  private static final byte[] BARS = new byte[SHARES];

  static {
    for (int share = 0; share < SHARES; share++) {
      BARS[share] = (byte) ((1 << CellCodes.barLength(share)) - 1);
    }
  }

  private ScalarCells() {}

  /**
   * As {@link Kernels#describe}, but gives only some of the cells.
   *
   * @param step the rows and columns from one cell that is given to the next, from the first on
   */
  public static long[] describe(
      byte[] pixels, int stride, int columns, int rows, int side, int step) {
    // A frame of blank cells, and room for the second of the last two.
    int pitch = columns + 3;
    long[] sums = new long[pitch * (rows + 2)];
    for (int row = 0; row < rows; row++) {
      sumRow(pixels, row * side * stride, stride, side, sums, (row + 1) * pitch + 1, columns);
    }
    int kept = (columns + step - 1) / step;
    long[] codes = new long[kept * ((rows + step - 1) / step)];
    for (int row = 0; row < rows; row += step) {
      encodeRow(sums, (row + 1) * pitch + 1, pitch, side, step, codes, row / step * kept);
    }
    return codes;
  }

  private static void sumRow(
      byte[] pixels, int start, int stride, int side, long[] sums, int first, int columns) {
    long here = anyInk(pixels, start, stride, side);
    for (int cell = first, at = start; cell < first + columns; cell += 2, at += 2 * side) {
      long next = anyInk(pixels, at + 2 * side, stride, side);
      if ((here | (next & 0xFFFF)) != 0) {
        sumTwo(pixels, at, stride, side, sums, cell);
      }
      here = next;
    }
    sums[first + columns] = 0;
  }

  /** Eight columns of the pixels that a row of cells depends on, each 0 if it is blank. */
  private static long anyInk(byte[] pixels, int at, int stride, int side) {
    return eight(pixels, at)
        | eight(pixels, at + stride)
        | eight(pixels, at + 2 * stride)
        | eight(pixels, at + 3 * stride)
        | eight(pixels, at + 4 * stride)
        | eight(pixels, at + (side + 1) * stride);
  }

  /** Sobel's kernels are a difference one way and a blur the other, which rows pass down. */
  private static void sumTwo(
      byte[] pixels, int start, int stride, int side, long[] sums, int cell) {
    long topSlope = eight(pixels, start + 2) - eight(pixels, start);
    long topBlur = blurred(pixels, start);
    long middleSlope = eight(pixels, start + stride + 2) - eight(pixels, start + stride);
    long middleBlur = blurred(pixels, start + stride);
    long left = 0;
    long right = 0;
    for (int y = 0, at = start + 2 * stride; y < side; y++, at += stride) {
      long slope = eight(pixels, at + 2) - eight(pixels, at);
      long blur = blurred(pixels, at);
      long across = CellCodes.slopes(topSlope + 2 * middleSlope + slope + ROUNDINGS);
      long down = CellCodes.slopes(blur - topBlur + ROUNDINGS);
      left += CellCodes.histogram(across, down, side);
      right += CellCodes.histogram(across >>> (8 * side), down >>> (8 * side), side);
      topSlope = middleSlope;
      topBlur = middleBlur;
      middleSlope = slope;
      middleBlur = blur;
    }
    sums[cell] = left;
    sums[cell + 1] = right;
  }

  private static long blurred(byte[] pixels, int at) {
    return eight(pixels, at) + 2 * eight(pixels, at + 1) + eight(pixels, at + 2);
  }

  /** Blurs the sums, in lanes of 16 bits, and writes their codes. */
  private static void encodeRow(
      long[] sums, int first, int pitch, int side, int step, long[] codes, int firstCode) {
    for (int at = first, code = firstCode; at < first + pitch - 3; at += step, code++) {
      int up = at - pitch;
      int down = at + pitch;
      long any = sums[up - 1] | sums[up] | sums[up + 1] | sums[at - 1] | sums[at] | sums[at + 1];
      if ((any | sums[down - 1] | sums[down] | sums[down + 1]) != 0) {
        long evens = blur(sums, up, 0) + 2 * blur(sums, at, 0) + blur(sums, down, 0);
        long odds = blur(sums, up, 8) + 2 * blur(sums, at, 8) + blur(sums, down, 8);
        int gain = CellCodes.gain((int) (((evens + odds) * 0x0001000100010001L) >>> 48), side);
        codes[code] = toBars(evens, gain) | (toBars(odds, gain) << 8);
      }
    }
  }

  private static long blur(long[] sums, int at, int shift) {
    return ((sums[at - 1] >>> shift) & EVEN_BYTES)
        + 2 * ((sums[at] >>> shift) & EVEN_BYTES)
        + ((sums[at + 1] >>> shift) & EVEN_BYTES);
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
}

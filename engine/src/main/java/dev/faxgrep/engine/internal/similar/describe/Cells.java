package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Raster;

/**
 * Which way the strokes run in each small square of a raster: histograms of oriented gradients
 * (Dalal and Triggs, CVPR 2005), packed so that comparing two takes one instruction.
 *
 * <p>A cell sums the Sobel gradients of its pixels in eight directions over half a turn, and is
 * blurred with its neighbours. Each direction's share of the whole, under a square root, is written
 * as a bar of up to eight one-bits in a byte. The bit count of two cells' exclusive or is then
 * their L1 distance. Dividing by the whole makes thin and thick strokes alike.
 *
 * <p>Time is linear in the pixels. The gradients of two cells' pixels are taken at once, as bytes
 * of a long, and so are the eight directions.
 */
public final class Cells {
  /** A gradient's components have this many values, and the middle one is flat. */
  private static final int SLOPES = 32;

  /** A gradient counts fully from this steepness on. */
  private static final double SATURATION = 10;

  /** The most that a pixel adds to a lane, so that the 16 of a cell fit a byte. */
  private static final int FULL = 15;

  /** Added to a cell's whole for each pixel of its side, so that specks stay faint. */
  private static final int DAMPING = 120;

  /** The length that a bar would have if its direction had all of the cell. */
  private static final double GAIN = 10;

  private static final int SHARES = 512;
  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long FLAT = SLOPES / 2 * EACH_BYTE;

  /** Added to a difference: 128 makes it positive, and 3 rounds it. */
  private static final long ROUNDING = 0x8383838383838383L;

  private static final long[] GRADIENTS = gradients();
  private static final byte[] BARS = bars();

  final int columns;
  final int rows;

  /** The cells, row by row. */
  public final long[] codes;

  /**
   * Describes part of an image.
   *
   * @param pose takes the cells' pixels to the image's
   * @param side a cell's side in pixels: 3 or 4
   */
  public Cells(RunImage image, Pose pose, int columns, int rows, int side) {
    this(image, true, pose, columns, rows, side);
  }

  /** The same, and faster if the image is known to have no speckle, or none that would show. */
  public Cells(RunImage image, boolean speckled, Pose pose, int columns, int rows, int side) {
    this.columns = columns;
    this.rows = rows;
    codes = new long[columns * rows];
    // Sobel's kernels need one more pixel all around.
    Raster raster =
        Raster.draw(
            image, speckled, Pose.of(1, 0, -1, -1).then(pose), columns * side + 2, rows * side + 2);
    for (int y = 0; y < rows * side; y++) {
      addGradients(raster, y, side);
    }
    encode(DAMPING * side);
  }

  /** How far some cells are from having one direction: 0 on a straight line, 1 on a right angle. */
  public static double variety(long[] cells, int from, int to) {
    double total = 0;
    double cos = 0;
    double sin = 0;
    for (int lane = 0; lane < Long.BYTES; lane++) {
      int share = 0;
      for (int i = from; i < to; i++) {
        int bar = Long.bitCount((cells[i] >>> (8 * lane)) & 255);
        share += bar * bar;
      }
      total += share;
      cos += share * StrictMath.cos(lane * Math.PI / 4);
      sin += share * StrictMath.sin(lane * Math.PI / 4);
    }
    return total == 0 ? 0 : 1 - Math.sqrt(cos * cos + sin * sin) / total;
  }

  private static long[] gradients() {
    long[] table = new long[SLOPES * SLOPES];
    for (int i = 0; i < table.length; i++) {
      int across = i % SLOPES - SLOPES / 2;
      int down = i / SLOPES - SLOPES / 2;
      double strength = FULL * Math.min(1, StrictMath.hypot(across, down) / SATURATION);
      double direction = StrictMath.atan2(down, across) / Math.PI * 8 + 8;
      int lane = (int) direction;
      double past = direction - lane;
      table[i] =
          (Math.round(strength * (1 - past)) << (lane % 8 * 8))
              | (Math.round(strength * past) << ((lane + 1) % 8 * 8));
    }
    return table;
  }

  private static byte[] bars() {
    byte[] table = new byte[SHARES];
    for (int share = 0; share < SHARES; share++) {
      int length = (int) (GAIN * Math.sqrt(share / (double) SHARES) + 0.3);
      table[share] = (byte) ((1 << Math.min(length, 8)) - 1);
    }
    return table;
  }

  /** Adds one row of pixels to its cells, two cells at a time. */
  private void addGradients(Raster raster, int y, int side) {
    int end = (y / side + 1) * columns;
    int top = y * raster.width;
    for (int cell = end - columns; cell < end; cell += 2, top += 2 * side) {
      int middle = top + raster.width;
      int bottom = middle + raster.width;
      long rising = raster.eight(top + 2) - raster.eight(bottom);
      long falling = raster.eight(bottom + 2) - raster.eight(top);
      long across =
          slopes(falling + rising + 2 * (raster.eight(middle + 2) - raster.eight(middle)));
      long down = slopes(falling - rising + 2 * (raster.eight(bottom + 1) - raster.eight(top + 1)));
      if (across != FLAT || down != FLAT) {
        codes[cell] += histogram(across, down, side);
        if (cell + 1 < end) {
          codes[cell + 1] += histogram(across >>> (8 * side), down >>> (8 * side), side);
        }
      }
    }
  }

  /** Rounds eight differences, each within four times black either way, to {@link #SLOPES}. */
  private static long slopes(long differences) {
    return ((differences + ROUNDING) >>> 3) & ((SLOPES - 1) * EACH_BYTE);
  }

  /** The directions of the pixels whose slopes are in the lowest {@code side} bytes. */
  private static long histogram(long across, long down, int side) {
    long even = (across & EVEN_BYTES) + (down & EVEN_BYTES) * SLOPES;
    long odd = ((across >>> 8) & EVEN_BYTES) + ((down >>> 8) & EVEN_BYTES) * SLOPES;
    long three = directions(even) + directions(odd) + directions(even >>> 16);
    return side == 3 ? three : three + directions(odd >>> 16);
  }

  private static long directions(long gradient) {
    return GRADIENTS[(int) gradient & (GRADIENTS.length - 1)];
  }

  /** Blurs the sums by 1 2 1 both ways, in lanes of 16 bits, and replaces them by their codes. */
  private void encode(int damping) {
    long[] above = new long[columns];
    long[] even = new long[columns + 2];
    long[] odd = new long[columns + 2];
    for (int at = 0; at < codes.length; at += columns) {
      boolean last = at + columns == codes.length;
      for (int x = 0; x < columns; x++) {
        long here = codes[at + x];
        long below = last ? 0 : codes[at + columns + x];
        even[x + 1] = blur(above[x], here, below);
        odd[x + 1] = blur(above[x] >>> 8, here >>> 8, below >>> 8);
        above[x] = here;
      }
      for (int x = 0; x < columns; x++) {
        long evens = even[x] + 2 * even[x + 1] + even[x + 2];
        long odds = odd[x] + 2 * odd[x + 1] + odd[x + 2];
        int whole = (int) (((evens + odds) * 0x0001000100010001L) >>> 48);
        int gain = (SHARES << 16) / (whole + damping);
        codes[at + x] = whole == 0 ? 0 : toBars(evens, gain) | (toBars(odds, gain) << 8);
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
}

package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The {@link Cells} in and around a detected mark's box, kept so that a coarse match can be made
 * there in any pose without reading a pixel. Neighbouring cells overlap, so only every other one is
 * kept, which takes about a kilobyte. Immutable. All numbers are little-endian.
 *
 * <pre>
 * Mark = Grid, then a Cell for each column and row of it, row by row
 * Grid = 4 floats in the page's pixels: the first cell's middle, and the steps across and down;
 *        2 times 16 bits: the columns and the rows
 * Cell = 4 bytes: the bars' lengths, of the first four directions in the low halves
 * </pre>
 */
public final class MarkCells {
  /** A box is drawn as a coarse model is: with so many pixels, each of at least so many dots. */
  private static final double PIXELS = 4500;

  private static final double FINEST = 0.7;

  /** And with at most so many along a side, which bounds the bytes of a thin one. */
  private static final double LONGEST = 400;

  private static final int SIDE = 3;

  /** The cells past each side of the box: about as far as a coarse match moves a part. */
  private static final int MARGIN = 4;

  private static final int HEAD = 4 * Float.BYTES + 2 * Character.BYTES;
  private static final long LOW_HALVES = 0x0F0F0F0F0F0F0F0FL;
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** The bars of two directions, by their lengths. Each is in a byte. */
  private static final char[] BARS = new char[1 << 12];

  static {
    for (int i = 0; i < BARS.length; i++) {
      BARS[i] = (char) (bar(i & 255) | (bar(i >> 8) << 8));
    }
  }

  /** From the page's pixels to the columns and rows of {@link #lengths}. */
  private final Pose toGrid;

  private final int columns;
  private final int rows;

  /** A byte for each direction of each cell, in a frame of blank cells. */
  private final long[] lengths;

  /** Reads what {@link #of} gave. */
  public MarkCells(ByteBuffer bytes) {
    ByteBuffer in = bytes.order(ByteOrder.LITTLE_ENDIAN);
    float x = in.getFloat();
    float y = in.getFloat();
    float across = in.getFloat();
    float down = in.getFloat();
    toGrid = new Pose(across, 0, 0, down, x - across, y - down).inverse();
    columns = in.getChar() + 2;
    rows = in.getChar() + 2;
    int[] cells = new int[(columns - 2) * (rows - 2)];
    in.asIntBuffer().get(cells);
    lengths = new long[columns * rows];
    for (int row = 1, next = 0; row < rows - 1; row++) {
      for (int at = row * columns + 1, end = at + columns - 2; at < end; at++, next++) {
        lengths[at] =
            (Integer.toUnsignedLong(cells[next]) | ((long) (cells[next] >>> 4) << 32)) & LOW_HALVES;
      }
    }
  }

  /** The bytes for a box of a page. */
  public static byte[] of(Scan page, Box box) {
    Pose pixels = Pose.toPixels(page.resolution());
    double width = box.width() / pixels.xu();
    double height = box.height() / pixels.yv();
    double pitch =
        Math.max(
            Math.sqrt(width * height / PIXELS),
            Math.max(FINEST, Math.max(width, height) / LONGEST));
    int columns = (int) (width / pitch / SIDE + 2 * MARGIN) | 1;
    int rows = (int) (height / pitch / SIDE + 2 * MARGIN) | 1;
    Pose pose =
        Pose.centred(pitch, columns * SIDE, rows * SIDE)
            .then(pixels)
            .then(Pose.of(1, 0, box.x() + box.width() / 2.0, box.y() + box.height() / 2.0));
    long[] codes = Cells.everyOther(page.image(), pose, columns, rows, SIDE);
    ByteBuffer out =
        ByteBuffer.allocate(HEAD + codes.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    out.putFloat((float) pose.mapX(SIDE / 2.0, 0)).putFloat((float) pose.mapY(0, SIDE / 2.0));
    out.putFloat((float) (2 * SIDE * pose.xu())).putFloat((float) (2 * SIDE * pose.yv()));
    out.putChar((char) (columns / 2 + 1)).putChar((char) (rows / 2 + 1));
    for (long code : codes) {
      long twos = code - (code >>> 1 & 0x55 * EACH_BYTE);
      long fours = (twos & 0x33 * EACH_BYTE) + (twos >>> 2 & 0x33 * EACH_BYTE);
      long bits = (fours + (fours >>> 4)) & LOW_HALVES;
      out.putInt((int) (bits | bits >>> 28));
    }
    return out.array();
  }

  /**
   * Estimates the cells of a window, by interpolating between places and between directions. Past
   * what was kept they are blank.
   *
   * @param pose takes the window's pixels to the page's, and does not mirror them
   * @param codes gets the cells, row by row
   * @param width the window's, in cells
   * @param side a cell's side in the window's pixels
   */
  public void sample(Pose pose, int side, long[] codes, int width) {
    Pose map = new Pose(side, 0, 0, side, side / 2.0, side / 2.0).then(pose).then(toGrid);
    int turn = (int) Math.round(map.angle() / 180 * Long.BYTES * 4);
    int stepX = (int) (map.xu() * 0x1p16);
    int stepY = (int) (map.yu() * 0x1p16);
    for (int row = 0, at = 0; at < codes.length; row++) {
      // An eighth of a step rounds to quarters.
      long x = (long) ((map.mapX(0, row) + 0.125) * 0x1p16);
      long y = (long) ((map.mapY(0, row) + 0.125) * 0x1p16);
      for (int end = at + width; at < end; at++, x += stepX, y += stepY) {
        long cell = between(x >> 14, y >> 14);
        codes[at] = cell == 0 ? 0 : bars(turn == 0 ? cell : turned(cell, turn));
      }
    }
  }

  /** The lengths at a column and row that are given in quarters. */
  private long between(long x, long y) {
    if (x < 0 || y < 0 || x >> 2 >= columns - 1 || y >> 2 >= rows - 1) {
      return 0;
    }
    int at = (int) (y >> 2) * columns + (int) (x >> 2);
    long above = mix(lengths[at], lengths[at + 1], x & 3);
    long below = mix(lengths[at + columns], lengths[at + columns + 1], x & 3);
    return (mix(above, below, y & 3) + 8 * EACH_BYTE) >>> 4 & LOW_HALVES;
  }

  /** The lengths as a window sees them that is turned by so many quarters of a direction. */
  private static long turned(long cell, int quarters) {
    long whole = Long.rotateRight(cell, Byte.SIZE * (quarters >> 2));
    return (mix(whole, Long.rotateRight(whole, Byte.SIZE), quarters & 3) + 2 * EACH_BYTE) >>> 2
        & LOW_HALVES;
  }

  /** Four times what lies some quarters of the way from each byte of one to that of another. */
  private static long mix(long one, long other, long quarters) {
    return 4 * one + (other - one) * quarters;
  }

  private static int bar(int length) {
    return (1 << Math.min(length, Byte.SIZE)) - 1;
  }

  private static long bars(long cell) {
    return BARS[(int) cell & 0xFFF]
        | (long) BARS[(int) (cell >>> 16) & 0xFFF] << 16
        | (long) BARS[(int) (cell >>> 32) & 0xFFF] << 32
        | (long) BARS[(int) (cell >>> 48) & 0xFFF] << 48;
  }
}

package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Raster;
import dev.faxgrep.engine.internal.kernel.KernelProvider;
import dev.faxgrep.engine.internal.kernel.ScalarCells;

/**
 * Which way the strokes run in each small square of a raster: histograms of oriented gradients
 * (Dalal and Triggs, CVPR 2005), packed so that comparing two takes one instruction.
 *
 * <p>A cell has a byte for each of eight directions, in which that direction's share of the cell is
 * a bar of one-bits. The bit count of two cells' exclusive or is then their L1 distance. Taking
 * shares makes thin and thick strokes alike. Time is linear in the pixels.
 */
public final class Cells {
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
    Raster raster = draw(image, speckled, pose, columns * side, rows * side);
    codes = KernelProvider.local().describe(raster.pixels, raster.stride, columns, rows, side);
  }

  /**
   * The codes of every other cell of every other row, from the first on, as a page's patches need
   * them. The image must have no speckle.
   */
  static long[] everyOther(RunImage image, Pose pose, int columns, int rows, int side) {
    Raster raster = draw(image, false, pose, columns * side, rows * side);
    return ScalarCells.describe(raster.pixels, raster.stride, columns, rows, side, 2);
  }

  /** Sobel's kernels need one more pixel all around. */
  private static Raster draw(RunImage image, boolean speckled, Pose pose, int width, int height) {
    return Raster.draw(image, speckled, Pose.of(1, 0, -1, -1).then(pose), width + 2, height + 2);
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
}

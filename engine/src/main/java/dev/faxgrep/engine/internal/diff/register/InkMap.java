package dev.faxgrep.engine.internal.diff.register;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Resampler;

/**
 * A page seen from afar: the share of ink in each cell of a grid, slightly blurred.
 *
 * <p>The time is linear in the runs and the cells. It takes 2 bytes a cell.
 */
final class InkMap {
  /** Full ink before the blur, which multiplies it by 16 and must stay within a short. */
  private static final int BLACK = 2000;

  final int width;
  final int height;

  /** The size of a cell in pixels: at least 1, and seldom whole. */
  final double cellWidth;

  final double cellHeight;

  /** The cells, in a frame of white ones. */
  private final short[] cells;

  private final int stride;

  /** The map of a whole image. */
  InkMap(RunImage image, double cellWidth, double cellHeight) {
    this(
        image,
        new Pose(Math.max(cellWidth, 1), 0, 0, Math.max(cellHeight, 1), 0, 0),
        (int) Math.ceil(image.width() / Math.max(cellWidth, 1)),
        (int) Math.ceil(image.height() / Math.max(cellHeight, 1)));
  }

  /** A map of so many cells, which a pose takes to the image's pixels without turning them. */
  InkMap(RunImage image, Pose pose, int width, int height) {
    this.width = width;
    this.height = height;
    cellWidth = pose.xu();
    cellHeight = pose.yv();
    stride = width + 2;
    cells = new short[stride * (height + 2)];
    Resampler resampler = Resampler.of(image, pose, width);
    int[] shares = new int[width + 1];
    for (int row = 0; row < height; row++) {
      resampler.read(row, BLACK, shares);
      blurAcross(shares, (row + 1) * stride + 1);
    }
    blurDown();
  }

  private void blurAcross(int[] shares, int start) {
    int left = 0;
    for (int x = 0; x < width; x++) {
      cells[start + x] = (short) (left + 2 * shares[x] + shares[x + 1]);
      left = shares[x];
    }
  }

  private void blurDown() {
    short[] above = new short[stride];
    for (int start = stride; start <= height * stride; start += stride) {
      for (int x = 0; x < stride; x++) {
        short here = cells[start + x];
        cells[start + x] = (short) (above[x] + 2 * here + cells[start + stride + x]);
        above[x] = here;
      }
    }
  }

  /** The ink of a cell, from 0 to 1. Cells outside the page are white. */
  float cell(int x, int y) {
    boolean inside = x >= 0 && y >= 0 && x < width && y < height;
    return inside ? cells[(y + 1) * stride + x + 1] * (1f / (16 * BLACK)) : 0;
  }

  /** The ink between cells, interpolated: cell (0, 0) has its centre at (0.5, 0.5). */
  float at(float x, float y) {
    float u = x + 0.5f;
    float v = y + 0.5f;
    if (!(u >= 0 && v >= 0 && u < width + 1 && v < height + 1)) {
      return 0;
    }
    int column = (int) u;
    int row = (int) v;
    int i = row * stride + column;
    float upper = cells[i] + (u - column) * (cells[i + 1] - cells[i]);
    float lower = cells[i + stride] + (u - column) * (cells[i + stride + 1] - cells[i + stride]);
    return (upper + (v - row) * (lower - upper)) * (1f / (16 * BLACK));
  }
}

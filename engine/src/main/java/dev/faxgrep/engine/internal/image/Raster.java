package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A grey picture of a scan, in which a pixel says how much of it is inked.
 *
 * <p>It is drawn straight from the runs: each edge adds a step to a row of differences, whose
 * running sum is the exact area covered. Lone pixels are left out as speckle. Time is linear in the
 * edges plus the grey pixels.
 */
public final class Raster {
  /** How much finer the upright picture is from which a turned one is sampled. */
  private static final double OVERSAMPLING = 1.3;

  /**
   * No picture is drawn with fewer pixels of the image across its own: it would show their steps.
   */
  private static final double FINEST = 1.2;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** White is 0, and black so little that a byte holds the difference of four pixels and four. */
  public static final int BLACK = 31;

  public final int width;

  /** Row by row, with room at the end for {@link #eight}. */
  private final byte[] ink;

  private Raster(int width, int height) {
    this.width = width;
    this.ink = new byte[width * height + Long.BYTES];
  }

  /** The pixels from an offset on, the first in the lowest byte. */
  public long eight(int offset) {
    return (long) LONGS.get(ink, offset);
  }

  /**
   * Draws part of an image, which is taken to be white all around.
   *
   * @param pose takes the raster's pixels to the image's
   */
  public static Raster draw(RunImage image, Pose pose, int width, int height) {
    if (pose.xv() == 0 && pose.yu() == 0 && Math.min(pose.xu(), pose.yv()) >= FINEST) {
      return upright(image, pose, width, height);
    }
    double pitchX = Math.max(Math.hypot(pose.xu(), pose.xv()) / OVERSAMPLING, FINEST);
    double pitchY = Math.max(Math.hypot(pose.yu(), pose.yv()) / OVERSAMPLING, FINEST);
    Pose onGrid = pose.then(new Pose(1 / pitchX, 0, 0, 1 / pitchY, 0, 0));
    Box area = onGrid.around(width, height);
    int left = area.x() - 2;
    int top = area.y() - 2;
    Pose grid = new Pose(pitchX, 0, 0, pitchY, left * pitchX, top * pitchY);
    return upright(image, grid, area.width() + 4, area.height() + 4)
        .sample(onGrid.then(new Pose(1, 0, 0, 1, -left - 0.5, -top - 0.5)), width, height);
  }

  private static Raster upright(RunImage image, Pose pose, int width, int height) {
    Raster raster = new Raster(width, height);
    int[] steps = new int[width + 2];
    for (int row = 0; row < height; row++) {
      double top = pose.mapY(0, row);
      double bottom = top + pose.yv();
      boolean inked = false;
      for (int y = Math.max((int) top, 0); y < Math.min(bottom, image.height()); y++) {
        double share = (Math.min(y + 1, bottom) - Math.max(y, top)) / pose.yv();
        inked |= addRow(image, y, pose, (int) (share * 4096), steps);
      }
      if (inked) {
        raster.sumRow(row, steps);
        Arrays.fill(steps, 0);
      }
    }
    return raster;
  }

  /** Adds the steps of one row of the image, in 256ths of a column. Says whether it had any. */
  private static boolean addRow(RunImage image, int y, Pose pose, int weight, int[] steps) {
    long stretch = (long) (0x1p24 / pose.xu());
    long origin = (long) (pose.x() * stretch);
    int limit = (steps.length - 2) << 8;
    int first = image.edgeAfter((int) pose.x(), y) & ~1;
    int end = image.rowEnd(y);
    int i = first;
    for (; i < end; i += 2) {
      long start = Math.max((image.edge(i) * stretch - origin) >> 16, 0);
      if (start >= limit) {
        break;
      }
      if (isSpeck(image, y, i)) {
        continue;
      }
      while (i + 2 < end && isSpeck(image, y, i + 1)) {
        i += 2;
      }
      int from = (int) start;
      int to = (int) Math.max(Math.min((image.edge(i + 1) * stretch - origin) >> 16, limit), 0);
      steps[from >> 8] += weight * (256 - (from & 255));
      steps[(from >> 8) + 1] += weight * (from & 255);
      steps[to >> 8] -= weight * (256 - (to & 255));
      steps[(to >> 8) + 1] -= weight * (to & 255);
    }
    return i > first;
  }

  /**
   * Whether the run from an edge on, black or white, is one pixel that touches no other like it.
   */
  private static boolean isSpeck(RunImage image, int y, int edge) {
    int x = image.edge(edge);
    return image.edge(edge + 1) == x + 1
        && surrounds(image, x, y - 1, edge & 1)
        && surrounds(image, x, y + 1, edge & 1);
  }

  /** Whether a row has one colour, 1 for black, at a column and on either side of it. */
  private static boolean surrounds(RunImage image, int x, int y, int colour) {
    if (y < 0 || y >= image.height()) {
      return colour == 0;
    }
    int next = image.edgeAfter(x - 1, y);
    return (next & 1) == colour && (next == image.rowEnd(y) || image.edge(next) > x + 1);
  }

  private void sumRow(int row, int[] steps) {
    int covered = 0;
    for (int x = 0, at = row * width; x < width; x++) {
      covered += steps[x];
      ink[at + x] = (byte) ((covered * BLACK + (1 << 19)) >> 20);
    }
  }

  /** Bilinear resampling. The pose must keep inside this raster. */
  private Raster sample(Pose pose, int columns, int rows) {
    Raster out = new Raster(columns, rows);
    long stepX = (long) (pose.xu() * 0x1p24);
    long stepY = (long) (pose.yu() * 0x1p24);
    for (int row = 0; row < rows; row++) {
      long x = (long) (pose.mapX(0.5, row + 0.5) * 0x1p24);
      long y = (long) (pose.mapY(0.5, row + 0.5) * 0x1p24);
      for (int at = row * columns; at < (row + 1) * columns; at++, x += stepX, y += stepY) {
        int i = (int) (y >> 24) * width + (int) (x >> 24);
        if (((eight(i) | eight(i + width)) & 0xFFFF) == 0) {
          continue;
        }
        int right = (int) (x >> 16) & 255;
        int above = (ink[i] << 8) + (ink[i + 1] - ink[i]) * right;
        int below = (ink[i + width] << 8) + (ink[i + width + 1] - ink[i + width]) * right;
        int lower = (int) (y >> 16) & 255;
        out.ink[at] = (byte) (((above << 8) + (below - above) * lower + (1 << 15)) >> 16);
      }
    }
    return out;
  }
}

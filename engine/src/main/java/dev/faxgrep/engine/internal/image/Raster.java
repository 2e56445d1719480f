package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A grey picture of a scan, in which a pixel says how much of it is inked.
 *
 * <p>Lone pixels are left out as speckle. Time is linear in the edges plus the grey pixels.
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
   * @param speckled false if {@link Speckle} has been removed, which saves looking for it
   */
  public static Raster draw(RunImage image, boolean speckled, Pose pose, int width, int height) {
    if (pose.xv() == 0 && pose.yu() == 0 && Math.min(pose.xu(), pose.yv()) >= FINEST) {
      return upright(image, speckled, pose, width, height);
    }
    double pitchX = Math.max(Math.hypot(pose.xu(), pose.xv()) / OVERSAMPLING, FINEST);
    double pitchY = Math.max(Math.hypot(pose.yu(), pose.yv()) / OVERSAMPLING, FINEST);
    Pose onGrid = pose.then(new Pose(1 / pitchX, 0, 0, 1 / pitchY, 0, 0));
    Box area = onGrid.around(width, height);
    int left = area.x() - 2;
    int top = area.y() - 2;
    Pose grid = new Pose(pitchX, 0, 0, pitchY, left * pitchX, top * pitchY);
    return upright(image, speckled, grid, area.width() + 4, area.height() + 4)
        .sample(onGrid.then(new Pose(1, 0, 0, 1, -left - 0.5, -top - 0.5)), width, height);
  }

  private static Raster upright(
      RunImage image, boolean speckled, Pose pose, int width, int height) {
    Raster raster = new Raster(width, height);
    Resampler resampler = Resampler.forWords(image, pose, width, speckled);
    for (int row = 0; row < height; row++) {
      resampler.add(row, BLACK, raster.ink, row * width);
    }
    return raster;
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
        // Two pixels of the row above in the low half, and two of the row below in the high half.
        int four = ((int) eight(i) & 0xFFFF) | ((int) eight(i + width) << 16);
        if (four == 0) {
          continue;
        }
        int right = (int) (x >> 16) & 255;
        int both = (four & 0xFF00FF) * (256 - right) + ((four >> 8) & 0xFF00FF) * right;
        int above = both & 0xFFFF;
        int below = both >> 16;
        int lower = (int) (y >> 16) & 255;
        out.ink[at] = (byte) (((above << 8) + (below - above) * lower + (1 << 15)) >> 16);
      }
    }
    return out;
  }
}

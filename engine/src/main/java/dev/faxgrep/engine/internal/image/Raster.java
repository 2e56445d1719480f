package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.kernel.KernelProvider;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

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

  private static final VarHandle PAIRS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  /** White is 0, and black so little that a byte holds the difference of four pixels and four. */
  public static final int BLACK = 31;

  /** The pixels from one row to the next. There is one to spare in each row, and a row to spare. */
  public final int stride;

  /** Row by row, with room at the end to read 16 more. */
  public final byte[] pixels;

  private Raster(int width, int height) {
    this.stride = width + 1;
    this.pixels = new byte[stride * (height + 1) + 16];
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
    double down = Math.max(Math.abs(pose.yu()), Math.abs(pose.yv()));
    if (Math.min(down, pose.scale() * pose.scale() / down) >= FINEST) {
      return sheared(image, speckled, pose, width, height);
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
    int[] offsets = new int[width];
    Arrays.setAll(offsets, x -> x);
    for (int row = 0; row < height; row++) {
      resampler.draw(row, 0, width, raster.pixels, row * raster.stride, offsets);
    }
    return raster;
  }

  /**
   * Draws in two passes (Catmull and Smith, SIGGRAPH 1980). A band of the image's rows runs
   * slantwise through the raster, and each of its pixels is put in the nearest row. Then each
   * column is moved by the rest, a part of a pixel. If the bands run more down than across, rows
   * and columns change parts.
   */
  private static Raster sheared(
      RunImage image, boolean speckled, Pose pose, int width, int height) {
    Raster raster = new Raster(width, height);
    boolean steep = Math.abs(pose.yu()) > Math.abs(pose.yv());
    Pose p = steep ? new Pose(0, 1, 1, 0, 0, 0).then(pose) : pose;
    int columns = steep ? height : width;
    int rows = steep ? width : height;
    int nextColumn = steep ? raster.stride : 1;
    int nextRow = steep ? 1 : raster.stride;
    // The resampler's columns run with the image's, which may be against the raster's.
    boolean mirrored = (p.xu() * p.yv() - p.xv() * p.yu()) / p.yv() < 0;
    p = mirrored ? new Pose(-1, 0, 0, 1, columns, 0).then(p) : p;
    int turn = p.yv() > 0 ? 1 : -1;
    double slope = -p.yu() / p.yv();
    int[] drops = new int[columns];
    int[] offsets = new int[columns];
    byte[] eighths = new byte[raster.pixels.length];
    for (int x = 0; x < columns; x++) {
      double row = slope * (x + 0.5) + (turn - 1) / 2.0;
      int first = (mirrored ? columns - 1 - x : x) * nextColumn;
      drops[x] = (int) Math.ceil(row);
      offsets[x] = first + drops[x] * nextRow;
      byte rest = (byte) Math.round(8 * (drops[x] - row));
      Arrays.fill(eighths, first, first + (steep ? raster.stride : 1), rest);
    }
    for (int row = 1; row < rows && !steep; row++) {
      System.arraycopy(eighths, 0, eighths, row * nextRow, columns);
    }
    Pose bands = new Pose(p.xu() + slope * p.xv(), turn * p.xv(), 0, turn * p.yv(), p.x(), p.y());
    Resampler resampler = Resampler.forWords(image, bands, columns, speckled);
    int least = Math.min(drops[0], drops[columns - 1]);
    int most = Math.max(drops[0], drops[columns - 1]);
    for (int row = -most; row <= rows - least; row++) {
      int one = firstPast(drops, -row - 1, slope);
      int other = firstPast(drops, rows - row, slope);
      resampler.draw(
          turn * row,
          Math.min(one, other),
          Math.max(one, other),
          raster.pixels,
          row * nextRow,
          offsets);
    }
    KernelProvider.local().blend(raster.pixels, raster.stride * (height + 1), nextRow, eighths);
    return raster;
  }

  /**
   * Where some values, which rise or fall with a slope, pass between a bound and the next number.
   */
  private static int firstPast(int[] values, int bound, double slope) {
    int low = 0;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if ((values[middle] > bound) == (slope >= 0)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Bilinear resampling. The pose must keep inside this raster. */
  private Raster sample(Pose pose, int columns, int rows) {
    Raster out = new Raster(columns, rows);
    long stepX = (long) (pose.xu() * 0x1p24);
    long stepY = (long) (pose.yu() * 0x1p24);
    for (int row = 0; row < rows; row++) {
      long x = (long) (pose.mapX(0.5, row + 0.5) * 0x1p24);
      long y = (long) (pose.mapY(0.5, row + 0.5) * 0x1p24);
      for (int at = row * out.stride, end = at + columns; at < end; at++, x += stepX, y += stepY) {
        int i = (int) (y >> 24) * stride + (int) (x >> 24);
        // Two pixels of the row above in the low half, and two of the row below in the high half.
        int four = (short) PAIRS.get(pixels, i) | (short) PAIRS.get(pixels, i + stride) << 16;
        if (four == 0) {
          continue;
        }
        int right = (int) (x >> 16) & 255;
        int both = (four & 0xFF00FF) * (256 - right) + ((four >> 8) & 0xFF00FF) * right;
        int above = both & 0xFFFF;
        int below = both >> 16;
        int lower = (int) (y >> 16) & 255;
        out.pixels[at] = (byte) (((above << 8) + (below - above) * lower + (1 << 15)) >> 16);
      }
    }
    return out;
  }
}

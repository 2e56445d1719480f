package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.RunImage;
import java.util.Arrays;

/**
 * Scales runs to rows of grey pixels, each of which is the share of its area that is ink.
 *
 * <p>Along a row, ink is a sum of steps, up at each run's start and down at its end. A step falls
 * inside one grey pixel, and splits between that pixel and the next in a table of differences. One
 * prefix sum then gives the grey row. Time is linear in the edges plus the grey pixels, and space
 * is one row: the image is never a bitmap. The image is taken to be white all around. For one
 * thread at a time.
 */
public final class Resampler {
  private final RunImage image;
  private final Pose pose;
  private final boolean despeckle;

  /** The fixed-point numbers have this many bits of a grey pixel's width, and of its height. */
  private final int columnBits;

  private final int rowBits;

  /** A column x of the image lies at {@code (x * stretch - origin) >> guardBits}. */
  private final long stretch;

  private final long origin;
  private final int guardBits;
  private final long[] steps;

  private Resampler(RunImage image, Pose pose, int columns, boolean forWords, boolean despeckle) {
    if (pose.xv() != 0 || pose.yu() != 0) {
      throw new IllegalArgumentException("the pose must be upright: " + pose);
    }
    this.image = image;
    this.pose = pose;
    this.despeckle = despeckle;
    columnBits = forWords ? 8 : 20;
    rowBits = forWords ? 12 : 26;
    guardBits = forWords ? 16 : 12;
    stretch = (long) ((1L << (columnBits + guardBits)) / pose.xu());
    origin = (long) (pose.x() * stretch);
    steps = new long[columns + 2];
  }

  /**
   * Counts all ink, to about a millionth of a grey pixel.
   *
   * @param pose takes the grey pixels to the image's, without turning them
   */
  public static Resampler of(RunImage image, Pose pose, int columns) {
    return new Resampler(image, pose, columns, false, false);
  }

  /**
   * Rounds more coarsely, and may leave out {@link Speckle}. A catalogue's words are computed from
   * these very numbers, so they are part of its format.
   */
  static Resampler forWords(RunImage image, Pose pose, int columns, boolean despeckle) {
    return new Resampler(image, pose, columns, true, despeckle);
  }

  /**
   * Fills {@code shares} with a grey row, from 0 for no ink to {@code black}, at most 65,535, for
   * all ink.
   */
  public void read(int row, int black, int[] shares) {
    addRows(row);
    int bits = columnBits + rowBits;
    long covered = 0;
    for (int x = 0; x < steps.length - 2; x++) {
      covered += steps[x];
      shares[x] = (int) ((covered * black + (1L << (bits - 1))) >> bits);
    }
    Arrays.fill(steps, 0);
  }

  /** Adds a grey row to the unsigned bytes from an offset on. No sum goes past {@code black}. */
  public void add(int row, int black, byte[] shares, int offset) {
    if (!addRows(row)) {
      return;
    }
    int bits = columnBits + rowBits;
    long[] sums = steps;
    long rounded = 1L << (bits - 1);
    for (int x = 0; x < sums.length - 2; x++) {
      rounded += sums[x] * black;
      shares[offset + x] =
          (byte) Math.min((shares[offset + x] & 0xFF) + (int) (rounded >> bits), black);
    }
    Arrays.fill(steps, 0);
  }

  /** Adds the steps of the image's rows that cross a grey row. Says whether there were any. */
  private boolean addRows(int row) {
    double top = pose.mapY(0, row);
    double bottom = top + pose.yv();
    boolean inked = false;
    for (int y = Math.max((int) top, 0); y < Math.min(bottom, image.height()); y++) {
      double share = (Math.min(y + 1, bottom) - Math.max(y, top)) / pose.yv();
      inked |= addRow(y, (long) (share * (1 << rowBits)));
    }
    return inked;
  }

  private boolean addRow(int y, long weight) {
    RunImage runs = image;
    long[] sums = steps;
    int bits = columnBits;
    long whole = weight << bits;
    long fraction = (1L << bits) - 1;
    long limit = (long) (sums.length - 2) << bits;
    int first = pose.x() < 1 ? runs.rowStart(y) : runs.edgeAfter((int) pose.x(), y) & ~1;
    int end = runs.rowEnd(y);
    int i = first;
    for (; i < end; i += 2) {
      long from = place(runs.edge(i));
      if (from >= limit) {
        break;
      }
      if (despeckle) {
        if (Speckle.isSpeck(runs, y, i)) {
          continue;
        }
        while (i + 2 < end && Speckle.isSpeck(runs, y, i + 1)) {
          i += 2;
        }
      }
      long to = Math.min(place(runs.edge(i + 1)), limit);
      long late = weight * (from & fraction);
      sums[(int) (from >> bits)] += whole - late;
      sums[(int) (from >> bits) + 1] += late;
      late = weight * (to & fraction);
      sums[(int) (to >> bits)] -= whole - late;
      sums[(int) (to >> bits) + 1] -= late;
    }
    return i > first;
  }

  private long place(int column) {
    long place = (column * stretch - origin) >> guardBits;
    return place & ~(place >> 63);
  }
}

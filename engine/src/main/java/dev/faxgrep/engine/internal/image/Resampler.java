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
  /** The bits of a grey pixel's area, {@linkplain #forWords for words}: 8 across and 12 down. */
  private static final int WORD_BITS = 20;

  private final RunImage image;
  private final Pose pose;
  private final boolean despeckle;

  /** The fixed-point numbers have this many bits of a grey pixel's width, and of its height. */
  private final int columnBits;

  private final int rowBits;

  /**
   * A column x of the image lies at {@code (x * stretch - origin) >> guardBits}, where the origin
   * is that of its row.
   */
  private final long stretch;

  private final int guardBits;
  private final long[] steps;

  /** The first and last of the steps that are not 0. */
  private int firstStep;

  private int lastStep;

  private Resampler(RunImage image, Pose pose, int columns, boolean forWords, boolean despeckle) {
    if (pose.yu() != 0) {
      throw new IllegalArgumentException("a grey row must lie along the image's rows: " + pose);
    }
    this.image = image;
    this.pose = pose;
    this.despeckle = despeckle;
    columnBits = forWords ? 8 : 20;
    rowBits = forWords ? 12 : 26;
    guardBits = forWords ? 16 : 12;
    stretch = (long) ((1L << (columnBits + guardBits)) / pose.xu());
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
    Arrays.fill(shares, 0, steps.length - 2, 0);
    if (!addRows(row, 0, steps.length - 2)) {
      return;
    }
    int bits = columnBits + rowBits;
    long[] sums = steps;
    long rounded = 1L << (bits - 1);
    for (int x = firstStep, end = Math.min(lastStep + 1, sums.length - 2); x < end; x++) {
      rounded += sums[x] * black;
      shares[x] = (int) (rounded >> bits);
    }
    Arrays.fill(sums, firstStep, lastStep + 1, 0);
  }

  /** Adds a grey row to the unsigned bytes from an offset on. No sum goes past {@code black}. */
  public void add(int row, int black, byte[] shares, int offset) {
    if (!addRows(row, 0, steps.length - 2)) {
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

  /**
   * Writes the columns {@code [from, to)} of a grey row on white paper, each at its own offset from
   * {@code base}.
   */
  void draw(int row, int from, int to, byte[] paper, int base, int[] offsets) {
    if (!addRows(row, from, to)) {
      return;
    }
    long[] sums = steps;
    long rounded = 1L << (WORD_BITS - 1);
    for (int x = firstStep, end = Math.min(lastStep + 1, to); x < end; x++) {
      rounded += sums[x] * Raster.BLACK;
      paper[base + offsets[x]] = (byte) (rounded >> WORD_BITS);
    }
    Arrays.fill(sums, firstStep, lastStep + 1, 0);
  }

  /** Adds the steps of the image's rows that cross a grey row. Says whether there were any. */
  private boolean addRows(int row, int from, int to) {
    double top = pose.mapY(0, row);
    double bottom = top + pose.yv();
    firstStep = Integer.MAX_VALUE;
    lastStep = -1;
    for (int y = Math.max((int) top, 0); y < Math.min(bottom, image.height()); y++) {
      if (image.rowStart(y) < image.rowEnd(y)) {
        double share = (Math.min(y + 1, bottom) - Math.max(y, top)) / pose.yv();
        addRow(y, (long) (share * (1 << rowBits)), from, to);
      }
    }
    return lastStep >= 0;
  }

  private void addRow(int y, long weight, int firstColumn, int endColumn) {
    RunImage runs = image;
    long[] sums = steps;
    int bits = columnBits;
    long whole = weight << bits;
    long fraction = (1L << bits) - 1;
    long start = (long) firstColumn << bits;
    long limit = (long) endColumn << bits;
    double left = pose.mapX(0, (y + 0.5 - pose.y()) / pose.yv());
    long origin = (long) (left * stretch);
    int x = (int) (left + firstColumn * pose.xu());
    long first = -1;
    long to = -1;
    for (int i = x < 1 ? runs.rowStart(y) : runs.edgeAfter(x, y) & ~1, end = runs.rowEnd(y);
        i < end;
        i += 2) {
      long from = Math.max(place(runs.edge(i), origin), start);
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
      to = Math.min(Math.max(place(runs.edge(i + 1), origin), start), limit);
      first = first < 0 ? from : first;
      long late = weight * (from & fraction);
      sums[(int) (from >> bits)] += whole - late;
      sums[(int) (from >> bits) + 1] += late;
      late = weight * (to & fraction);
      sums[(int) (to >> bits)] -= whole - late;
      sums[(int) (to >> bits) + 1] -= late;
    }
    if (first >= 0) {
      firstStep = Math.min(firstStep, (int) (first >> bits));
      lastStep = Math.max(lastStep, (int) (to >> bits) + 1);
    }
  }

  private long place(int column, long origin) {
    return (column * stretch - origin) >> guardBits;
  }
}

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

  private Resampler(RunImage image, Pose pose, int columns, boolean forWords) {
    if (pose.xv() != 0 || pose.yu() != 0) {
      throw new IllegalArgumentException("the pose must be upright: " + pose);
    }
    this.image = image;
    this.pose = pose;
    despeckle = forWords;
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
    return new Resampler(image, pose, columns, false);
  }

  /**
   * Leaves out lone pixels as speckle, and rounds more coarsely. A catalogue's words are computed
   * from these very numbers, so they are part of its format.
   */
  static Resampler despeckled(RunImage image, Pose pose, int columns) {
    return new Resampler(image, pose, columns, true);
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
    long covered = 0;
    for (int x = 0; x < steps.length - 2; x++) {
      covered += steps[x];
      int share = (int) ((covered * black + (1L << (bits - 1))) >> bits);
      shares[offset + x] = (byte) Math.min((shares[offset + x] & 0xFF) + share, black);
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
    long limit = (long) (steps.length - 2) << columnBits;
    int first = image.edgeAfter((int) pose.x(), y) & ~1;
    int end = image.rowEnd(y);
    int i = first;
    for (; i < end; i += 2) {
      long from = place(i);
      if (from >= limit) {
        break;
      }
      if (isSpeck(y, i)) {
        continue;
      }
      while (i + 2 < end && isSpeck(y, i + 1)) {
        i += 2;
      }
      step(from, weight);
      step(Math.min(place(i + 1), limit), -weight);
    }
    return i > first;
  }

  private long place(int edge) {
    return Math.max((image.edge(edge) * stretch - origin) >> guardBits, 0);
  }

  private void step(long place, long weight) {
    int column = (int) (place >> columnBits);
    long late = weight * (place & ((1 << columnBits) - 1));
    steps[column] += (weight << columnBits) - late;
    steps[column + 1] += late;
  }

  /**
   * Whether the run from an edge on, black or white, is one pixel that touches no other like it.
   */
  private boolean isSpeck(int y, int edge) {
    int x = image.edge(edge);
    return image.edge(edge + 1) == x + 1
        && despeckle
        && surrounds(x, y - 1, edge & 1)
        && surrounds(x, y + 1, edge & 1);
  }

  /** Whether a row has one colour, 1 for black, at a column and on either side of it. */
  private boolean surrounds(int x, int y, int colour) {
    if (y < 0 || y >= image.height()) {
      return colour == 0;
    }
    int next = image.edgeAfter(x - 1, y);
    return (next & 1) == colour && (next == image.rowEnd(y) || image.edge(next) > x + 1);
  }
}

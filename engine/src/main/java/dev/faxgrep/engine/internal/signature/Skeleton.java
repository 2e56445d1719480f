package dev.faxgrep.engine.internal.signature;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.Arrays;

/**
 * The centre lines of some writing, drawn at a standard size with square pixels.
 *
 * <p>The runs are resampled by area, smoothed, thresholded, and thinned to one pixel with the two
 * alternating passes of Guo and Hall (Communications of the ACM 32(3), 1989). Time is linear in the
 * runs, plus the ink of the standard raster times the pen's width; space is that raster.
 */
final class Skeleton {
  /** The writing is scaled until its ink lies this many pixels from its centre, in the RMS. */
  private static final double RADIUS = 150;

  /** The raster is never longer than this, in pixels, wherever stray ink lies. */
  private static final int MAX_SIDE = 1600;

  /** A stroke's direction is taken from the skeleton within this many pixels. */
  private static final int REACH = 3;

  /** The least distance between the points of {@link #strokes}, in pixels. */
  private static final double SPACING = 2.5;

  /** White pixels around the raster, so that no neighbourhood leaves it. */
  private static final int BORDER = 9;

  private final int width;

  /** The share of each pixel that is ink. */
  private final float[] cover;

  private final boolean[] black;

  /** The offsets in {@link #black} of the pixels that are still black, in reading order. */
  private int[] ink;

  /**
   * Thins an image with some ink.
   *
   * @param rowHeight a pixel's height over its width
   * @param pen the width of the strokes, in columns
   */
  Skeleton(RunImage image, double rowHeight, double pen) {
    Box box = image.inkBounds().orElseThrow();
    RunImage writing = image.crop(box);
    double scale =
        Math.min(
            RADIUS / radius(writing, rowHeight),
            MAX_SIDE / Math.max(box.width(), box.height() * rowHeight));
    width = (int) (box.width() * scale) + 1 + 2 * BORDER;
    int height = (int) (box.height() * rowHeight * scale) + 1 + 2 * BORDER;
    cover = new float[width * height];
    resample(writing, scale, scale * rowHeight);
    black = new boolean[cover.length];
    // A fine pen covers little of any pixel, and its strokes must not break.
    ink = threshold((float) Math.min(0.3, 0.15 * pen * scale));
    int before;
    do {
      before = ink.length;
      peel(1);
      peel(-1);
    } while (ink.length < before);
  }

  /** The length of the centre lines, in pixels. */
  int length() {
    return ink.length;
  }

  /** Evenly spaced points along the centre lines. */
  Strokes strokes() {
    Strokes all = new Strokes(ink.length);
    for (int i = 0; i < ink.length; i++) {
      fitLine(ink[i], all, i);
    }
    return all.select(all.spaced(SPACING));
  }

  /** The ink within a radius under {@link #BORDER} of a point of the strokes, the nearest most. */
  float inkAround(float x, float y, int radius) {
    return around(x, y, radius, false);
  }

  /** The centre lines there, weighed in the same way. */
  float lineAround(float x, float y, int radius) {
    return around(x, y, radius, true);
  }

  private float around(float x, float y, int radius, boolean lines) {
    float sum = 0;
    for (int row = (int) y - radius + 1; row <= y + radius; row++) {
      for (int column = (int) x - radius + 1; column <= x + radius; column++) {
        float weight = radius * radius - (row - y) * (row - y) - (column - x) * (column - x);
        int p = row * width + column;
        sum += weight > 0 ? weight * (lines ? bit(p) : cover[p]) : 0;
      }
    }
    return sum;
  }

  private static double radius(RunImage image, double rowHeight) {
    double count = 0;
    double sumX = 0;
    double sumY = 0;
    double squares = 0;
    for (int row = 0; row < image.height(); row++) {
      double y = row * rowHeight;
      for (int i = image.rowStart(row); i < image.rowEnd(row); i += 2) {
        double length = image.edge(i + 1) - image.edge(i);
        double x = image.edge(i) + length / 2;
        count += length;
        sumX += length * x;
        sumY += length * y;
        squares += length * (x * x + y * y + length * length / 12);
      }
    }
    return Math.sqrt(squares / count - (sumX * sumX + sumY * sumY) / (count * count));
  }

  /** Adds to each pixel of {@code cover} the share of it that is ink. */
  private void resample(RunImage image, double scaleX, double scaleY) {
    for (int row = 0; row < image.height(); row++) {
      double top = BORDER + row * scaleY;
      double bottom = top + scaleY;
      for (int y = (int) top; y < bottom; y++) {
        double high = Math.min(bottom, y + 1) - Math.max(top, y);
        for (int i = image.rowStart(row); i < image.rowEnd(row); i += 2) {
          double left = BORDER + image.edge(i) * scaleX;
          double right = BORDER + image.edge(i + 1) * scaleX;
          for (int x = (int) left; x < right; x++) {
            cover[y * width + x] += (float) (high * (Math.min(right, x + 1) - Math.max(left, x)));
          }
        }
      }
    }
  }

  /** Blackens the pixels whose smoothed cover passes {@code level}, and lists them. */
  private int[] threshold(float level) {
    int[] found = new int[cover.length];
    int count = 0;
    for (int p = width + 1; p < cover.length - width - 1; p++) {
      float sides = cover[p - 1] + cover[p + 1] + cover[p - width] + cover[p + width];
      if (4 * cover[p] + sides > 8 * level) {
        black[p] = true;
        found[count++] = p;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Takes one layer off the strokes, from the side that the sign of {@code side} picks. */
  private void peel(int side) {
    int[] gone = new int[ink.length];
    int goneCount = 0;
    int kept = 0;
    for (int p : ink) {
      if (removable(p, side, side * width)) {
        gone[goneCount++] = p;
      } else {
        ink[kept++] = p;
      }
    }
    for (int i = 0; i < goneCount; i++) {
      black[gone[i]] = false;
    }
    ink = Arrays.copyOf(ink, kept);
  }

  /** Whether a pixel is on the west side of a stroke, and neither ends it nor holds it together. */
  private boolean removable(int p, int across, int down) {
    int n = bit(p - down);
    int ne = bit(p - down + across);
    int e = bit(p + across);
    int se = bit(p + down + across);
    int s = bit(p + down);
    int sw = bit(p + down - across);
    int w = bit(p - across);
    int nw = bit(p - down - across);
    int pieces = (~n & (ne | e)) + (~e & (se | s)) + (~s & (sw | w)) + (~w & (nw | n));
    int neighbours =
        Math.min(
            (nw | n) + (ne | e) + (se | s) + (sw | w), (n | ne) + (e | se) + (s | sw) + (w | nw));
    return pieces == 1 && neighbours >= 2 && neighbours <= 3 && ((s | sw | ~nw) & w) == 0;
  }

  private int bit(int p) {
    return black[p] ? 1 : 0;
  }

  /** Makes point {@code i} the centre and the direction of the skeleton around a pixel. */
  private void fitLine(int p, Strokes strokes, int i) {
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    double stretch = 0;
    double shear = 0;
    for (int dy = -REACH; dy <= REACH; dy++) {
      for (int dx = -REACH; dx <= REACH; dx++) {
        int weight = (REACH + 1) * (REACH + 1) - dx * dx - dy * dy;
        if (weight > 0 && black[p + dy * width + dx]) {
          total += weight;
          sumX += weight * dx;
          sumY += weight * dy;
          stretch += weight * (dx * dx - dy * dy);
          shear += weight * dx * dy;
        }
      }
    }
    stretch -= (sumX * sumX - sumY * sumY) / total;
    shear -= sumX * sumY / total;
    int row = p / width;
    strokes.x[i] = (float) (p % width + sumX / total);
    strokes.y[i] = (float) (row + sumY / total);
    double direction = Math.atan2(2 * shear, stretch) / 2;
    strokes.alongX[i] = (float) Math.cos(direction);
    strokes.alongY[i] = (float) Math.sin(direction);
  }
}

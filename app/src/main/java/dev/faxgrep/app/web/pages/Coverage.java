package dev.faxgrep.app.web.pages;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.Arrays;

/**
 * Scales runs to a picture in which each pixel is the exact share of its area that is ink.
 *
 * <p>Along a row, coverage is a sum of steps, up at each run's start and down at its end. A step
 * falls inside one picture pixel, and splits between that pixel and the next in a table of
 * differences. One prefix sum then gives the picture's row. Lengths are counted in units that
 * divide both a page pixel and a picture pixel, so nothing is rounded before the end.
 *
 * <p>Time is linear in the edges of the region plus the picture's pixels. Beyond the picture, it
 * takes one row of space: the region is never a bitmap.
 */
public final class Coverage {
  private final Box region;
  private final int width;
  private final int height;
  private final byte[] shares;
  private final long[] steps;

  /** A blank picture of a region of a page. */
  public Coverage(Box region, int width, int height) {
    this.region = region;
    this.width = width;
    this.height = height;
    this.shares = new byte[width * height];
    this.steps = new long[width + 2];
  }

  /** The picture's pixels by rows, from 0 for no ink to 255, unsigned, for all ink. */
  public byte[] shares() {
    return shares;
  }

  /** Adds the ink of an image whose top left corner is at {@code left, top} on the page. */
  public Coverage add(RunImage ink, int left, int top) {
    int dx = left - region.x();
    int dy = top - region.y();
    if (region.sharedArea(new Box(left, top, ink.width(), ink.height())) == 0) {
      return this;
    }
    for (int row = 0; row < height; row++) {
      // In these units a page row is `height` high, and a picture row `region.height()`.
      long from = (long) row * region.height();
      long to = from + region.height();
      int first = Math.max((int) (from / height), dy);
      int last = Math.min((int) ((to - 1) / height), dy + ink.height() - 1);
      for (int y = first; y <= last; y++) {
        long weight = Math.min(to, (y + 1L) * height) - Math.max(from, (long) y * height);
        for (int i = ink.rowStart(y - dy); i < ink.rowEnd(y - dy); i += 2) {
          step(ink.edge(i) + dx, weight);
          step(ink.edge(i + 1) + dx, -weight);
        }
      }
      if (first <= last) {
        sumInto(row);
      }
    }
    return this;
  }

  private void step(int x, long weight) {
    long at = (long) Math.max(0, Math.min(x, region.width())) * width;
    int column = (int) (at / region.width());
    long past = at - (long) column * region.width();
    steps[column] += weight * (region.width() - past);
    steps[column + 1] += weight * past;
  }

  private void sumInto(int row) {
    double scale = 255.0 / region.area();
    long covered = 0;
    for (int x = 0, i = row * width; x < width; x++, i++) {
      covered += steps[x];
      shares[i] = (byte) Math.min(255, (shares[i] & 0xFF) + (int) (covered * scale + 0.5));
    }
    Arrays.fill(steps, 0);
  }
}

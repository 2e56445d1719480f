package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.BitSet;
import java.util.List;

/** Morphology on runs. Only one row at a time is ever a bitmap. */
public final class RunAlgebra {
  private RunAlgebra() {}

  /** The ink of an image that another of its size lacks. */
  public static RunImage minus(RunImage image, RunImage other) {
    RunImage.Builder out = RunImage.builder(image.width(), image.height(), 256);
    BitSet row = new BitSet(image.width());
    for (int y = 0; y < image.height(); y++) {
      paint(image, y, 0, row);
      for (int i = other.rowStart(y); i < other.rowEnd(y); i += 2) {
        row.clear(other.edge(i), other.edge(i + 1));
      }
      drain(row, image.width(), out);
    }
    return out.build();
  }

  /** The image without its ink in some boxes, which may reach outside it. */
  public static RunImage erase(RunImage image, List<Box> boxes) {
    RunImage.Builder out = RunImage.builder(image.width(), image.height(), image.edgeCount());
    BitSet row = new BitSet(image.width());
    for (int y = 0; y < image.height(); y++) {
      paint(image, y, 0, row);
      for (Box box : boxes) {
        if (y >= box.y() && y < box.bottom() && box.right() > 0) {
          row.clear(Math.max(box.x(), 0), box.right());
        }
      }
      drain(row, image.width(), out);
    }
    return out.build();
  }

  /**
   * The image with an ellipse of ink around each black pixel. The radii are rounded to whole
   * pixels. The time is that of the runs times the ellipse's height.
   */
  public static RunImage dilate(RunImage image, double radiusX, double radiusY) {
    long across = Math.round(radiusX);
    int down = (int) Math.round(radiusY);
    if (across == 0 && down == 0) {
      return image;
    }
    RunImage.Builder out = RunImage.builder(image.width(), image.height(), image.edgeCount());
    BitSet row = new BitSet(image.width());
    for (int y = 0; y < image.height(); y++) {
      for (int near = Math.max(y - down, 0); near <= y + down && near < image.height(); near++) {
        double rise = (near - y) / (down + 0.25);
        paint(image, near, (int) ((across + 0.25) * Math.sqrt(1 - rise * rise)), row);
      }
      drain(row, image.width(), out);
    }
    return out.build();
  }

  private static void paint(RunImage image, int y, int widen, BitSet row) {
    for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
      row.set(Math.max(image.edge(i) - widen, 0), image.edge(i + 1) + widen);
    }
  }

  /** The image with only its 8-connected pieces of at least {@code leastArea} pixels. */
  public static RunImage despeckle(RunImage image, double leastArea) {
    Components pieces = new Components(image);
    int[] areas = new int[image.edgeCount() / 2];
    for (int run = 0; run < areas.length; run++) {
      areas[pieces.first(run)] += image.edge(2 * run + 1) - image.edge(2 * run);
    }
    RunImage.Builder out = RunImage.builder(image.width(), image.height(), image.edgeCount());
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        if (areas[pieces.first(i / 2)] >= leastArea) {
          out.addRun(image.edge(i), image.edge(i + 1));
        }
      }
      out.endRow();
    }
    return out.build();
  }

  /** Whether a box, which may reach outside the image, holds any ink. */
  public static boolean hasInk(RunImage image, Box box) {
    for (int y = Math.max(box.y(), 0); y < Math.min(box.bottom(), image.height()); y++) {
      int i = image.edgeAfter(box.x(), y) & ~1;
      if (i < image.rowEnd(y) && image.edge(i) < box.right()) {
        return true;
      }
    }
    return false;
  }

  /** Appends the first {@code width} bits to an image as its next row, and clears them all. */
  public static void drain(BitSet row, int width, RunImage.Builder out) {
    int from = row.nextSetBit(0);
    while (from >= 0 && from < width) {
      int to = row.nextClearBit(from);
      out.addRun(from, Math.min(to, width));
      from = row.nextSetBit(to);
    }
    out.endRow();
    row.clear();
  }

  /**
   * How many pixels wider a stroke is on each side in {@code b} than in {@code a}, which lie on one
   * grid: half the median difference between the runs that share a middle, so edits do not count.
   */
  public static double growth(RunImage a, RunImage b) {
    int limit = 16;
    int[] counts = new int[2 * limit + 1];
    int total = 0;
    for (int y = 0; y < a.height(); y += 3) {
      for (int i = a.rowStart(y); i < a.rowEnd(y); i += 2) {
        int j = b.edgeAfter((a.edge(i) + a.edge(i + 1)) / 2, y);
        if ((j & 1) == 1) {
          int wider = (b.edge(j) - b.edge(j - 1)) - (a.edge(i + 1) - a.edge(i));
          if (Math.abs(wider) <= limit) {
            counts[wider + limit]++;
            total++;
          }
        }
      }
    }
    if (total < 100) {
      return 0;
    }
    double below = total / 2.0;
    int bin = 0;
    while (below > counts[bin]) {
      below -= counts[bin++];
    }
    return (bin - limit - 0.5 + below / counts[bin]) / 2;
  }
}

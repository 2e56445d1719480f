package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.RunImage;
import java.util.BitSet;

/** Morphology on runs. Only one row at a time is ever a bitmap. */
public final class RunAlgebra {
  private RunAlgebra() {}

  /**
   * The ink of {@code image} that has no ink of {@code other} within an ellipse of the given radii.
   * The time is that of the runs times the ellipse's height.
   */
  public static RunImage beyondReach(RunImage image, RunImage other, double reachX, double reachY) {
    int rows = (int) reachY;
    int[] widths = new int[rows + 1];
    for (int dy = 0; dy <= rows; dy++) {
      widths[dy] = (int) (reachX * Math.sqrt(1 - Math.pow(dy / reachY, 2)));
    }
    RunImage.Builder out = RunImage.builder(image.width(), image.height(), 256);
    BitSet row = new BitSet(image.width());
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        row.set(image.edge(i), image.edge(i + 1));
      }
      // The nearest rows go first: they most often leave nothing for the others to do.
      for (int step = 0; step <= 2 * rows && !row.isEmpty(); step++) {
        int dy = (step + 1) / 2;
        int near = step % 2 == 0 ? y + dy : y - dy;
        if (near >= 0 && near < other.height()) {
          erase(other, near, widths[dy], row);
        }
      }
      drain(row, image.width(), out);
    }
    return out.build();
  }

  private static void erase(RunImage image, int y, int widen, BitSet row) {
    for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
      row.clear(Math.max(image.edge(i) - widen, 0), image.edge(i + 1) + widen);
    }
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

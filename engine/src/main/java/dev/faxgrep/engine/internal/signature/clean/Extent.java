package dev.faxgrep.engine.internal.signature.clean;

import dev.faxgrep.engine.RunImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Where a blot lies along a direction, and across it from top to bottom, in columns. */
record Extent(int blot, double start, double end, double top, double bottom) {
  double width() {
    return end - start;
  }

  double height() {
    return bottom - top;
  }

  /** The extents of all blots along a clockwise angle in radians, by their starts. */
  static List<Extent> of(Blots blots, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] least = new double[4 * blots.count()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    RunImage image = blots.image;
    for (int row = 0; row < image.height(); row++) {
      double y = row * blots.rowHeight;
      for (int i = image.rowStart(row); i < image.rowEnd(row); i++) {
        int at = 4 * blots.at(i);
        int x = image.edge(i) - (i & 1);
        double along = cos * x + sin * y;
        double across = cos * y - sin * x;
        least[at] = Math.min(least[at], along);
        least[at + 1] = Math.min(least[at + 1], -along);
        least[at + 2] = Math.min(least[at + 2], across);
        least[at + 3] = Math.min(least[at + 3], -across);
      }
    }
    List<Extent> extents = new ArrayList<>();
    for (int at = 0; at < least.length; at += 4) {
      extents.add(
          new Extent(at / 4, least[at], 1 - least[at + 1], least[at + 2], 1 - least[at + 3]));
    }
    extents.sort(Comparator.comparingDouble(Extent::start));
    return extents;
  }
}

package dev.faxgrep.engine.internal.duplicate;

import dev.faxgrep.engine.Scan;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Where a page's ink clumps: a few hundred points, in three kilobytes. Immutable.
 *
 * <p>The points are the peaks of its {@link InkDensity}, at about the size of a short word, and are
 * given in its cells. Time is linear in the runs.
 */
public final class Layout {
  /** The blur, with a sigma of 1.7 cells, which joins the letters of a word. */
  private static final int PASSES = 6;

  /** The least height of a peak, as a share of full ink: more than a speck of dust makes. */
  private static final float MIN_PEAK = 0.012f;

  /** A peak that curves this many times more one way is on a rule, and may slide along it. */
  private static final float MAX_ELONGATION = 8;

  /** The highest so many peaks are kept. */
  private static final int MAX_POINTS = 400;

  /** The cells at the page's edge that are left out, for the scanner's shadow. */
  private static final int EDGE_CELLS = 6;

  private record Peak(float x, float y, float height) {}

  final float[] x;
  final float[] y;

  /** The page's size, in cells. */
  final int width;

  final int height;

  private final double cellWidth;
  private final double cellHeight;

  private Layout(InkDensity density) {
    cellWidth = density.cellWidth;
    cellHeight = density.cellHeight;
    width = density.width;
    height = density.height;
    List<Peak> peaks = peaks(density.values, width, height);
    x = new float[peaks.size()];
    y = new float[peaks.size()];
    for (int i = 0; i < x.length; i++) {
      x[i] = peaks.get(i).x;
      y[i] = peaks.get(i).y;
    }
  }

  /** The layout of a page. */
  public static Layout of(Scan scan) {
    return new Layout(new InkDensity(scan, PASSES));
  }

  /** The number of points. A page with none is blank. */
  public int size() {
    return x.length;
  }

  /** A map from this layout's cells to another's, as one from its page's pixels to the other's. */
  AffineTransform inPixels(AffineTransform map, Layout to) {
    AffineTransform pixels = AffineTransform.getScaleInstance(to.cellWidth, to.cellHeight);
    pixels.translate(0.5, 0.5);
    pixels.concatenate(map);
    pixels.translate(-0.5, -0.5);
    pixels.scale(1 / cellWidth, 1 / cellHeight);
    return pixels;
  }

  private static List<Peak> peaks(float[] band, int width, int height) {
    List<Peak> peaks = new ArrayList<>();
    for (int y = EDGE_CELLS; y < height - EDGE_CELLS; y++) {
      for (int x = EDGE_CELLS, i = y * width + x; x < width - EDGE_CELLS; x++, i++) {
        if (band[i] >= MIN_PEAK && isHighest(band, i, width)) {
          float xx = 2 * band[i] - band[i - 1] - band[i + 1];
          float yy = 2 * band[i] - band[i - width] - band[i + width];
          if (xx < MAX_ELONGATION * yy && yy < MAX_ELONGATION * xx) {
            // The vertices of the parabolas through the neighbours.
            float right = (band[i + 1] - band[i - 1]) / (2 * xx);
            float down = (band[i + width] - band[i - width]) / (2 * yy);
            peaks.add(new Peak(x + right, y + down, band[i]));
          }
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.height));
    return peaks.subList(0, Math.min(peaks.size(), MAX_POINTS));
  }

  private static boolean isHighest(float[] band, int i, int width) {
    for (int row = i - width; row <= i + width; row += width) {
      if (band[row - 1] > band[i] || band[row] > band[i] || band[row + 1] > band[i]) {
        return false;
      }
    }
    return band[i - 1] < band[i] && band[i - width] < band[i];
  }
}

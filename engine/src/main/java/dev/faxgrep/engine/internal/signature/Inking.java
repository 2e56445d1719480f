package dev.faxgrep.engine.internal.signature;

import java.util.Arrays;

/**
 * Where a signature has more ink than it has elsewhere. A writer presses and lingers at the same
 * places every time, and a forger, who draws the shape, does not.
 *
 * <p>Each point has two measures: the width of its stroke, and the ink close around it, which also
 * rises where the pen turns back on itself. The first is a rank and the second a standard score
 * within the signature, so neither depends on how wide the pen is on average.
 */
final class Inking {
  /** The radius over which a stroke's width is averaged, in the skeleton's pixels. */
  private static final int WIDTH_RADIUS = 7;

  /** The radius within which ink is summed: about two strokes wide. */
  private static final int POOL_RADIUS = 5;

  /** The bins of {@link #quill} for a stroke's direction, over half a turn. */
  private static final int DIRECTIONS = 12;

  /** Each point's rank by width, from -1 for the narrowest to 1 for the widest. */
  private final float[] widths;

  private final float[] pools;

  /** Measures at some points, in the pixels of their skeleton. */
  Inking(Skeleton skeleton, Strokes points) {
    widths = new float[points.size()];
    pools = new float[points.size()];
    for (int i = 0; i < points.size(); i++) {
      float x = points.x[i];
      float y = points.y[i];
      widths[i] = skeleton.inkAround(x, y, WIDTH_RADIUS) / skeleton.lineAround(x, y, WIDTH_RADIUS);
      pools[i] = skeleton.inkAround(x, y, POOL_RADIUS);
    }
    float[] sorted = widths.clone();
    Arrays.sort(sorted);
    for (int i = 0; i < widths.length; i++) {
      widths[i] = (2f * Arrays.binarySearch(sorted, widths[i]) + 1) / widths.length - 1;
    }
    standardise(pools);
  }

  /**
   * How the widths differ between partners: 0 for not at all, and 1 if wide always meets narrow.
   *
   * @param partners for each point, a point of the other signature, or -1 for none
   */
  double widthDifference(Inking other, int[] partners) {
    return brayCurtis(widths, other.widths, partners);
  }

  /** The same for the ink around the points. */
  double poolDifference(Inking other, int[] partners) {
    return brayCurtis(pools, other.pools, partners);
  }

  /**
   * How much of the writing is narrow, middling and wide in each direction, wherever it lies: the
   * Quill feature of Brink, Smit, Bulacu and Schomaker, which shows how the pen is held. The values
   * are roots, so that their Euclidean distance is Hellinger's.
   *
   * @param turn how far to turn the strokes first, in radians clockwise
   */
  float[] quill(Strokes strokes, double turn) {
    float[] counts = new float[3 * DIRECTIONS];
    for (int i = 0; i < widths.length; i++) {
      float direction = (float) (strokes.direction(i) + turn / Math.PI + 2) * DIRECTIONS;
      float part = direction - (int) direction;
      for (int width = 0; width < 3; width++) {
        float weight = Math.max(0, 1 - Math.abs(widths[i] + 1 - width));
        counts[width * DIRECTIONS + (int) direction % DIRECTIONS] += weight * (1 - part);
        counts[width * DIRECTIONS + ((int) direction + 1) % DIRECTIONS] += weight * part;
      }
    }
    for (int i = 0; i < counts.length; i++) {
      counts[i] = (float) Math.sqrt(counts[i] / widths.length);
    }
    return counts;
  }

  private static double brayCurtis(float[] a, float[] b, int[] partners) {
    double apart = 0;
    double total = 0;
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] >= 0) {
        apart += Math.abs(a[i] - b[partners[i]]);
        total += Math.abs(a[i]) + Math.abs(b[partners[i]]);
      }
    }
    return total == 0 ? 1 : apart / total;
  }

  private static void standardise(float[] values) {
    double mean = Floats.mean(values);
    double squares = 1e-9;
    for (float value : values) {
      squares += (value - mean) * (value - mean);
    }
    double deviation = Math.sqrt(squares / values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((values[i] - mean) / deviation);
    }
  }
}

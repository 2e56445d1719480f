package dev.faxgrep.engine.internal.signature;

import java.util.Arrays;

/**
 * Points along the path of a pen. Whoever makes them fills the arrays; nobody changes them later.
 */
final class Strokes {
  /** A point within this slope of a stroke's direction, some 30 degrees, lies ahead on it. */
  private static final float AHEAD_SLOPE = 0.6f;

  final float[] x;
  final float[] y;

  /** The stroke's direction at each point, as a vector of length about 1 and either sign. */
  final float[] alongX;

  final float[] alongY;

  Strokes(int size) {
    x = new float[size];
    y = new float[size];
    alongX = new float[size];
    alongY = new float[size];
  }

  int size() {
    return x.length;
  }

  /** The points with the given indexes. */
  Strokes select(int[] indexes) {
    Strokes selected = new Strokes(indexes.length);
    for (int i = 0; i < indexes.length; i++) {
      selected.x[i] = x[indexes[i]];
      selected.y[i] = y[indexes[i]];
      selected.alongX[i] = alongX[indexes[i]];
      selected.alongY[i] = alongY[indexes[i]];
    }
    return selected;
  }

  /** The indexes of points that cover the strokes evenly, no two within {@code spacing}. */
  int[] spaced(double spacing) {
    int[] kept = new int[size()];
    int count = 0;
    for (int i = 0; i < size(); i++) {
      int k = count - 1;
      while (k >= 0 && squaredDistance(kept[k], x[i], y[i]) >= spacing * spacing) {
        k--;
      }
      if (k < 0) {
        kept[count++] = i;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** A point's direction, in half turns clockwise from 0 to 1, to within half a degree. */
  float direction(int i) {
    float across = alongY[i] < 0 ? -alongX[i] : alongX[i];
    float down = Math.abs(alongY[i]);
    float ratio =
        (across - (across >= 0 ? down : -down)) / (Math.abs(across) + down + Float.MIN_NORMAL);
    // A cubic for the arc tangent between -1 and 1: Math.atan2 would take most of the time.
    float angle = ratio * (0.3095f - 0.0595f * ratio * ratio);
    return across >= 0 ? 0.25f - angle : 0.75f - angle;
  }

  float squaredDistance(int i, float toX, float toY) {
    float dx = x[i] - toX;
    float dy = y[i] - toY;
    return dx * dx + dy * dy;
  }

  /** These strokes centred on the origin, and scaled to a root mean square of 1 from it. */
  Strokes standardise() {
    float centreX = (float) Floats.mean(x);
    float centreY = (float) Floats.mean(y);
    double squares = 0;
    for (int i = 0; i < size(); i++) {
      squares += squaredDistance(i, centreX, centreY);
    }
    float radius = (float) Math.sqrt(squares / size());
    Strokes standard = new Strokes(size());
    for (int i = 0; i < size(); i++) {
      standard.x[i] = (x[i] - centreX) / radius;
      standard.y[i] = (y[i] - centreY) / radius;
      standard.alongX[i] = alongX[i];
      standard.alongY[i] = alongY[i];
    }
    return standard;
  }

  /**
   * The median, over the points, of the mean sine of the angle to the points ahead and behind
   * within a reach. The directions must have a length of 1. Time is quadratic in the points.
   */
  double curviness(float reach) {
    float[] curves = new float[size()];
    for (int i = 0; i < size(); i++) {
      int count = 0;
      for (int j = 0; j < size(); j++) {
        if (squaredDistance(j, x[i], y[i]) < reach * reach) {
          float along = (x[j] - x[i]) * alongX[i] + (y[j] - y[i]) * alongY[i];
          float across = (y[j] - y[i]) * alongX[i] - (x[j] - x[i]) * alongY[i];
          if (Math.abs(across) < AHEAD_SLOPE * Math.abs(along)) {
            curves[i] += Math.abs(alongX[i] * alongY[j] - alongY[i] * alongX[j]);
            count++;
          }
        }
      }
      curves[i] /= Math.max(1, count);
    }
    Arrays.sort(curves);
    return curves[curves.length / 2];
  }

  /** The clockwise turn, in radians, that takes these centred points closest to where they went. */
  double turnTo(Strokes moved) {
    double sin = 0;
    double cos = 0;
    for (int i = 0; i < size(); i++) {
      sin += x[i] * moved.y[i] - y[i] * moved.x[i];
      cos += x[i] * moved.x[i] + y[i] * moved.y[i];
    }
    return Math.atan2(sin, cos);
  }

  /** These strokes with each (x, y) taken to (xx·x + xy·y, yx·x + yy·y). */
  Strokes map(double xx, double xy, double yx, double yy) {
    Strokes mapped = new Strokes(size());
    for (int i = 0; i < size(); i++) {
      mapped.x[i] = (float) (xx * x[i] + xy * y[i]);
      mapped.y[i] = (float) (yx * x[i] + yy * y[i]);
      mapped.alongX[i] = (float) (xx * alongX[i] + xy * alongY[i]);
      mapped.alongY[i] = (float) (yx * alongX[i] + yy * alongY[i]);
    }
    return mapped;
  }

  Strokes shift(float right, float down) {
    Strokes shifted = new Strokes(size());
    for (int i = 0; i < size(); i++) {
      shifted.x[i] = x[i] + right;
      shifted.y[i] = y[i] + down;
      shifted.alongX[i] = alongX[i];
      shifted.alongY[i] = alongY[i];
    }
    return shifted;
  }
}

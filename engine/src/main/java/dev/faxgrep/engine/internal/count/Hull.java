package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import java.util.Arrays;

/** A convex polygon around some points, with sides in 16 fixed directions. */
final class Hull {
  private static final int SIDES = 16;
  private static final double[] COS = new double[SIDES];
  private static final double[] SIN = new double[SIDES];

  static {
    Arrays.setAll(COS, side -> Math.cos(2 * Math.PI * side / SIDES));
    Arrays.setAll(SIN, side -> Math.sin(2 * Math.PI * side / SIDES));
  }

  /** How far the points reach in each direction. */
  private final double[] reach = new double[SIDES];

  Hull() {
    Arrays.fill(reach, Double.NEGATIVE_INFINITY);
  }

  /** Takes in the pixels {@code [from, to)} of a row. */
  void add(int from, int to, int y) {
    for (int side = 0; side < SIDES; side++) {
      double far =
          COS[side] * (COS[side] > 0 ? to : from) + SIN[side] * (SIN[side] > 0 ? y + 1 : y);
      reach[side] = Math.max(reach[side], far);
    }
  }

  /** How far a point lies beyond the nearest side. It is negative inside. */
  double distance(double x, double y) {
    double distance = Double.NEGATIVE_INFINITY;
    for (int side = 0; side < SIDES; side++) {
      distance = Math.max(distance, COS[side] * x + SIN[side] * y - reach[side]);
    }
    return distance;
  }

  /** The box around the points, of which there must be one. */
  Box bounds() {
    int left = (int) Math.round(-reach[SIDES / 2]);
    int top = (int) Math.round(-reach[3 * SIDES / 4]);
    return new Box(
        left, top, (int) Math.round(reach[0]) - left, (int) Math.round(reach[SIDES / 4]) - top);
  }
}

package dev.faxgrep.engine.internal.count;

import java.util.Arrays;

/**
 * A smooth shift of a symbol's parts, for copies that are drawn in other proportions. It is
 * bilinear between the nodes of a coarse grid over the body, each of which moves by the least
 * squares of the pulls near it. For one thread.
 */
final class Bend {
  /** The nodes along each side. */
  private static final int NODES = 5;

  /** How strongly a node is held in place, as a share of the mean pull on a node. */
  private static final double STIFFNESS = 0.08;

  /** For each node, its shift across and down, in the window's pixels. */
  private final double[] shifts = new double[2 * NODES * NODES];

  /** For each node, the three terms of its normal equations and their two right-hand sides. */
  private final double[] sums = new double[5 * NODES * NODES];

  /** The four nodes around the point last {@linkplain #locate located}, and their shares in it. */
  private final int[] nodes = new int[4];

  private final double[] shares = new double[4];

  /** The shift of that point, across. */
  double x;

  /** The shift of that point, down. */
  double y;

  void clear() {
    Arrays.fill(shifts, 0);
    Arrays.fill(sums, 0);
  }

  /** Finds the shift of a point of a symbol. */
  void locate(Symbol symbol, Outline.Point point) {
    double across = onGrid(point.u() / symbol.halfWidth);
    double down = onGrid(point.v() / symbol.halfHeight);
    x = 0;
    y = 0;
    for (int i = 0; i < 4; i++) {
      int column = (int) across + (i & 1);
      int row = (int) down + (i >> 1);
      nodes[i] = row * NODES + column;
      shares[i] = (1 - Math.abs(across - column)) * (1 - Math.abs(down - row));
      x += shares[i] * shifts[2 * nodes[i]];
      y += shares[i] * shifts[2 * nodes[i] + 1];
    }
  }

  private static double onGrid(double fromMiddle) {
    double place = (fromMiddle + 1) / 2 * (NODES - 1);
    return place < 0 ? 0 : place > NODES - 1.001 ? NODES - 1.001 : place;
  }

  /** Notes that the point last located should move by a gap along a normal. */
  void pull(double normalX, double normalY, double gap, double weight) {
    for (int i = 0; i < 4; i++) {
      double share = weight * shares[i];
      int at = 5 * nodes[i];
      sums[at] += share * normalX * normalX;
      sums[at + 1] += share * normalX * normalY;
      sums[at + 2] += share * normalY * normalY;
      sums[at + 3] += share * gap * normalX;
      sums[at + 4] += share * gap * normalY;
    }
  }

  /** Moves the nodes by the pulls of so many points. */
  void yieldTo(int points) {
    double hold = STIFFNESS * points / (NODES * NODES);
    for (int node = 0; node < NODES * NODES; node++) {
      double xx = sums[5 * node] + hold;
      double xy = sums[5 * node + 1];
      double yy = sums[5 * node + 2] + hold;
      double pullX = sums[5 * node + 3] - hold * shifts[2 * node];
      double pullY = sums[5 * node + 4] - hold * shifts[2 * node + 1];
      shifts[2 * node] += (yy * pullX - xy * pullY) / (xx * yy - xy * xy);
      shifts[2 * node + 1] += (xx * pullY - xy * pullX) / (xx * yy - xy * xy);
    }
    Arrays.fill(sums, 0);
  }
}

package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.Arrays;

/**
 * Lays a symbol on a window's edges, by iterated least squares on the distance from each of its
 * edges to the nearest like one along its normal (as in Harris and Stennett's RAPiD, 1990). The
 * unknowns are the place, the angle, the width, the height and the weight of the lines. For one
 * thread.
 */
final class Fitter {
  /** The shift across and down, the growth in width and height, the turn, and the swelling. */
  private static final int UNKNOWNS = 6;

  /** The most that a copy is stretched one way more than the other. */
  private static final double MOST_STRETCH = 1.8;

  /** The most that a line's edge moves with its weight, as a share of the symbol's size. */
  private static final double MOST_SWELLING = 0.02;

  /** The rounds in which the parts move, after the whole has. */
  private static final int BENDS = 5;

  /** The first rounds look this many tolerances far, to reach parts in other proportions. */
  private static final double WIDE = 1.7;

  private final Edges edges;
  private final double[][] system = new double[UNKNOWNS][UNKNOWNS + 1];
  private final double[] slopes = new double[UNKNOWNS + 1];

  /** Takes the symbol's frame to the window. */
  Pose pose = Pose.of(1, 0, 0, 0);

  /** Where the edge that was last {@linkplain #lay laid} lies in the window, and its normal. */
  double x;

  double y;
  double normalX;
  double normalY;

  /** How many times longer that edge is in the window than in the symbol's frame. */
  double stretch;

  /** How many pixels thicker than the symbol's the lines are on each side. */
  private double swelling;

  private final Bend bend = new Bend();

  /** Whether the whole is in place, and its parts move. */
  private boolean bending;

  Fitter(Edges edges) {
    this.edges = edges;
  }

  /**
   * Fits a symbol from a rough pose, and gives up as soon as it is plainly not there.
   *
   * @param play how many pixels the pose may be off by
   * @return whether {@link #pose} is worth measuring
   */
  boolean fit(Symbol symbol, Pose rough, double play) {
    pose = rough;
    swelling = 0;
    bending = false;
    Outline outline = symbol.outline(1 / rough.scale());
    double near = Gauge.tolerance(symbol.size * rough.scale());
    return round(symbol, outline, 32, Math.max(play, near), 0.5)
        && round(symbol, outline, 48, Math.max(0.7 * play, near), 0.45)
        && round(symbol, outline, 64, WIDE * near, 0.35)
        && round(symbol, outline, 64, WIDE * near, 0.3)
        && round(symbol, outline, 96, 1.2 * near, 0.38)
        && round(symbol, outline, 128, 0.8 * near, 0.45)
        && Fit.stretch(pose) < Math.log(MOST_STRETCH);
  }

  /** Lets the parts of the symbol that was last fitted move a little, each with its own edges. */
  void bend(Symbol symbol) {
    Outline outline = symbol.outline(1 / pose.scale());
    double near = Gauge.tolerance(symbol.size * pose.scale());
    bend.clear();
    bending = true;
    int count = Math.min(outline.firm, 192);
    for (int round = 0; round < BENDS; round++) {
      for (int i = 0; i < count; i++) {
        pull(symbol, outline.points[i], near * (WIDE + (1 - WIDE) * round / (BENDS - 1.0)));
      }
      bend.yieldTo(count);
    }
  }

  /**
   * Moves the whole by the pulls on some of its edges, each from within a reach. Returns false if
   * more than a share of them meet no like edge.
   */
  private boolean round(Symbol symbol, Outline outline, int most, double reach, double mostUnmet) {
    int count = Math.min(most, outline.firm);
    for (double[] row : system) {
      Arrays.fill(row, 0);
    }
    int missed = 0;
    for (int i = 0; i < count; i++) {
      if (!pull(symbol, outline.points[i], reach) && ++missed > mostUnmet * count) {
        return false;
      }
    }
    double size = symbol.size * pose.scale();
    for (int i = 0; i < UNKNOWNS; i++) {
      // Damping holds still what the edges leave open, such as the length of parallel lines.
      system[i][i] += 0.01 * count * (i < 2 ? 1 : i == 5 ? 10 : size * size / 8);
    }
    double[] step = solve();
    Pose p = new Pose(1 + step[2], 0, 0, 1 + step[3], 0, 0).then(pose);
    pose =
        new Pose(
            p.xu() - step[4] * p.yu(),
            p.xv() - step[4] * p.yv(),
            p.yu() + step[4] * p.xu(),
            p.yv() + step[4] * p.xv(),
            p.x() + step[0],
            p.y() + step[1]);
    double mostSwelling = 0.5 + MOST_SWELLING * size;
    swelling = Math.max(-mostSwelling, Math.min(swelling + step[5], mostSwelling));
    return true;
  }

  /** Lays one of a symbol's edges in the window, as it has been fitted so far. */
  void lay(Symbol symbol, Outline.Point point) {
    Pose p = pose;
    // A normal turns as the line along the edge does.
    normalX = p.yv() * point.normalU() - p.yu() * point.normalV();
    normalY = p.xu() * point.normalV() - p.xv() * point.normalU();
    stretch = Math.sqrt(normalX * normalX + normalY * normalY);
    double unit = (p.xu() * p.yv() > p.xv() * p.yu() ? 1 : -1) / stretch;
    normalX *= unit;
    normalY *= unit;
    x = p.mapX(point.u(), point.v()) - swelling * normalX;
    y = p.mapY(point.u(), point.v()) - swelling * normalY;
    if (bending) {
      bend.locate(symbol, point);
      x += bend.x;
      y += bend.y;
    }
  }

  /** Adds the pull of the nearest like edge on a point, and says whether there is one. */
  private boolean pull(Symbol symbol, Outline.Point point, double reach) {
    lay(symbol, point);
    Pose p = pose;
    int edge = edges.nearest(x, y, (float) normalX, (float) normalY, (int) (reach + 0.5));
    if (edge == 0) {
      return false;
    }
    double gap = (edges.x(edge) - x) * normalX + (edges.y(edge) - y) * normalY;
    double weight = point.weight() / (1 + 4 * gap * gap / (reach * reach));
    if (bending) {
      bend.pull(normalX, normalY, gap, weight);
      return true;
    }
    slopes[0] = normalX;
    slopes[1] = normalY;
    slopes[2] = point.u() * (p.xu() * normalX + p.yu() * normalY);
    slopes[3] = point.v() * (p.xv() * normalX + p.yv() * normalY);
    slopes[4] = (x - p.x()) * normalY - (y - p.y()) * normalX;
    slopes[5] = -1;
    slopes[UNKNOWNS] = gap;
    for (int i = 0; i < UNKNOWNS; i++) {
      double[] row = system[i];
      double factor = weight * slopes[i];
      for (int j = i; j <= UNKNOWNS; j++) {
        row[j] += factor * slopes[j];
      }
    }
    return true;
  }

  /** Gaussian elimination on the upper triangle. The matrix is positive definite. */
  private double[] solve() {
    for (int i = 0; i < UNKNOWNS; i++) {
      for (int row = i + 1; row < UNKNOWNS; row++) {
        double factor = system[i][row] / system[i][i];
        for (int column = row; column <= UNKNOWNS; column++) {
          system[row][column] -= factor * system[i][column];
        }
      }
    }
    for (int i = UNKNOWNS - 1; i >= 0; i--) {
      double rest = system[i][UNKNOWNS];
      for (int column = i + 1; column < UNKNOWNS; column++) {
        rest -= system[i][column] * slopes[column];
      }
      slopes[i] = rest / system[i][i];
    }
    return slopes;
  }
}

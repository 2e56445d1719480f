package dev.faxgrep.samples;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A way of signing: a scrawl of pen movements that spells no name. Each signature follows the same
 * movements with its own slant, width and tremor, as one writer's do.
 */
enum Hand {
  LOOPED(0.42, 0.95, "SWOOP PEAKS SPIKE TALL TALL EYE HUMP SPIKE TAIL HUMP UNDERLINE"),
  UPRIGHT(0.1, 1.15, "BOWL CURL TAIL SPIKE TALL HUMP SPIKE TAIL TALL DASH"),
  HASTY(0.7, 0.85, "CURL TALL TALL LIFT BOWL HUMP SPIKE OVAL TAIL EYE DASH");

  /** A signature's slip and its lines, in points. */
  private static final double WIDTH = 190;

  private static final double HEIGHT = 64;
  private static final double BASELINE = 37;
  private static final double X_HEIGHT = 8.5;

  /** Points that the pen passes, as x and y in x-heights, up from the baseline. */
  private enum Move {
    EYE(0.85, "0.1 0.15 0.5 0.5 0.6 0.9 0.35 1 0.2 0.5 0.45 0.02"),
    TALL(0.9, "0.1 0.2 0.55 1.1 0.8 2.3 0.55 2.7 0.32 1.8 0.35 0.4 0.6 0"),
    HUMP(1.3, "0.1 0.4 0.35 0.9 0.42 0.5 0.4 0 0.52 0.5 0.85 0.9 0.98 0.5 1.08 0.05"),
    SPIKE(0.75, "0.15 0.3 0.42 0.95 0.4 0.4 0.58 0.02"),
    OVAL(1.25, "0.25 0.65 0.8 1 0.35 0.85 0.12 0.3 0.35 0 0.7 0.45 0.85 0.95 0.82 0.3 1.02 0"),
    TAIL(1.2, "0.2 0.8 0.25 0.2 0.5 0.1 0.85 0.95 0.8 -0.4 0.55 -1.7 0.1 -1.8 0.3 -0.9 1 0"),
    SWOOP(1.8, "1 -0.1 0 1.3 0.4 2.9 1.3 3.1 1.35 1.2 1 -1.2 0.2 -2 0 -1.1 1 -0.1 1.6 0.2"),
    PEAKS(3, "-0.3 0.3 0.1 0 0.6 1.6 0.9 3.1 1.05 1.6 1.2 0.4 1.7 1.9 2.1 2.9 2.2 1.3 2.6 0"),
    BOWL(2.5, "0.8 2.7 0.7 1.2 0.5 -0.2 0.2 1.4 0.4 2.8 1.5 3.2 2 2.4 0.9 1.4 1.6 0.8 2.2 0"),
    CURL(2.2, "0.1 1.9 1.4 2.1 2 2.9 1.4 3.3 0.4 2.2 0.1 0.6 0.8 -0.2 1.8 0.1"),
    DASH(4, "0.3 0.4 0.7 0.2 1.8 0.3 3.8 0.9"),
    UNDERLINE(1, "0.7 0.4 1.2 0 -0.5 -0.7 -6 -0.9 -11 -1.5 -6 -1.45 0 -1.3"),
    LIFT(0.9, "");

    private final double advance;
    private final String points;

    Move(double advance, String points) {
      this.advance = advance;
      this.points = points;
    }
  }

  private final double slant;
  private final double pen;
  private final String moves;

  Hand(double slant, double pen, String moves) {
    this.slant = slant;
    this.pen = pen;
    this.moves = moves;
  }

  /** Signs once. */
  Sheet sign(Random random) {
    Sheet sheet = new Sheet(WIDTH, HEIGHT);
    double lean = slant + 0.04 * random.nextGaussian();
    double stretch = 1 + 0.035 * random.nextGaussian();
    double climb = 0.03 + 0.012 * random.nextGaussian();
    double ink = pen * (0.9 + 0.25 * random.nextDouble());
    List<Point2D> stroke = new ArrayList<>();
    double start = 0;
    for (String name : moves.split(" ", -1)) {
      Move move = Move.valueOf(name);
      if (move == Move.LIFT) {
        write(sheet, stroke, ink);
        stroke.clear();
      } else {
        double size = 1 + 0.06 * random.nextGaussian();
        double[] points =
            Arrays.stream(move.points.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
        for (int i = 0; i < points.length; i += 2) {
          double x = (start + points[i]) * stretch + 0.03 * random.nextGaussian();
          double y = points[i + 1] * size + 0.04 * random.nextGaussian();
          y *= y > 0 && y < 1.15 ? Math.max(0.45, 1 - x / 20) : 1; // Small letters peter out.
          stroke.add(
              new Point2D.Double(
                  20 + X_HEIGHT * (x + lean * y), BASELINE - X_HEIGHT * (y + climb * (x - 6))));
        }
      }
      start += move.advance * (1 + 0.04 * random.nextGaussian());
    }
    write(sheet, stroke, ink);
    return sheet;
  }

  /** Draws the Catmull-Rom spline through the points, pressing harder on the way down. */
  private static void write(Sheet sheet, List<Point2D> points, double pen) {
    for (int i = 0; i + 1 < points.size(); i++) {
      Point2D before = points.get(Math.max(i - 1, 0));
      Point2D from = points.get(i);
      Point2D to = points.get(i + 1);
      Point2D after = points.get(Math.min(i + 2, points.size() - 1));
      double reach = from.distance(to) / 3;
      Point2D leaving = handle(from, before, to, reach);
      Point2D arriving = handle(to, after, from, reach);
      Path2D curve = new Path2D.Double();
      curve.moveTo(from.getX(), from.getY());
      curve.curveTo(
          leaving.getX(), leaving.getY(), arriving.getX(), arriving.getY(), to.getX(), to.getY());
      sheet.stroke(curve, pen * (1 + 0.2 * (to.getY() - from.getY()) / from.distance(to)));
    }
  }

  /** The control point beside {@code at}, along the line between its two neighbours. */
  private static Point2D handle(Point2D at, Point2D behind, Point2D ahead, double reach) {
    double share = reach / (at.distance(behind) + at.distance(ahead));
    return new Point2D.Double(
        at.getX() + 1.15 * share * (ahead.getX() - behind.getX()),
        at.getY() + 1.15 * share * (ahead.getY() - behind.getY()));
  }
}

package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * A symbol's edges at one blur, in the symbol's own frame. The firm ones come first, and in such an
 * order that any first few lie all over the symbol. Immutable.
 */
final class Outline {
  /** An edge is firm if it weighs at least this much: every copy should have it. */
  private static final float FIRM = 0.5f;

  /**
   * One edge.
   *
   * @param u where it is, across
   * @param v where it is, down
   * @param normalU its normal, across
   * @param normalV its normal, down
   * @param weight how much it counts if a copy lacks it
   * @param straight whether its neighbours have nearly the same normal
   * @param onLetter whether it is on a small piece of ink that winds as a letter does
   */
  record Point(
      float u,
      float v,
      float normalU,
      float normalV,
      float weight,
      boolean straight,
      boolean onLetter) {}

  final Point[] points;

  /** For upright, level and the two slanting edges, their {@link #rarity}. */
  private final double[] rarities = new double[4];

  /** How many of the points are firm. */
  final int firm;

  /** How far apart the points lie along an edge. */
  final double pitch;

  Outline(List<Point> all, double pitch) {
    this.pitch = pitch;
    List<Point> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, new Random(0));
    shuffled.sort(Comparator.comparing(point -> point.weight < FIRM));
    points = shuffled.toArray(Point[]::new);
    double total = 0;
    for (Point point : points) {
      rarities[direction(point)] += point.weight;
      total += point.weight;
    }
    double sum = 0;
    for (int d = 0; d < rarities.length; d++) {
      double share = rarities[d] / total;
      rarities[d] = 1 / Math.sqrt(share + 0.1);
      sum += share * rarities[d];
    }
    for (int d = 0; d < rarities.length; d++) {
      rarities[d] /= sum;
    }
    firm = (int) all.stream().filter(point -> point.weight >= FIRM).count();
  }

  /**
   * Firm points that differ as much as they can in place and direction, by farthest-point sampling.
   * Corners are passed over, as their direction changes with the weight of the line.
   */
  Point[] spread(int count, double size) {
    Point[] chosen = new Point[count];
    double[] gaps = new double[firm];
    Arrays.setAll(gaps, i -> points[i].straight ? 1e9 : 1e-9);
    for (int n = 0; n < count; n++) {
      int next = 0;
      for (int i = 0; i < firm; i++) {
        next = gaps[i] > gaps[next] ? i : next;
      }
      Point last = points[next];
      chosen[n] = last;
      for (int i = 0; i < firm; i++) {
        Point p = points[i];
        double turn = Math.abs(p.normalU * last.normalV - p.normalV * last.normalU);
        double square = (p.u - last.u) * (p.u - last.u) + (p.v - last.v) * (p.v - last.v);
        gaps[i] = Math.min(gaps[i], Math.sqrt(square) + 0.2 * size * turn);
      }
    }
    return chosen;
  }

  /**
   * How much more than the mean an edge counts, for being of a direction of which the symbol has
   * few. Any two wires have the long sides of a resistor: the short ones make it one.
   */
  double rarity(Point point) {
    return rarities[direction(point)];
  }

  private static int direction(Point point) {
    return Math.abs(point.normalU) > 0.92f
        ? 0
        : Math.abs(point.normalV) > 0.92f ? 1 : point.normalU * point.normalV > 0 ? 2 : 3;
  }

  /** Whether a map lays all but a few of the firm points within a distance of a like one. */
  boolean isKeptBy(Pose map, double distance) {
    int strays = 0;
    for (int i = 0; i < firm && strays <= firm / 50; i++) {
      Point p = points[i];
      double u = map.mapX(p.u, p.v);
      double v = map.mapY(p.u, p.v);
      double normalU = map.mapX(p.normalU, p.normalV);
      double normalV = map.mapY(p.normalU, p.normalV);
      boolean met = false;
      for (int j = 0; j < firm && !met; j++) {
        Point q = points[j];
        met =
            Math.abs(q.u - u) <= distance
                && Math.abs(q.v - v) <= distance
                && q.normalU * normalU + q.normalV * normalV > 0.8;
      }
      strays += met ? 0 : 1;
    }
    return strays <= firm / 50;
  }
}

package dev.faxgrep.engine.internal.signature;

import java.util.Arrays;

/**
 * For each point of two aligned signatures, the nearby point of the other that looks most like it,
 * and the cost of that match. Time is quadratic in the points, but only near ones are compared.
 */
final class Partners {
  /** The weight of position against appearance: the cost of one squared radius between points. */
  private static final float POSITION_WEIGHT = 15;

  /** The cost of a point without a partner, which is the difference of unrelated descriptors. */
  private static final float UNMATCHED = 1;

  /** At 0 the soft minimum would be the mean; at 3, half of a name that matches still shows. */
  private static final double SOFTNESS = 3;

  /** The matches of one signature's points. A point without a partner has -1. */
  static final class Side {
    final int[] partners;
    final float[] costs;

    Side(int points) {
      partners = new int[points];
      costs = new float[points];
      Arrays.fill(partners, -1);
      Arrays.fill(costs, UNMATCHED);
    }

    void offer(int point, int partner, float cost) {
      if (cost < costs[point]) {
        costs[point] = cost;
        partners[point] = partner;
      }
    }
  }

  final Side first;
  final Side second;

  /** Matches some points of each signature. A point is known by its place in those lists. */
  Partners(Strokes a, int[] pointsA, Strokes b, int[] pointsB, Surroundings.Grid grid) {
    Descriptors descriptors = new Descriptors(a, pointsA, b, pointsB, grid);
    Strokes to = b.select(pointsB);
    first = new Side(pointsA.length);
    second = new Side(pointsB.length);
    for (int i = 0; i < pointsA.length; i++) {
      float x = a.x[pointsA[i]];
      float y = a.y[pointsA[i]];
      for (int j = 0; j < pointsB.length; j++) {
        float cost = POSITION_WEIGHT * to.squaredDistance(j, x, y);
        if (cost < first.costs[i] || cost < second.costs[j]) {
          cost += descriptors.difference(i, j);
          first.offer(i, j, cost);
          second.offer(j, i, cost);
        }
      }
    }
  }

  /** A soft minimum of the costs, which a part that matches well keeps low. */
  double softCost() {
    return (soft(first.costs) + soft(second.costs)) / 2;
  }

  private static double soft(float[] costs) {
    double sum = 0;
    for (float cost : costs) {
      sum += Math.exp(-SOFTNESS * cost);
    }
    return -Math.log(sum / costs.length) / SOFTNESS;
  }
}

package dev.faxgrep.engine.internal.signature;

import java.util.Arrays;

/**
 * A smooth warp that brings one signature's landmarks onto another's.
 *
 * <p>Two steps alternate, as in robust point matching (Chui and Rangarajan, CVIU 89, 2003). Each
 * landmark picks the partner that looks most like it and lies near where the warp puts it; then the
 * warp becomes the local mean of those moves, weighted by how sure each is. Round by round,
 * position counts for more and the warp gets more pliable. Time is quadratic in the landmarks.
 */
final class PointMatching {
  /**
   * How the matching is annealed, from its first round to its last.
   *
   * @param firstWeight the weight of position against appearance in a match: the cost of one
   *     squared radius between the two points, where unrelated descriptors cost 1
   * @param firstReach the width of the kernel that smooths the moves, in radii
   */
  record Schedule(double firstWeight, double lastWeight, double firstReach, double lastReach) {}

  private static final int ROUNDS = 4;

  /** The softmax temperature: a match that costs this much more has e times less weight. */
  private static final double TEMPERATURE = 0.2;

  /** How far along a stroke the warp is sampled to find its new direction, in radii. */
  private static final float PROBE = 0.02f;

  private final Strokes from;
  private final float[] moveX;
  private final float[] moveY;
  private final float[] trust;
  private float reach;

  /** Fits the warp, given how each landmark of {@code from} differs from each of {@code to}. */
  PointMatching(Strokes from, Strokes to, float[][] differences, Schedule schedule) {
    this.from = from;
    moveX = new float[from.size()];
    moveY = new float[from.size()];
    trust = new float[from.size()];
    for (int round = 0; round < ROUNDS; round++) {
      double progress = round / (ROUNDS - 1.0);
      Strokes moved = round == 0 ? from : move(from, 1);
      float weight = between(schedule.firstWeight, schedule.lastWeight, progress);
      pickPartners(moved, to, differences, weight);
      reach = between(schedule.firstReach, schedule.lastReach, progress);
    }
  }

  /** Strokes taken half of the way, with the directions that they then have. */
  Strokes halfway(Strokes strokes) {
    Strokes ahead = new Strokes(strokes.size());
    for (int i = 0; i < strokes.size(); i++) {
      ahead.x[i] = strokes.x[i] + PROBE * strokes.alongX[i];
      ahead.y[i] = strokes.y[i] + PROBE * strokes.alongY[i];
    }
    Strokes moved = move(strokes, 0.5f);
    ahead = move(ahead, 0.5f);
    for (int i = 0; i < strokes.size(); i++) {
      moved.alongX[i] = (ahead.x[i] - moved.x[i]) / PROBE;
      moved.alongY[i] = (ahead.y[i] - moved.y[i]) / PROBE;
    }
    return moved;
  }

  private static float between(double first, double last, double progress) {
    return (float) (first * Math.pow(last / first, progress));
  }

  private void pickPartners(Strokes moved, Strokes to, float[][] differences, float weight) {
    int[] partner = new int[from.size()];
    float[] cost = new float[from.size()];
    float[] leastCost = new float[to.size()];
    Arrays.fill(cost, Float.MAX_VALUE);
    Arrays.fill(leastCost, Float.MAX_VALUE);
    for (int i = 0; i < partner.length; i++) {
      for (int j = 0; j < leastCost.length; j++) {
        float match = differences[i][j] + weight * to.squaredDistance(j, moved.x[i], moved.y[i]);
        if (match < cost[i]) {
          cost[i] = match;
          partner[i] = j;
        }
        if (match < leastCost[j]) {
          leastCost[j] = match;
        }
      }
    }
    for (int i = 0; i < partner.length; i++) {
      moveX[i] = to.x[partner[i]] - from.x[i];
      moveY[i] = to.y[partner[i]] - from.y[i];
      // A match is less sure when another landmark matches the same partner better.
      float excess = cost[i] - leastCost[partner[i]];
      trust[i] = (float) Math.exp(-(cost[i] + 2 * excess) / TEMPERATURE) + 1e-9f;
    }
  }

  /** The places, not the directions, of points that go a share of the way. */
  private Strokes move(Strokes points, float share) {
    Strokes moved = new Strokes(points.size());
    float[] x = moved.x;
    float[] y = moved.y;
    float[] total = new float[x.length];
    float[] weight = new float[x.length];
    for (int k = 0; k < trust.length; k++) {
      weigh(points.x, points.y, k, weight);
      Floats.addScaled(total, weight, 1);
      Floats.addScaled(x, weight, moveX[k]);
      Floats.addScaled(y, weight, moveY[k]);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = points.x[i] + share * x[i] / total[i];
      y[i] = points.y[i] + share * y[i] / total[i];
    }
    return moved;
  }

  /** The weight of landmark {@code k} at each point: a bell-shaped kernel with long tails. */
  private void weigh(float[] x, float[] y, int k, float[] weight) {
    float centreX = from.x[k];
    float centreY = from.y[k];
    float height = trust[k];
    float squaredReach = reach * reach;
    for (int i = 0; i < weight.length; i++) {
      float dx = x[i] - centreX;
      float dy = y[i] - centreY;
      weight[i] = dx * dx + dy * dy;
    }
    for (int i = 0; i < weight.length; i++) {
      float bell = squaredReach / (squaredReach + weight[i]);
      bell *= bell;
      weight[i] = height * bell * bell;
    }
  }
}

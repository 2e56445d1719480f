package dev.faxgrep.engine.internal.signature;

import java.util.Arrays;

/**
 * A smooth bending of the paper that brings one signature's landmarks onto another's.
 *
 * <p>Two steps alternate, as in robust point matching (Chui and Rangarajan, CVIU 89, 2003). Each
 * landmark picks the partner that looks most like it and lies near where the warp puts it; then the
 * warp becomes the local mean of those moves, weighted by how sure each is. Round by round, place
 * counts for more and the paper gets more pliable. Time is quadratic in the landmarks.
 */
final class PointMatching {
  private static final int ROUNDS = 5;

  /** What a squared radius of distance adds to a difference in looks, in the first round. */
  private static final double FIRST_PULL = 1;

  private static final double LAST_PULL = 6;

  /** How far one landmark's move carries, in radii, in the first round. */
  private static final double FIRST_REACH = 2;

  private static final double LAST_REACH = 1;

  /** A move that costs this much more than another is trusted e times less. */
  private static final double DOUBT = 0.2;

  /** How far along a stroke the warp is sampled to find the stroke's new direction. */
  private static final float PROBE = 0.02f;

  private final Strokes from;
  private final float[] moveX;
  private final float[] moveY;
  private final float[] trust;
  private float reach;

  /**
   * Fits the warp, given how different each landmark of {@code from} looks from each of {@code to}.
   */
  PointMatching(Strokes from, Strokes to, float[][] differences) {
    this.from = from;
    moveX = new float[from.size()];
    moveY = new float[from.size()];
    trust = new float[from.size()];
    for (int round = 0; round < ROUNDS; round++) {
      double progress = round / (ROUNDS - 1.0);
      Strokes moved = round == 0 ? from : move(from, 1);
      pickPartners(moved, to, differences, between(FIRST_PULL, LAST_PULL, progress));
      reach = between(FIRST_REACH, LAST_REACH, progress);
    }
  }

  /** The clockwise turn, in radians, that comes closest to this warp. */
  double turn() {
    double total = 0;
    double centreX = 0;
    double centreY = 0;
    for (int i = 0; i < trust.length; i++) {
      total += trust[i];
      centreX += trust[i] * from.x[i];
      centreY += trust[i] * from.y[i];
    }
    double sin = 0;
    double cos = 0;
    for (int i = 0; i < trust.length; i++) {
      double x = from.x[i] - centreX / total;
      double y = from.y[i] - centreY / total;
      sin += trust[i] * (x * moveY[i] - y * moveX[i]);
      cos += trust[i] * (x * (x + moveX[i]) + y * (y + moveY[i]));
    }
    return Math.atan2(sin, cos);
  }

  /** Strokes taken half of the way, with the directions that they then have. */
  Strokes halfway(Strokes strokes) {
    Strokes ahead = new Strokes(strokes.size());
    for (int i = 0; i < strokes.size(); i++) {
      ahead.x[i] = strokes.x[i] + PROBE * (float) Math.cos(strokes.direction[i]);
      ahead.y[i] = strokes.y[i] + PROBE * (float) Math.sin(strokes.direction[i]);
    }
    Strokes moved = move(strokes, 0.5f);
    ahead = move(ahead, 0.5f);
    for (int i = 0; i < strokes.size(); i++) {
      moved.direction[i] = (float) Math.atan2(ahead.y[i] - moved.y[i], ahead.x[i] - moved.x[i]);
    }
    return moved;
  }

  private static float between(double first, double last, double progress) {
    return (float) (first * Math.pow(last / first, progress));
  }

  private void pickPartners(Strokes moved, Strokes to, float[][] differences, float pull) {
    int[] partner = new int[from.size()];
    float[] cost = new float[from.size()];
    float[] bestOffer = new float[to.size()];
    Arrays.fill(cost, Float.MAX_VALUE);
    Arrays.fill(bestOffer, Float.MAX_VALUE);
    for (int i = 0; i < partner.length; i++) {
      for (int j = 0; j < bestOffer.length; j++) {
        float offer = differences[i][j] + pull * to.squaredDistance(j, moved.x[i], moved.y[i]);
        if (offer < cost[i]) {
          cost[i] = offer;
          partner[i] = j;
        }
        if (offer < bestOffer[j]) {
          bestOffer[j] = offer;
        }
      }
    }
    for (int i = 0; i < partner.length; i++) {
      moveX[i] = to.x[partner[i]] - from.x[i];
      moveY[i] = to.y[partner[i]] - from.y[i];
      float outbid = cost[i] - bestOffer[partner[i]];
      trust[i] = (float) Math.exp(-(cost[i] + 2 * outbid) / DOUBT) + 1e-9f;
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
      addScaled(total, weight, 1);
      addScaled(x, weight, moveX[k]);
      addScaled(y, weight, moveY[k]);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = points.x[i] + share * x[i] / total[i];
      y[i] = points.y[i] + share * y[i] / total[i];
    }
    return moved;
  }

  /** How much landmark {@code k} has to say at each point: a bell with long tails. */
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

  private static void addScaled(float[] sums, float[] values, float scale) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += scale * values[i];
    }
  }
}

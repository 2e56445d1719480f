package dev.faxgrep.engine.internal.duplicate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The nearest other sketch of each, by a forest of random projection trees: the sketches are halved
 * across the line through two of them until few are left, and only those are compared. It is exact
 * for up to {@link #LEAF} sketches, and takes time in n log² n.
 */
public final class NearestSketches {
  private static final int LEAF = 128;

  /** Two copies of a sheet are parted by a tenth of the cuts, and seldom in all trees. */
  private static final int TREES = 6;

  private final List<float[]> sketches;
  private final int[] nearest;
  private final double[] distances;
  private final SplittableRandom random = new SplittableRandom(1);

  /** Searches two or more sketches of one length. */
  public NearestSketches(List<float[]> sketches) {
    this.sketches = sketches;
    nearest = new int[sketches.size()];
    distances = new double[nearest.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Integer[] order = new Integer[nearest.length];
    Arrays.setAll(order, i -> i);
    for (int tree = 0; tree < (order.length > LEAF ? TREES : 1); tree++) {
      split(order, 0, order.length, new double[order.length]);
    }
  }

  /** The index of the sketch that is nearest to one. */
  public int of(int sketch) {
    return nearest[sketch];
  }

  /** The root mean square of their difference. */
  public double distance(int sketch) {
    return distances[sketch];
  }

  private void split(Integer[] order, int from, int to, double[] sides) {
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        for (int j = from; j < i; j++) {
          double distance = distance(order[i], order[j]);
          offer(order[i], order[j], distance);
          offer(order[j], order[i], distance);
        }
      }
      return;
    }
    int one = order[random.nextInt(from, to)];
    int other = order[random.nextInt(from, to)];
    for (int i = from; i < to; i++) {
      sides[order[i]] = distance(order[i], one) - distance(order[i], other);
    }
    Arrays.sort(order, from, to, Comparator.comparingDouble(i -> sides[i]));
    split(order, from, (from + to) / 2, sides);
    split(order, (from + to) / 2, to, sides);
  }

  private void offer(int sketch, int other, double distance) {
    if (distance < distances[sketch]) {
      distances[sketch] = distance;
      nearest[sketch] = other;
    }
  }

  private double distance(int one, int other) {
    float[] a = sketches.get(one);
    float[] b = sketches.get(other);
    float squares = 0;
    for (int i = 0; i < a.length; i++) {
      squares += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(squares / a.length);
  }
}

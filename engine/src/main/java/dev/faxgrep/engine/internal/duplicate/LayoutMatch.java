package dev.faxgrep.engine.internal.duplicate;

import dev.faxgrep.engine.internal.image.AffineFit;
import java.awt.geom.AffineTransform;
import java.util.Arrays;

/**
 * How much of one layout lies on another.
 *
 * <p>Points with the same hash are paired. As in RANSAC, two pairs give a shift, turn and scale,
 * and the one that most pairs agree with is kept. An affine map is then fitted to the points that
 * it brings together. Time is quadratic in the points. For one thread at a time.
 */
public final class LayoutMatch {
  /** The guesses tried. If a third of the pairs are right, all fail once in a thousand times. */
  private static final int TRIALS = 60;

  /** A pair agrees with a guess within this many cells, which allows for a fax's stretch. */
  private static final double LOOSE_CELLS = 5;

  /** Points coincide within this many cells, a quarter of the usual way to the next. */
  private static final double CLOSE_CELLS = 1.5;

  /** A sheet feeder stretches a page by less than this share more one way than the other. */
  private static final double MAX_STRETCH = 0.03;

  /**
   * How one layout lies on another.
   *
   * @param share of the fuller layout's points, those that the other has in the same place
   * @param map from the cells of the first to those of the second
   */
  public record Fit(double share, AffineTransform map) {}

  private final Layout from;
  private final long[] hashes;

  /** Prepares a layout for matching with others. */
  public LayoutMatch(Layout from) {
    this.from = from;
    hashes = Constellations.of(from);
  }

  /** Lays this layout on another. */
  public Fit with(Layout to) {
    int[] partners = pair(Constellations.of(to));
    int[] paired = new int[partners.length];
    int count = 0;
    for (int i = 0; i < partners.length; i++) {
      paired[count] = i;
      count += partners[i] >= 0 ? 1 : 0;
    }
    double[] map = new double[6];
    int best = 0;
    for (int trial = 0; trial < TRIALS && count >= 3; trial++) {
      int i = paired[Math.floorMod(Constellations.mix(2L * trial) >> 32, count)];
      int j = paired[Math.floorMod(Constellations.mix(2L * trial + 1) >> 32, count)];
      if (i != j) {
        double[] guess = similarity(i, j, to, partners);
        int agreeing = 0;
        for (int k = 0; k < count; k++) {
          agreeing += isWithin(guess, paired[k], to, partners[paired[k]], LOOSE_CELLS) ? 1 : 0;
        }
        map = agreeing > best ? guess : map;
        best = Math.max(best, agreeing);
      }
    }
    if (best < 3) {
      return new Fit(0, new AffineTransform());
    }
    map = fit(map, to, partners, LOOSE_CELLS);
    map = fit(map, to, nearest(map, to), 2 * CLOSE_CELLS);
    double stretch = Math.log(Math.hypot(map[0], map[3]) / Math.hypot(map[1], map[4]));
    partners = nearest(map, to);
    int close = 0;
    for (int i = 0; i < partners.length; i++) {
      close += isWithin(map, i, to, partners[i], CLOSE_CELLS) ? 1 : 0;
    }
    double share = (double) close / Math.max(from.size(), to.size());
    return new Fit(
        Math.abs(stretch) <= MAX_STRETCH ? share : 0,
        new AffineTransform(map[0], map[3], map[1], map[4], map[2], map[5]));
  }

  /** For each point, one of the other layout with which it shares a hash, or -1. */
  private int[] pair(long[] others) {
    int[] partners = new int[from.size()];
    Arrays.fill(partners, -1);
    for (int i = 0, j = 0; i < hashes.length && j < others.length; ) {
      long order = (hashes[i] >> 32) - (others[j] >> 32);
      if (order == 0) {
        partners[(int) hashes[i]] = (int) others[j];
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return partners;
  }

  /** The map m that takes two points to their partners, as (m0·x + m1·y + m2, m3·x + m4·y + m5). */
  private double[] similarity(int i, int j, Layout to, int[] partners) {
    double dx = from.x[j] - from.x[i];
    double dy = from.y[j] - from.y[i];
    double du = to.x[partners[j]] - to.x[partners[i]];
    double dv = to.y[partners[j]] - to.y[partners[i]];
    double cos = (dx * du + dy * dv) / (dx * dx + dy * dy);
    double sin = (dx * dv - dy * du) / (dx * dx + dy * dy);
    double x = to.x[partners[i]] - cos * from.x[i] + sin * from.y[i];
    double y = to.y[partners[i]] - sin * from.x[i] - cos * from.y[i];
    return new double[] {cos, -sin, x, sin, cos, y};
  }

  /** A map corrected by least squares over the points that it takes near their partners. */
  private double[] fit(double[] map, Layout to, int[] partners, double cells) {
    AffineFit fit = new AffineFit();
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] >= 0 && isWithin(map, i, to, partners[i], cells)) {
        double dx = to.x[partners[i]] - mapX(map, i);
        double dy = to.y[partners[i]] - mapY(map, i);
        fit.add(from.x[i], from.y[i], 1, 0, 1, dx, dy);
      }
    }
    double[] corrected = fit.solve(100, 1e-3);
    Arrays.setAll(corrected, k -> corrected[k] + map[k]);
    return corrected;
  }

  private int[] nearest(double[] map, Layout to) {
    int[] nearest = new int[from.size()];
    for (int i = 0; i < nearest.length; i++) {
      float x = (float) mapX(map, i);
      float y = (float) mapY(map, i);
      float least = Float.MAX_VALUE;
      for (int j = 0; j < to.size(); j++) {
        float square = (to.x[j] - x) * (to.x[j] - x) + (to.y[j] - y) * (to.y[j] - y);
        if (square < least) {
          least = square;
          nearest[i] = j;
        }
      }
    }
    return nearest;
  }

  private boolean isWithin(double[] map, int i, Layout to, int j, double cells) {
    double dx = mapX(map, i) - to.x[j];
    double dy = mapY(map, i) - to.y[j];
    return dx * dx + dy * dy <= cells * cells;
  }

  private double mapX(double[] map, int i) {
    return map[0] * from.x[i] + map[1] * from.y[i] + map[2];
  }

  private double mapY(double[] map, int i) {
    return map[3] * from.x[i] + map[4] * from.y[i] + map[5];
  }
}

package dev.faxgrep.engine.internal.diff.register;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures, tile by tile, how far a warp is still off.
 *
 * <p>Near the truth, the difference between two images is their gradient times the displacement
 * (Lucas and Kanade, "An iterative image registration technique with an application to stereo
 * vision", 1981). A tile keeps its normal equations unsolved, so one that holds a lone straight
 * line has a say across it and none along it. Linear in the cells. For one thread.
 */
final class TileFlow {
  /** The side of a tile, in cells. */
  private static final int SIDE = 12;

  private static final int STRIDE = SIDE + 2;

  /** Tiles whose gradients correlate this well show the same thing. */
  private static final double ALIKE = 0.6;

  /**
   * A tile centred on the cell position (x, y), whose displacement d in cells solves {@code [xx xy;
   * xy yy] d = [pullX; pullY]}. The matrix's trace, at most 1, is the trust in the tile.
   */
  record Tile(double x, double y, double xx, double xy, double yy, double pullX, double pullY) {}

  /** The tiles that have a say, and how many show the same in both scans. */
  record Flow(List<Tile> tiles, double alike) {}

  private final InkMap a;
  private final InkMap b;
  private final double fullEnergy;
  private final int[] inked;
  private final double detailA;
  private final float[] patchA = new float[STRIDE * STRIDE];
  private final float[] patchB = new float[STRIDE * STRIDE];
  private final Point2D.Double corner = new Point2D.Double();
  private final Point2D.Double right = new Point2D.Double();
  private final Point2D.Double below = new Point2D.Double();

  /**
   * Prepares two maps of about the same cell size on paper.
   *
   * @param fullEnergy the sum of squared gradients at which a tile counts in full; one with a small
   *     part of that holds only speckle, and is left out
   */
  TileFlow(InkMap a, InkMap b, double fullEnergy) {
    this.a = a;
    this.b = b;
    this.fullEnergy = fullEnergy;
    List<Integer> found = new ArrayList<>();
    detailA = survey(a, found);
    inked = found.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The number of tiles of A that hold anything, each counted by its strength. */
  double detailA() {
    return detailA;
  }

  /** As {@link #detailA}, for B. */
  double detailB() {
    return survey(b, new ArrayList<>());
  }

  /** Collects the first cells of the inked tiles, keeping clear of the page's edge. */
  private double survey(InkMap map, List<Integer> found) {
    double detail = 0;
    int band = Math.min(Math.min(map.width, map.height) / 32, 3 * SIDE);
    for (int y = band; y + SIDE / 2 < map.height - band; y += SIDE) {
      for (int x = band; x + SIDE / 2 < map.width - band; x += SIDE) {
        load(map, x, y);
        double strength = strength(product(patchA, patchA));
        if (strength > 0) {
          found.add(y * map.width + x);
          detail += strength;
        }
      }
    }
    return detail;
  }

  private double strength(double energy) {
    return energy < fullEnergy / 4 ? 0 : Math.min(energy / fullEnergy, 1);
  }

  Flow measure(Warp warp) {
    List<Tile> tiles = new ArrayList<>();
    double alike = 0;
    for (int first : inked) {
      int x = first % a.width;
      int y = first / a.width;
      load(a, x, y);
      loadWarped(warp, x, y);
      double energyA = product(patchA, patchA);
      double energyB = product(patchB, patchB);
      double correlation = product(patchA, patchB) / Math.sqrt(energyA * energyB);
      if (correlation > 0 && energyB > energyA / 16) {
        double trust = strength(energyA) * Math.pow(correlation, 4);
        tiles.add(equations(x, y, (float) Math.sqrt(energyA / energyB), trust));
        alike += correlation > ALIKE ? strength(energyA) : 0;
      }
    }
    return new Flow(tiles, alike);
  }

  private void load(InkMap map, int left, int top) {
    for (int y = 0; y < STRIDE; y++) {
      for (int x = 0; x < STRIDE; x++) {
        patchA[y * STRIDE + x] = map.cell(left - 1 + x, top - 1 + y);
      }
    }
  }

  private void loadWarped(Warp warp, int left, int top) {
    warp.map((left - 0.5) * a.cellWidth, (top - 0.5) * a.cellHeight, corner);
    warp.map((left - 0.5 + SIDE) * a.cellWidth, (top - 0.5) * a.cellHeight, right);
    warp.map((left - 0.5) * a.cellWidth, (top - 0.5 + SIDE) * a.cellHeight, below);
    float stepU = (float) ((right.x - corner.x) / SIDE / b.cellWidth);
    float stepV = (float) ((right.y - corner.y) / SIDE / b.cellHeight);
    for (int y = 0; y < STRIDE; y++) {
      float u = (float) ((corner.x + (below.x - corner.x) * y / SIDE) / b.cellWidth);
      float v = (float) ((corner.y + (below.y - corner.y) * y / SIDE) / b.cellHeight);
      for (int x = 0; x < STRIDE; x++) {
        patchB[y * STRIDE + x] = b.at(u + x * stepU, v + x * stepV);
      }
    }
  }

  /** The inner product of two patches' gradients. */
  private static double product(float[] p, float[] q) {
    float sum = 0;
    for (int row = STRIDE; row <= SIDE * STRIDE; row += STRIDE) {
      for (int i = row + 1; i <= row + SIDE; i++) {
        sum +=
            (p[i + 1] - p[i - 1]) * (q[i + 1] - q[i - 1])
                + (p[i + STRIDE] - p[i - STRIDE]) * (q[i + STRIDE] - q[i - STRIDE]);
      }
    }
    return sum / 4;
  }

  /** B's patch is first brought to A's contrast and mean, which heavier strokes change. */
  private Tile equations(int left, int top, float gain, double trust) {
    float offset = 0;
    for (int i = 0; i < patchB.length; i++) {
      patchB[i] *= gain;
      offset += patchA[i] - patchB[i];
    }
    offset /= patchB.length;
    float xx = 0;
    float xy = 0;
    float yy = 0;
    float pullX = 0;
    float pullY = 0;
    for (int row = STRIDE; row <= SIDE * STRIDE; row += STRIDE) {
      for (int i = row + 1; i <= row + SIDE; i++) {
        float gx = (patchA[i + 1] - patchA[i - 1] + patchB[i + 1] - patchB[i - 1]) / 4;
        float gy =
            (patchA[i + STRIDE] - patchA[i - STRIDE] + patchB[i + STRIDE] - patchB[i - STRIDE]) / 4;
        float difference = patchA[i] - patchB[i] - offset;
        xx += gx * gx;
        xy += gx * gy;
        yy += gy * gy;
        pullX += gx * difference;
        pullY += gy * difference;
      }
    }
    double w = trust / (xx + yy);
    return new Tile(
        left + SIDE / 2.0, top + SIDE / 2.0, w * xx, w * xy, w * yy, w * pullX, w * pullY);
  }
}

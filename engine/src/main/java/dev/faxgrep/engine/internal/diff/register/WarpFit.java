package dev.faxgrep.engine.internal.diff.register;

import dev.faxgrep.engine.internal.diff.register.TileFlow.Tile;
import dev.faxgrep.engine.internal.image.AffineFit;
import java.awt.geom.AffineTransform;
import java.util.List;

/** Corrects a warp by the tiles' measurements, in the least-squares sense. Linear in the tiles. */
final class WarpFit {
  /** Holds still what the tiles leave open, such as the height of a page with one line on it. */
  private static final double DAMPING = 0.002;

  /** How many trusted tiles it takes to pull a node of the mesh as hard as one neighbour does. */
  private static final double STIFFNESS = 0.5;

  /** Gauss-Seidel sweeps: enough to carry a shift across some inches of blank paper. */
  private static final int SWEEPS = 40;

  private WarpFit() {}

  /** One Gauss-Newton step on the affine map. Returns about how many cells it moved a corner. */
  static double affine(Warp warp, List<Tile> tiles, InkMap map) {
    double centreX = map.width / 2.0;
    double centreY = map.height / 2.0;
    double radius = Math.max(centreX, centreY);
    AffineFit fit = new AffineFit();
    for (Tile tile : tiles) {
      double u = (tile.x() - centreX) / radius;
      double v = (tile.y() - centreY) / radius;
      fit.add(u, v, tile.xx(), tile.xy(), tile.yy(), tile.pullX(), tile.pullY());
    }
    double[] p = fit.solve(DAMPING, DAMPING);
    warp.affine.scale(map.cellWidth, map.cellHeight);
    warp.affine.translate(centreX, centreY);
    warp.affine.concatenate(
        new AffineTransform(
            1 + p[0] / radius, p[3] / radius, p[1] / radius, 1 + p[4] / radius, p[2], p[5]));
    warp.affine.translate(-centreX, -centreY);
    warp.affine.scale(1 / map.cellWidth, 1 / map.cellHeight);
    return Math.hypot(
        Math.abs(p[0]) + Math.abs(p[1]) + Math.abs(p[2]),
        Math.abs(p[3]) + Math.abs(p[4]) + Math.abs(p[5]));
  }

  /**
   * Bends the mesh like a membrane: each node follows the tiles nearest to it and its neighbours
   * (Horn and Schunck, "Determining optical flow", 1981), solved by Gauss-Seidel sweeps.
   */
  static void mesh(Warp warp, List<Tile> tiles, InkMap map) {
    double[][] nodes = new double[warp.shiftX.length][5];
    double aspect = map.cellHeight / map.cellWidth;
    for (Tile tile : tiles) {
      int column = (int) Math.round(tile.x() * map.cellWidth / warp.spacingX);
      int row = (int) Math.round(tile.y() * map.cellHeight / warp.spacingY);
      int i = Math.min(row, warp.rows - 1) * warp.columns + Math.min(column, warp.columns - 1);
      double x = warp.shiftX[i];
      double y = warp.shiftY[i] / aspect;
      nodes[i][0] += tile.xx();
      nodes[i][1] += tile.xy();
      nodes[i][2] += tile.yy();
      nodes[i][3] += tile.pullX() * map.cellWidth + tile.xx() * x + tile.xy() * y;
      nodes[i][4] += tile.pullY() * map.cellWidth + tile.xy() * x + tile.yy() * y;
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < nodes.length; i++) {
        double[] node = nodes[i];
        double xx = node[0] + 4 * STIFFNESS;
        double yy = node[2] + 4 * STIFFNESS;
        double pullX = node[3] + STIFFNESS * neighbours(warp, warp.shiftX, i);
        double pullY = node[4] + STIFFNESS * neighbours(warp, warp.shiftY, i) / aspect;
        double determinant = xx * yy - node[1] * node[1];
        warp.shiftX[i] = (yy * pullX - node[1] * pullY) / determinant;
        warp.shiftY[i] = (xx * pullY - node[1] * pullX) / determinant * aspect;
      }
    }
  }

  /** The sum over a node's four neighbours; at the mesh's edge it stands in for the missing. */
  private static double neighbours(Warp warp, double[] shifts, int i) {
    int column = i % warp.columns;
    return shifts[column > 0 ? i - 1 : i]
        + shifts[column + 1 < warp.columns ? i + 1 : i]
        + shifts[i >= warp.columns ? i - warp.columns : i]
        + shifts[i + warp.columns < shifts.length ? i + warp.columns : i];
  }
}

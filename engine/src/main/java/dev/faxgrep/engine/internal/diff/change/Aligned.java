package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.register.PatchPair;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.awt.geom.Rectangle2D;

/**
 * Two registered scans, ready to be compared.
 *
 * @param a A's pixels
 * @param b B's pixels, after its quarter turns
 * @param warp the map from A to B
 * @param grid the cells to compare them in
 * @param before A on the grid's window
 * @param after B, redrawn on the grid's window
 * @param growth how many of A's pixels wider a stroke is in B, on each side
 */
record Aligned(
    RunImage a, RunImage b, Warp warp, Grid grid, RunImage before, RunImage after, double growth) {
  /** Odds ratios describe edges that moved by up to this many cells. More is undone on the runs. */
  private static final double MOST_BY_ODDS = 0.7;

  static Aligned of(Scan a, Scan b, Warp warp) {
    Box window = window(a.image().bounds(), warp.boundsOnA(b.image().bounds()));
    Grid grid = Grid.of(window, a.resolution(), b.resolution(), warp);
    RunImage before = pad(a.image(), window);
    RunImage after = warp.pull(b.image(), window);
    return new Aligned(
        a.image(), b.image(), warp, grid, before, after, RunAlgebra.growth(before, after));
  }

  /** The ink of B on the window if {@code ofB}, or else of A. */
  RunImage ink(boolean ofB) {
    return ofB ? after : before;
  }

  /** The side of the coarser scan's pixels, in cells: 1, or less if both scans are fine. */
  double coarserPixel() {
    return Math.max(
        Math.max(1, 1 / warp.scaleX()) / grid.cellWidth(),
        Math.max(1, 1 / warp.scaleY()) / grid.cellHeight());
  }

  /** The patches of the two scans, the lighter of which is thickened if it is far lighter. */
  PatchPair patches() {
    double across = thickening();
    double down = across * grid.mmY() / grid.mmX();
    RunImage evenA = growth > 0 ? RunAlgebra.dilate(a, across, down) : a;
    RunImage evenB =
        growth < 0 ? RunAlgebra.dilate(b, across * warp.scaleX(), down * warp.scaleY()) : b;
    return new PatchPair(evenA, evenB, warp, grid.pose(), grid.columns());
  }

  /** How many cells wider a stroke is on each side in B's patches than in A's. */
  double growthLeft() {
    return growth / grid.cellWidth() + thickened(true) - thickened(false);
  }

  /** By how many cells the patches of B are thickened if {@code ofB}, or else those of A. */
  double thickened(boolean ofB) {
    double scale = ofB ? warp.scaleX() : 1;
    return ofB == (growth < 0) ? Math.round(thickening() * scale) / scale / grid.cellWidth() : 0;
  }

  /** By how many of A's pixels the lighter scan is thickened. */
  private double thickening() {
    return Math.abs(growth) > MOST_BY_ODDS * grid.cellWidth() ? Math.abs(growth) : 0;
  }

  /** The part of A's plane that either scan shows, up to A's own size past each of its edges. */
  private static Box window(Box a, Rectangle2D b) {
    int left = (int) Math.max(Math.min(b.getMinX(), 0), -a.width());
    int top = (int) Math.max(Math.min(b.getMinY(), 0), -a.height());
    int right = (int) Math.min(Math.max(b.getMaxX(), a.width()), 2.0 * a.width());
    int bottom = (int) Math.min(Math.max(b.getMaxY(), a.height()), 2.0 * a.height());
    return new Box(left, top, right - left, bottom - top);
  }

  /** The image on a window that contains it. */
  private static RunImage pad(RunImage image, Box window) {
    RunImage.Builder out = RunImage.builder(window.width(), window.height(), image.edgeCount());
    for (int y = window.y(); y < window.bottom(); y++) {
      if (y >= 0 && y < image.height()) {
        for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
          out.addRun(image.edge(i) - window.x(), image.edge(i + 1) - window.x());
        }
      }
      out.endRow();
    }
    return out.build();
  }
}

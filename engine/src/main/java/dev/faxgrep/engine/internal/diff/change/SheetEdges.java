package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.diff.register.Sheet;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.Boxes;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edges of two registered sheets, where they differ for reasons that are not on the paper:
 * shadows, the scanner's lid, and margins that only one of them caught. For one thread.
 */
final class SheetEdges {
  /** Ink this close to an edge touches it. */
  private static final double BLIND_MM = 4;

  /** How far in a shadow, or a margin that the other scan cut off, may reach. */
  private static final double BAND_MM = 15;

  /** On a small sheet the band is at most this share of the shorter side. */
  private static final double BAND_SHARE = 0.08;

  /** A margin that one scan lacks is told of from this width on. Printers leave less blank. */
  private static final double WIDE_MM = 6;

  /** Ink at an edge is told of from this mass on, in cells: half a small letter. */
  private static final double NOTABLE_MASS = 20;

  private final Sheet a;
  private final Sheet b;
  private final Warp warp;
  private final Grid grid;
  private final double band;
  private final Point2D.Double inB = new Point2D.Double();

  /** What was not compared at the left, top, right and bottom, in A's pixels. */
  private final @Nullable Box[] margins = new Box[4];

  /** Takes two sheets, the second after its quarter turns. */
  SheetEdges(Sheet a, Sheet b, Warp warp, Grid grid) {
    this.a = a;
    this.b = b;
    this.warp = warp;
    this.grid = grid;
    Box paper = a.bounds();
    double shorter = Math.min(paper.width() / grid.mmX(), paper.height() / grid.mmY());
    band = Math.min(BAND_MM, BAND_SHARE * shorter);
    noteStrips(paper, b.bounds());
  }

  /** Notes the strips that only one sheet has, as wide as they are in the middle of each side. */
  private void noteStrips(Box onA, Box paperB) {
    Rectangle2D across =
        warp.boundsOnA(new Box(paperB.x(), paperB.y() + paperB.height() / 2, paperB.width(), 1));
    Rectangle2D down =
        warp.boundsOnA(new Box(paperB.x() + paperB.width() / 2, paperB.y(), 1, paperB.height()));
    int[] edgesA = {onA.x(), onA.y(), onA.right(), onA.bottom()};
    double[] edgesB = {across.getMinX(), down.getMinY(), across.getMaxX(), down.getMaxY()};
    for (int side = 0; side < margins.length; side++) {
      int from = Math.min(edgesA[side], (int) edgesB[side]);
      int width = Math.abs(edgesA[side] - (int) edgesB[side]);
      boolean upright = side % 2 == 0;
      if (width >= WIDE_MM * (upright ? grid.mmX() : grid.mmY())) {
        margins[side] =
            upright
                ? new Box(from, onA.y(), width, onA.height())
                : new Box(onA.x(), from, onA.width(), width);
      }
    }
  }

  /** The margins that only one sheet has, or that hold ink which {@link #excuse} let go. */
  List<Box> margins() {
    List<Box> found = new ArrayList<>();
    for (Box margin : margins) {
      if (margin != null) {
        found.add(margin);
      }
    }
    return found;
  }

  /**
   * Whether a blob touches an edge of either sheet, or lies past one, and stays near the edges. If
   * so, and if it is more than a thin shadow, it goes into {@link #margins}.
   *
   * @param added whether its ink is B's
   * @param cells the image that it is from
   */
  boolean excuse(Excess.Blob blob, boolean added, RunImage cells) {
    Box box = blob.box();
    double shallowest = Double.POSITIVE_INFINITY;
    double deepestOwn = 0;
    long deep = 0;
    for (int y = box.y(); y < box.bottom(); y++) {
      int end = cells.rowEnd(y);
      double row = grid.window().y() + (y + 0.5) * grid.cellHeight();
      for (int i = cells.edgeAfter(box.x(), y) & ~1;
          i < end && cells.edge(i) < box.right();
          i += 2) {
        int from = Math.max(cells.edge(i), box.x());
        int to = Math.min(cells.edge(i + 1), box.right());
        for (int step = 0; step <= 2; step++) {
          double column = grid.window().x() + (from + (to - from) * step / 2.0) * grid.cellWidth();
          double depthA = a.depth(column, row, grid.mmX(), grid.mmY());
          double depthB = depthInB(column, row);
          shallowest = Math.min(shallowest, Math.min(depthA, depthB));
          deepestOwn = Math.max(deepestOwn, added ? depthB : depthA);
          deep += step == 1 && isDeep(depthA, depthB) ? to - from : 0;
        }
        // The bounds of a shadow around the page may hold other ink, so some depth is allowed.
        if (deep > blob.mass() / 4) {
          return false;
        }
      }
    }
    boolean touches = shallowest < Math.min(BLIND_MM, band / 3);
    if (touches && blob.mass() >= NOTABLE_MASS && deepestOwn > BLIND_MM / 2) {
      note(grid.onA(box));
    }
    return touches;
  }

  private void note(Box ink) {
    Box page = a.scan().image().bounds();
    int x = ink.x() + ink.width() / 2;
    int y = ink.y() + ink.height() / 2;
    double[] distances = {
      x / grid.mmX(),
      y / grid.mmY(),
      (page.width() - x) / grid.mmX(),
      (page.height() - y) / grid.mmY()
    };
    int nearest = 0;
    for (int side = 1; side < distances.length; side++) {
      nearest = distances[side] < distances[nearest] ? side : nearest;
    }
    Box soFar = margins[nearest];
    margins[nearest] = soFar == null ? ink : Boxes.union(soFar, ink);
  }

  /** Past the band in each scan that shows the point. */
  private boolean isDeep(double depthA, double depthB) {
    return Math.max(depthA, depthB) > band
        && (depthA < 0 || depthB < 0 || Math.min(depthA, depthB) > band);
  }

  private double depthInB(double x, double y) {
    warp.map(x, y, inB);
    return b.depth(inB.x, inB.y, grid.mmX() * warp.scaleX(), grid.mmY() * warp.scaleY());
  }
}

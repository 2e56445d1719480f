package dev.faxgrep.engine.internal.diff.register;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/**
 * The same small square of two registered scans, blurred, and aligned to a fraction of a cell.
 *
 * <p>A {@link Warp} follows the paper over half an inch, and a feed jerks over less. So B's patch
 * is shifted once more, by Lucas and Kanade's method. Cells that differ much count little, or an
 * edit would pull the patch towards itself. Only a strip of each scan is held as an {@link InkMap},
 * so patches must be asked for from the top down. For one thread.
 */
public final class PatchPair {
  /** The side of a patch, in cells: two letters of body text, at 200 cells to the inch. */
  public static final int SIDE = 32;

  /** The height of a strip, in cells. Skew makes B's higher, so low ones would repeat much work. */
  private static final int STRIP = 512;

  /** The furthest shift, in cells. Any further, and one stroke could pass for its neighbour. */
  private static final float MAX_SHIFT = 3;

  /** A step of fewer cells than this changes no grey level by as much as 0.05. */
  private static final float SETTLED = 0.1f;

  private static final int MAX_STEPS = 5;

  /** Holds a patch still along a lone line. It is the squared gradient of a cell of an edge. */
  private static final float DAMPING = 0.2f;

  /** A's patch, row by row, from 0 for paper to 1 for ink. */
  public final float[] a = new float[SIDE * SIDE];

  /** B's patch. */
  public final float[] b = new float[SIDE * SIDE];

  private final RunImage imageA;
  private final RunImage imageB;
  private final Warp warp;
  private final Pose grid;
  private final int columns;
  private final Point2D.Double corner = new Point2D.Double();
  private final Point2D.Double right = new Point2D.Double();
  private final Point2D.Double below = new Point2D.Double();
  private Strip strip;
  private float stepX;
  private float stepY;

  /** The rows of the grid from {@code top} on, and the part of B from (leftB, topB) on. */
  private record Strip(int top, InkMap a, InkMap b, double leftB, double topB) {}

  /**
   * Prepares two scans.
   *
   * @param grid takes cells to A's pixels, without turning them
   * @param columns the width of the grid, which a patch may overhang by less than its side
   */
  public PatchPair(RunImage a, RunImage b, Warp warp, Pose grid, int columns) {
    this.imageA = a;
    this.imageB = b;
    this.warp = warp;
    this.grid = grid;
    this.columns = columns;
    strip = strip(-SIDE);
  }

  /** Fills {@link #a} and {@link #b} with the patch that has a cell at its top left. */
  public void load(int left, int top) {
    if (top + SIDE >= strip.top + STRIP) {
      strip = strip(top - 1);
    }
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        a[y * SIDE + x] = strip.a.cell(left + SIDE + x, top - strip.top + y);
      }
    }
    toB(left + 0.5, top + 0.5, corner);
    toB(left + 0.5 + SIDE, top + 0.5, right);
    toB(left + 0.5, top + 0.5 + SIDE, below);
    align();
  }

  /**
   * A step must bring the edges of the two patches together. Merely lessening their difference is
   * not enough, since pushing new ink out of the patch does that too.
   */
  private void align() {
    float x = 0;
    float y = 0;
    sampleB(x, y);
    float agreement = solve();
    for (int step = 0; step < MAX_STEPS; step++) {
      float nextX = Math.max(-MAX_SHIFT, Math.min(x + stepX, MAX_SHIFT));
      float nextY = Math.max(-MAX_SHIFT, Math.min(y + stepY, MAX_SHIFT));
      if (Math.abs(nextX - x) + Math.abs(nextY - y) < SETTLED) {
        return;
      }
      sampleB(nextX, nextY);
      float next = solve();
      if (next <= agreement) {
        sampleB(x, y);
        return;
      }
      x = nextX;
      y = nextY;
      agreement = next;
    }
  }

  /** Fills B's patch, shifted by so many cells. */
  private void sampleB(float shiftX, float shiftY) {
    float acrossU = (float) (right.x - corner.x) / SIDE;
    float acrossV = (float) (right.y - corner.y) / SIDE;
    float downU = (float) (below.x - corner.x) / SIDE;
    float downV = (float) (below.y - corner.y) / SIDE;
    InkMap map = strip.b;
    for (int y = 0; y < SIDE; y++) {
      float u = (float) corner.x + shiftX * acrossU + (y + shiftY) * downU;
      float v = (float) corner.y + shiftX * acrossV + (y + shiftY) * downV;
      for (int x = 0; x < SIDE; x++) {
        b[y * SIDE + x] = map.at(u + x * acrossU, v + x * acrossV);
      }
    }
  }

  /**
   * Finds the next Gauss-Newton step on the shift, with Tukey's weights. Returns the correlation of
   * the patches' gradients as they are now.
   */
  private float solve() {
    float xx = DAMPING;
    float xy = 0;
    float yy = DAMPING;
    float pullX = 0;
    float pullY = 0;
    float shared = 0;
    float energyB = DAMPING;
    for (int row = SIDE; row < (SIDE - 1) * SIDE; row += SIDE) {
      for (int i = row + 1; i < row + SIDE - 1; i++) {
        float ax = a[i + 1] - a[i - 1];
        float ay = a[i + SIDE] - a[i - SIDE];
        float bx = b[i + 1] - b[i - 1];
        float by = b[i + SIDE] - b[i - SIDE];
        float gx = (ax + bx) / 4;
        float gy = (ay + by) / 4;
        float difference = a[i] - b[i];
        float weight = (1 - difference * difference) * (1 - difference * difference);
        xx += weight * gx * gx;
        xy += weight * gx * gy;
        yy += weight * gy * gy;
        pullX += weight * gx * difference;
        pullY += weight * gy * difference;
        shared += ax * bx + ay * by;
        energyB += bx * bx + by * by;
      }
    }
    float determinant = xx * yy - xy * xy;
    stepX = (yy * pullX - xy * pullY) / determinant;
    stepY = (xx * pullY - xy * pullX) / determinant;
    return shared / (float) Math.sqrt(energyB);
  }

  /** Sets {@code out} to the place on the strip's map of B of a place on the grid. */
  private void toB(double x, double y, Point2D.Double out) {
    warp.map(grid.mapX(x, y), grid.mapY(x, y), out);
    out.setLocation(
        (out.x - strip.leftB) / strip.b.cellWidth, (out.y - strip.topB) / strip.b.cellHeight);
  }

  private Strip strip(int top) {
    Box cells = new Box(-SIDE, top, columns + 2 * SIDE, STRIP);
    Rectangle2D onA =
        new Rectangle2D.Double(
            grid.mapX(cells.x(), top),
            grid.mapY(cells.x(), top),
            cells.width() * grid.xu(),
            cells.height() * grid.yv());
    Rectangle2D onB = warp.boundsOf(onA);
    double widthB = Math.max(grid.xu() * warp.scaleX(), 1);
    double heightB = Math.max(grid.yv() * warp.scaleY(), 1);
    // Cells that start on whole pixels keep a scan of just that resolution as sharp as A's map.
    double leftB = Math.floor(onB.getX() - SIDE * widthB);
    double topB = Math.floor(onB.getY() - SIDE * heightB);
    Pose poseA = new Pose(grid.xu(), 0, 0, grid.yv(), onA.getX(), onA.getY());
    return new Strip(
        top,
        new InkMap(imageA, poseA, cells.width(), cells.height()),
        new InkMap(
            imageB,
            new Pose(widthB, 0, 0, heightB, leftB, topB),
            (int) (onB.getWidth() / widthB) + 2 * SIDE,
            (int) (onB.getHeight() / heightB) + 2 * SIDE),
        leftB,
        topB);
  }
}

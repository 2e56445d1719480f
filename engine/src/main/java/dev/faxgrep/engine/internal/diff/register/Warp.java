package dev.faxgrep.engine.internal.diff.register;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;

/**
 * Where each point of A lies in B: a small local displacement, then an affine map. The
 * displacements are interpolated between the nodes of a mesh. Mutable, for one thread.
 */
public final class Warp {
  /** The pixels of a row that are mapped as one straight piece. */
  private static final int PIECE = 64;

  final AffineTransform affine;
  final int columns;
  final int rows;
  final double spacingX;
  final double spacingY;

  /** The displacement of each node in A's pixels, row by row. */
  final double[] shiftX;

  final double[] shiftY;

  /** A warp with a mesh, so far at rest, whose nodes have the given spacing on {@code page}. */
  public Warp(AffineTransform affine, Box page, double spacingX, double spacingY) {
    this.affine = new AffineTransform(affine);
    this.spacingX = spacingX;
    this.spacingY = spacingY;
    columns = (int) (page.width() / spacingX) + 2;
    rows = (int) (page.height() / spacingY) + 2;
    shiftX = new double[columns * rows];
    shiftY = new double[columns * rows];
  }

  /** The warp that enlarges an image by the given factors. */
  public static Warp enlarging(double across, double down) {
    return of(AffineTransform.getScaleInstance(1 / across, 1 / down));
  }

  /** The warp that is an affine map and nothing more. */
  public static Warp of(AffineTransform affine) {
    return new Warp(affine, new Box(0, 0, 1, 1), 2, 2);
  }

  /** Pixels of B to a pixel of A, along a row. */
  public double scaleX() {
    return Math.abs(affine.getScaleX());
  }

  /** Pixels of B to a pixel of A, down a column. */
  public double scaleY() {
    return Math.abs(affine.getScaleY());
  }

  /** Sets {@code out} to the place in B of the point (x, y) of A. */
  public void map(double x, double y, Point2D.Double out) {
    double u = Math.max(0, Math.min(x / spacingX, columns - 1.001));
    double v = Math.max(0, Math.min(y / spacingY, rows - 1.001));
    out.setLocation(x + between(shiftX, u, v), y + between(shiftY, u, v));
    affine.transform(out, out);
  }

  /** The bounds in B of a part of A, by the affine map alone. */
  Rectangle2D boundsOf(Rectangle2D onA) {
    return affine.createTransformedShape(onA).getBounds2D();
  }

  /** The bounds on A of a part of B, by the affine map alone. */
  public Rectangle2D boundsOnA(Box inB) {
    Rectangle2D outline = new Rectangle2D.Double(inB.x(), inB.y(), inB.width(), inB.height());
    try {
      return affine.createInverse().createTransformedShape(outline).getBounds2D();
    } catch (NoninvertibleTransformException e) {
      throw new IllegalStateException("a registration never flattens the page", e);
    }
  }

  private double between(double[] nodes, double u, double v) {
    int i = ((int) v) * columns + (int) u;
    double across = u - (int) u;
    double upper = nodes[i] + across * (nodes[i + 1] - nodes[i]);
    double lower = nodes[i + columns] + across * (nodes[i + columns + 1] - nodes[i + columns]);
    return upper + (v - (int) v) * (lower - upper);
  }

  /**
   * Redraws B on a window of A's pixels, which may reach outside A. It follows each row's path
   * through B's runs, so blank paper costs next to nothing. Where B is the finer, no line is lost.
   */
  public RunImage pull(RunImage b, Box window) {
    RunImage.Builder out = RunImage.builder(window.width(), window.height(), 1024);
    BitSet row = new BitSet(window.width());
    Point2D.Double from = new Point2D.Double();
    Point2D.Double to = new Point2D.Double();
    int paths = (int) Math.ceil(scaleY() - 0.1);
    for (int y = window.y(); y < window.bottom(); y++) {
      for (int path = 0; path < Math.max(paths, 1); path++) {
        double level = y + (path + 0.5) / Math.max(paths, 1);
        map(window.x(), level, to);
        for (int x = 0; x < window.width(); x += PIECE) {
          from.setLocation(to);
          map(window.x() + x + PIECE, level, to);
          trace(b, from, to, x, row);
        }
      }
      RunAlgebra.drain(row, window.width(), out);
    }
    return out.build();
  }

  /** Marks, from column {@code start} on, the ink that a straight path through B crosses. */
  private static void trace(
      RunImage b, Point2D.Double from, Point2D.Double to, int start, BitSet row) {
    double run = to.x - from.x;
    double rise = to.y - from.y;
    if (run <= 0) {
      return;
    }
    double top = Math.min(from.y, to.y);
    double bottom = Math.max(from.y, to.y);
    int last = Math.min((int) Math.floor(bottom), b.height() - 1);
    for (int y = Math.max((int) top, 0); y <= last; y++) {
      double enters = rise == 0 ? from.x : from.x + (Math.max(y, top) - from.y) * run / rise;
      double leaves = rise == 0 ? to.x : from.x + (Math.min(y + 1, bottom) - from.y) * run / rise;
      double left = Math.min(enters, leaves);
      double right = Math.max(enters, leaves);
      int end = b.rowEnd(y);
      for (int i = b.edgeAfter((int) left, y) & ~1; i < end && b.edge(i) < right; i += 2) {
        double first = (Math.max(b.edge(i), left) - from.x) * PIECE / run;
        double past = (Math.min(b.edge(i + 1), right) - from.x) * PIECE / run;
        int column = (int) (first + 0.5);
        int least = b.edge(i) >= left ? column + 1 : column;
        row.set(start + column, start + Math.max((int) (past + 0.5), least));
      }
    }
  }
}

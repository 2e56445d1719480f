package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.diff.register.Warp;
import java.awt.geom.Point2D;

/**
 * The edges of two registered scans, where they differ for reasons that are not on the paper:
 * shadows, the scanner's lid, and margins that only one of them caught. For one thread.
 */
public final class SheetEdges {
  /** Ink this close to an edge touches it. */
  private static final double BLIND_MM = 4;

  /** How far in a shadow, or a margin that the other scan cut off, may reach. */
  private static final double BAND_MM = 15;

  private final Box a;
  private final Box b;
  private final Warp warp;
  private final CommonScale grain;
  private final double band;
  private final Point2D.Double inB = new Point2D.Double();

  public SheetEdges(Box a, Box b, Warp warp, CommonScale grain) {
    this.a = a;
    this.b = b;
    this.warp = warp;
    this.grain = grain;
    band = Math.min(BAND_MM, 0.08 * Math.min(a.width() / grain.mmX(), a.height() / grain.mmY()));
  }

  /**
   * Whether a piece touches an edge of either scan, or lies past one, and stays near the edges.
   *
   * @param ink the image that the piece is from, which covers {@code window} of A's pixels
   */
  public boolean explains(Piece piece, RunImage ink, Box window) {
    Box box = piece.box();
    double shallowest = Double.POSITIVE_INFINITY;
    long deep = 0;
    for (int y = box.y(); y < box.bottom(); y++) {
      int end = ink.rowEnd(y);
      for (int i = ink.edgeAfter(box.x(), y) & ~1; i < end && ink.edge(i) < box.right(); i += 2) {
        int from = Math.max(ink.edge(i), box.x());
        int to = Math.min(ink.edge(i + 1), box.right());
        for (int step = 0; step <= 2; step++) {
          double x = window.x() + from + (to - from) * step / 2.0;
          double depthA = depthInA(x, window.y() + y);
          double depthB = depthInB(x, window.y() + y);
          shallowest = Math.min(shallowest, Math.min(depthA, depthB));
          boolean isDeep = isDeep(depthA, depthB);
          deep += isDeep && step == 1 ? to - from : 0;
        }
        // The bounds of a shadow around the page may hold other ink, so some depth is allowed.
        if (deep > piece.area() / 4) {
          return false;
        }
      }
    }
    return shallowest < Math.min(BLIND_MM, band / 3);
  }

  /** Past the band in each scan that shows the point. */
  private boolean isDeep(double depthA, double depthB) {
    return Math.max(depthA, depthB) > band
        && (depthA < 0 || depthB < 0 || Math.min(depthA, depthB) > band);
  }

  /** Millimetres from A's nearest edge; negative outside. */
  private double depthInA(double x, double y) {
    return Math.min(
        Math.min(x, a.width() - x) / grain.mmX(), Math.min(y, a.height() - y) / grain.mmY());
  }

  private double depthInB(double x, double y) {
    warp.map(x, y, inB);
    return Math.min(
        Math.min(inB.x, b.width() - inB.x) / warp.scaleX() / grain.mmX(),
        Math.min(inB.y, b.height() - inB.y) / warp.scaleY() / grain.mmY());
  }
}

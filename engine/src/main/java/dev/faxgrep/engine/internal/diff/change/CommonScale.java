package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.internal.diff.register.Warp;

/**
 * The units in which two registered scans are compared, in A's pixels.
 *
 * @param x the width of a grain, the finest detail that both scans can be trusted with: a pixel of
 *     the coarser one, and no less than 1/200 inch
 * @param y the height of a grain
 * @param mmX a millimetre across
 * @param mmY a millimetre down
 */
public record CommonScale(double x, double y, double mmX, double mmY) {
  /** The grain for two resolutions, the second after its quarter turns. Either may be wrong. */
  public static CommonScale of(Resolution a, Resolution b, Warp warp) {
    Resolution byB = new Resolution(b.x() / warp.scaleX(), b.y() / warp.scaleY(), b.guessed());
    Resolution likelier = doubt(byB) < doubt(a) - 0.1 ? byB : a;
    double bounded = Math.max(150, Math.min(likelier.x(), 1200)) / likelier.x();
    double dpiX = likelier.x() * bounded;
    double dpiY = likelier.y() * bounded;
    return new CommonScale(
        Math.max(Math.max(1, 1 / warp.scaleX()), dpiX / 200),
        Math.max(Math.max(1, 1 / warp.scaleY()), dpiY / 200),
        dpiX / 25.4,
        dpiY / 25.4);
  }

  private static double doubt(Resolution resolution) {
    return Math.abs(Math.log(resolution.x() / 250)) + (resolution.guessed() ? 1 : 0);
  }

  /** The pixels in a grain. */
  public double area() {
    return x * y;
  }

  /** The mean width of a piece's strokes, in grains: twice its area over its outline. */
  double thickness(Piece piece) {
    return 2 * (piece.area() / area()) / (piece.sides() / y + piece.lids() / x);
  }
}

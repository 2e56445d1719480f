package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.page.Orientation;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;

/**
 * An image where a PDF page shows it. Places are in inches, with y running down the page.
 *
 * @param image the image
 * @param toPage from the unit square, with the image's first pixel at its origin, to the page
 * @param clip the part of the page on which the image can show
 * @param paint the grey that a stencil is painted in
 * @param seeThrough whether it is blended with what lies under it
 */
record PlacedImage(
    PdfImage image, AffineTransform toPage, Rectangle2D clip, int paint, boolean seeThrough) {
  Rectangle2D bounds() {
    return toPage.createTransformedShape(new Rectangle2D.Double(0, 0, 1, 1)).getBounds2D();
  }

  /** The square inches that show. */
  double visibleArea() {
    Rectangle2D visible = bounds().createIntersection(clip);
    return visible.isEmpty() ? 0 : visible.getWidth() * visible.getHeight();
  }

  /** Whether the image's rows run down the page. */
  boolean isTurned() {
    return Math.abs(toPage.getShearY()) > Math.abs(toPage.getScaleX());
  }

  /** The tangent of the angle between the image's rows and the nearest edge of the page. */
  double skew() {
    double slope = Math.abs(toPage.getShearY() / toPage.getScaleX());
    return Math.min(slope, 1 / slope);
  }

  /** How the stored pixels are turned and flipped, as {@link Orientation} takes it. */
  int orientation() {
    if (isTurned()) {
      boolean rightwards = toPage.getShearX() > 0;
      return toPage.getShearY() > 0 ? (rightwards ? 5 : 6) : (rightwards ? 8 : 7);
    }
    boolean downwards = toPage.getScaleY() > 0;
    return toPage.getScaleX() > 0 ? (downwards ? 1 : 4) : (downwards ? 2 : 3);
  }

  /** The length on paper of a stored row. */
  double rowInches() {
    return Math.hypot(toPage.getScaleX(), toPage.getShearY());
  }

  /** The length on paper of a stored column. */
  double columnInches() {
    return Math.hypot(toPage.getShearX(), toPage.getScaleY());
  }
}

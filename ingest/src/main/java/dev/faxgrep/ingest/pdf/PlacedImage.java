package dev.faxgrep.ingest.pdf;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.ingest.pdf.image.PdfImage;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import org.apache.pdfbox.util.Matrix;

/**
 * An image where a PDF page shows it. Places are in inches, with y running down the page.
 *
 * @param image the image
 * @param toPage from the unit square, with the image's first pixel at its origin, to the page
 * @param clip the part of the page on which the image can show
 * @param solid whether it is painted as it is: with no alpha, blend mode or soft mask from the
 *     page, and if it is a stencil in a plain, dark colour
 */
record PlacedImage(PdfImage image, AffineTransform toPage, Rectangle2D clip, boolean solid) {
  /** The tangent of 0.1 degrees: a smaller tilt is a writer's rounding. */
  private static final double LEAST_TILT = 0.002;

  /** The tangent of 6 degrees: up to this, a writer has straightened a scan that lay askew. */
  private static final double MOST_TILT = 0.1;

  /** An image's place under a transformation. PDF has its first row at y = 1 (PDF 32000, 8.9.4). */
  static AffineTransform place(AffineTransform toPage, Matrix transformation) {
    AffineTransform place = new AffineTransform(toPage);
    place.concatenate(transformation.createAffineTransform());
    place.concatenate(new AffineTransform(1, 0, 0, -1, 0, 1));
    return place;
  }

  Rectangle2D bounds() {
    return toPage.createTransformedShape(new Rectangle2D.Double(0, 0, 1, 1)).getBounds2D();
  }

  /** The part of the page on which it shows. */
  Rectangle2D visible() {
    return bounds().createIntersection(clip);
  }

  /** The square inches that show. */
  double visibleArea() {
    Rectangle2D visible = visible();
    return visible.isEmpty() ? 0 : visible.getWidth() * visible.getHeight();
  }

  /** Whether its sides run along the page's. */
  boolean isSquare() {
    return skew() <= LEAST_TILT;
  }

  /** Whether it is so nearly square that it may be a scan. */
  boolean isNearlySquare() {
    return skew() <= MOST_TILT;
  }

  /** Its pixels across the page, and down it. */
  Dimension size() {
    return isTurned()
        ? new Dimension(image.height(), image.width())
        : new Dimension(image.width(), image.height());
  }

  /** Its pixels to the inch across the page, and down it. */
  Resolution resolution() {
    Resolution stored =
        new Resolution(image.width() / rowInches(), image.height() / columnInches(), false);
    return isTurned() ? stored.transpose() : stored;
  }

  /** Its ink as the page shows it, but for any tilt. */
  Scan upright() throws IOException {
    RunImage ink = image.ink().image();
    Resolution stored =
        new Resolution(ink.width() / rowInches(), ink.height() / columnInches(), false);
    return Orientation.upright(new Scan(ink, stored), orientation());
  }

  /** From the unit square onto a box of pixels, turned and flipped as on the page. */
  AffineTransform onto(Rectangle box) {
    boolean turned = isTurned();
    double across = Math.signum(turned ? toPage.getShearX() : toPage.getScaleX()) * box.width;
    double down = Math.signum(turned ? toPage.getShearY() : toPage.getScaleY()) * box.height;
    double x = box.x + Math.max(0, -across);
    double y = box.y + Math.max(0, -down);
    return turned
        ? new AffineTransform(0, down, across, 0, x, y)
        : new AffineTransform(across, 0, 0, down, x, y);
  }

  /** Whether the image's rows run down the page. */
  private boolean isTurned() {
    return Math.abs(toPage.getShearY()) > Math.abs(toPage.getScaleX());
  }

  /** The tangent of the angle between the image's rows and the nearest edge of the page. */
  private double skew() {
    double slope = Math.abs(toPage.getShearY() / toPage.getScaleX());
    return Math.min(slope, 1 / slope);
  }

  /** How the stored pixels are turned and flipped, as {@link Orientation} takes it. */
  private int orientation() {
    if (isTurned()) {
      boolean rightwards = toPage.getShearX() > 0;
      return toPage.getShearY() > 0 ? (rightwards ? 5 : 6) : (rightwards ? 8 : 7);
    }
    boolean downwards = toPage.getScaleY() > 0;
    return toPage.getScaleX() > 0 ? (downwards ? 1 : 4) : (downwards ? 2 : 3);
  }

  /** The length on paper of a stored row. */
  private double rowInches() {
    return Math.hypot(toPage.getScaleX(), toPage.getShearY());
  }

  /** The length on paper of a stored column. */
  private double columnInches() {
    return Math.hypot(toPage.getShearX(), toPage.getScaleY());
  }
}

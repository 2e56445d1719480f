package dev.faxgrep.search.internal.render;

import dev.faxgrep.engine.internal.signature.Alignment;
import dev.faxgrep.engine.internal.signature.Alignment.Point;
import dev.faxgrep.ingest.write.PngWriter;
import dev.faxgrep.search.OverlayColour;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Draws two signatures as they were compared: each alone, and then both aligned. Strokes that
 * disagree are bold as well as coloured, in two colours of Okabe and Ito's palette.
 */
@SuppressWarnings("deprecation") // These types are deprecated for other programs alone.
public final class SignaturePicture {
  private static final Color ORANGE = new Color(OverlayColour.REMOVED.rgb());
  private static final Color BLUE = new Color(OverlayColour.ADDED.rgb());
  private static final Color FIRST_INK = new Color(0x303030);
  private static final Color SECOND_INK = new Color(0x989898);
  private static final Color DIVIDER = new Color(0xdddddd);

  /** The largest width and height of a row's drawing, in pixels. */
  private static final int WIDTH = 840;

  private static final int HEIGHT = 400;
  private static final int MARGIN = 24;

  /** Points closer than this, in radii of the signature, are neighbours along a stroke. */
  private static final double STEP = 0.036;

  private final Rectangle2D bounds = new Rectangle2D.Double();
  private final double scale;
  private final int rowHeight;
  private final BufferedImage image;

  private SignaturePicture(List<Point> first, List<Point> second) {
    for (List<Point> points : List.of(first, second)) {
      for (Point point : points) {
        bounds.add(point.x(), point.y());
        bounds.add(point.alignedX(), point.alignedY());
      }
    }
    scale = Math.min(WIDTH / bounds.getWidth(), HEIGHT / bounds.getHeight());
    rowHeight = (int) (scale * bounds.getHeight()) + 2 * MARGIN;
    int width = (int) (scale * bounds.getWidth()) + 2 * MARGIN;
    image = new BufferedImage(width, 3 * rowHeight, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, image.getHeight());
    pen.setColor(DIVIDER);
    pen.drawLine(0, rowHeight, width, rowHeight);
    pen.drawLine(0, 2 * rowHeight, width, 2 * rowHeight);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    for (boolean disagreeing : new boolean[] {false, true}) {
      pen.setStroke(
          new BasicStroke(disagreeing ? 5 : 2.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      pen.setColor(disagreeing ? BLUE : SECOND_INK);
      draw(pen, second, disagreeing, 1);
      draw(pen, second, disagreeing, 2);
      pen.setColor(disagreeing ? ORANGE : FIRST_INK);
      draw(pen, first, disagreeing, 0);
      draw(pen, first, disagreeing, 2);
    }
    pen.dispose();
  }

  public static void write(Alignment alignment, OutputStream out) throws IOException {
    BufferedImage image =
        new SignaturePicture(alignment.firstPoints(), alignment.secondPoints()).image;
    // A pixel's elements come in the order of its bands, which is red, green and blue.
    PngWriter.Rows rows =
        (y, row) -> image.getRaster().getDataElements(0, y, image.getWidth(), 1, row);
    PngWriter.rgb().write(image.getWidth(), image.getHeight(), rows, out);
  }

  /** Joins the neighbours that both disagree, or the others. The last row has them aligned. */
  private void draw(Graphics2D pen, List<Point> points, boolean disagreeing, int row) {
    for (int i = 0; i < points.size(); i++) {
      Point from = points.get(i);
      for (Point to : points.subList(i, points.size())) {
        double dx = from.x() - to.x();
        double dy = from.y() - to.y();
        if (dx * dx + dy * dy < STEP * STEP
            && (from.disagrees() && to.disagrees()) == disagreeing) {
          pen.draw(new Line2D.Double(x(from, row), y(from, row), x(to, row), y(to, row)));
        }
      }
    }
  }

  private double x(Point point, int row) {
    return MARGIN + scale * ((row == 2 ? point.alignedX() : point.x()) - bounds.getX());
  }

  private double y(Point point, int row) {
    double top = row * rowHeight + MARGIN;
    return top + scale * ((row == 2 ? point.alignedY() : point.y()) - bounds.getY());
  }
}

package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Draws symbols of circuits and pipes, each about 60 units across and centred on its origin. */
public final class Drawing {
  /** A symbol: its lines, and its solid parts. */
  public record Figure(Shape lines, Shape solids) {}

  public static final Figure NPN = transistor(path(4, 19, 18, 20, 10, 8, 4, 19));
  public static final Figure PNP = transistor(path(-5, 6, 9, 7, 3, 18, -5, 6));
  public static final Figure HOLLOW_VALVE = new Figure(valve(), new Path2D.Double());
  public static final Figure SOLID_VALVE = new Figure(valve(), valve());
  public static final Figure RESISTOR =
      new Figure(
          join(new Rectangle2D.Double(-30, -12, 60, 24), path(-50, 0, -30, 0), path(30, 0, 50, 0)),
          new Path2D.Double());

  /** A resistor with a wiper, which is in no way symmetric. */
  public static final Figure TRIMMER =
      new Figure(join(RESISTOR.lines, path(15, 12, 15, 34, 30, 34)), path(15, 12, 22, 26, 8, 26));

  private final BufferedImage image;
  private final Graphics2D pen;

  /** A white sheet at 300 dpi. */
  public Drawing(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    pen = image.createGraphics();
  }

  /** A figure's picture for a legend, which cuts its wires. */
  public static Scan picture(Figure figure) {
    return new Drawing(80, 80).put(figure, AffineTransform.getTranslateInstance(40, 40), 3).scan();
  }

  /** Draws a figure upright, at its own size. */
  public Drawing put(Figure figure, double x, double y) {
    return put(figure, AffineTransform.getTranslateInstance(x, y), 3);
  }

  /** Draws a figure in a pose, with lines so many pixels wide. */
  public Drawing put(Figure figure, AffineTransform pose, float weight) {
    pen.setStroke(new BasicStroke(weight, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(pose.createTransformedShape(figure.lines));
    pen.fill(pose.createTransformedShape(figure.solids));
    return this;
  }

  /** What has been drawn. */
  public Scan scan() {
    RunImage.Builder runs = RunImage.builder(image.getWidth());
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getPixels(0, y, row.length, 1, row);
      for (int x = 0; x < row.length; x++) {
        runs.addRun(x, x + Math.min(row[x], 1));
      }
      runs.endRow();
    }
    return new Scan(runs.build(), Resolution.of(300));
  }

  /** The line through some points. */
  public static Shape path(double... points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    return path;
  }

  private static Figure transistor(Shape arrow) {
    return new Figure(
        join(
            new Ellipse2D.Double(-32, -32, 64, 64),
            path(-50, 0, -10, 0),
            path(-10, -20, -10, 20),
            path(-10, -4, 18, -20, 18, -50),
            path(-10, 4, 18, 20, 18, 50)),
        arrow);
  }

  private static Shape valve() {
    return join(
        path(-30, -18, 30, 18, 30, -18, -30, 18, -30, -18),
        path(-50, 0, -30, 0),
        path(30, 0, 50, 0));
  }

  private static Shape join(Shape... shapes) {
    Path2D all = new Path2D.Double();
    for (Shape shape : shapes) {
      all.append(shape, false);
    }
    return all;
  }
}

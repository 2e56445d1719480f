package dev.faxgrep.bench.diff;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A sheet-fed scanner with faults of its own: skew, stretch, an uneven feed, blur, sensor noise, a
 * threshold that makes strokes heavy or light, and dust.
 */
final class SimulatedScanner {
  /** The share of its light that a pixel gets from each of its four neighbours' places. */
  private static final float BLUR = 0.15f;

  /** The standard deviation of the sensor's noise, where ink is 1. */
  private static final double NOISE = 0.05;

  private static final double SPECKS_A_SQUARE_INCH = 0.5;

  private final double dpi;
  private final SplittableRandom random;
  private final AffineTransform toPixels;

  SimulatedScanner(double dpi, SplittableRandom random) {
    this.dpi = dpi;
    this.random = random;
    toPixels =
        AffineTransform.getScaleInstance(dpi / 72, dpi / 72 * random.nextDouble(0.995, 1.005));
    toPixels.translate(random.nextDouble(-4, 4), random.nextDouble(-4, 4));
    toPixels.rotate(Math.toRadians(random.nextDouble(-1, 1)));
  }

  /** From the sheet's points to the scan's pixels, give or take the feed's pixel. */
  AffineTransform toPixels() {
    return toPixels;
  }

  /** Scans a sheet of so many points, on which {@code ink} draws in white. */
  Scan scan(double pointsAcross, double pointsDown, Consumer<Graphics2D> ink) {
    int width = (int) (pointsAcross * dpi / 72);
    int height = (int) (pointsDown * dpi / 72);
    BufferedImage sheet = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = sheet.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.transform(toPixels);
    for (int i = 0; i < SPECKS_A_SQUARE_INCH * pointsAcross * pointsDown / (72 * 72); i++) {
      double size = random.nextDouble(0.2, 0.6);
      pen.fill(
          new Ellipse2D.Double(
              random.nextDouble(pointsAcross), random.nextDouble(pointsDown), size, size));
    }
    ink.accept(pen);
    pen.dispose();
    byte[] grey = ((DataBufferByte) sheet.getRaster().getDataBuffer()).getData();
    return new Scan(threshold(grey, width, height), Resolution.of(dpi));
  }

  private RunImage threshold(byte[] grey, int width, int height) {
    double level = 255 * random.nextDouble(0.38, 0.55);
    double phase = random.nextDouble(2 * Math.PI);
    RunImage.Builder image = RunImage.builder(width);
    for (int y = 0; y < height; y++) {
      // The feed runs ahead and behind by 1/200 inch, once in an inch and a half.
      double fed = y + dpi / 200 * Math.sin(phase + 2 * Math.PI * y / (1.5 * dpi));
      int row = (int) Math.max(1, Math.min(fed, height - 3));
      double late = Math.max(0, Math.min(fed - row, 1));
      for (int x = 1; x < width - 1; x++) {
        int i = row * width + x;
        double value =
            (1 - late) * blurred(grey, i, width) + late * blurred(grey, i + width, width);
        if (value > 0 && value + 255 * NOISE * random.nextGaussian() > level) {
          image.addRun(x, x + 1);
        }
      }
      image.endRow();
    }
    return image.build();
  }

  private static float blurred(byte[] grey, int i, int width) {
    int around =
        (grey[i - 1] & 0xFF)
            + (grey[i + 1] & 0xFF)
            + (grey[i - width] & 0xFF)
            + (grey[i + width] & 0xFF);
    return (1 - 4 * BLUR) * (grey[i] & 0xFF) + BLUR * around;
  }
}

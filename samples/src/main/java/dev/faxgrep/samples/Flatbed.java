package dev.faxgrep.samples;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import java.util.Random;

/** A simulated scanner: it lays a sheet a little askew, adds dust, and thresholds with noise. */
final class Flatbed {
  private static final double POINTS_PER_INCH = 72;

  /** About 120 specks of dust on a letter page. */
  private static final double SQUARE_POINTS_PER_SPECK = 4000;

  /** The grey levels, of 256, by which the threshold varies: it frays edges and spares the rest. */
  private static final int EDGE_NOISE = 70;

  private static final byte WHITE = (byte) 255;

  private Flatbed() {}

  /** The largest speck on the glass of an office's scanner, by its radius in points. */
  private static final double OFFICE_DUST = 0.65;

  /** The largest speck on glass that is kept clean, by its radius in points. */
  static final double FINE_DUST = 0.3;

  /** Scans a sheet that lies turned clockwise by {@code skew} degrees. */
  static Scan scan(Sheet sheet, Resolution resolution, double skew, Random random) {
    return scan(sheet, resolution, skew, OFFICE_DUST, random);
  }

  /** The same, with specks whose radius is up to {@code dust} points. */
  static Scan scan(Sheet sheet, Resolution resolution, double skew, double dust, Random random) {
    double across = resolution.x() / POINTS_PER_INCH;
    double down = resolution.y() / POINTS_PER_INCH;
    int width = (int) Math.round(sheet.width() * across);
    int height = (int) Math.round(sheet.height() * down);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    byte[] grey = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    Arrays.fill(grey, WHITE);

    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.scale(across, down);
    graphics.translate(random.nextDouble() * 4 - 2, random.nextDouble() * 4 - 2);
    graphics.rotate(Math.toRadians(skew), sheet.width() / 2, sheet.height() / 2);
    sheet.paint(graphics);
    dust(sheet.width(), sheet.height(), dust, random).paint(graphics);
    graphics.dispose();
    return new Scan(threshold(grey, width, random), resolution);
  }

  private static Sheet dust(double width, double height, double largest, Random random) {
    Sheet dust = new Sheet(width, height);
    for (int i = 0; i < width * height / SQUARE_POINTS_PER_SPECK; i++) {
      double radius = 0.15 + (largest - 0.15) * random.nextDouble() * random.nextDouble();
      dust.fill(Sheet.circle(random.nextDouble() * width, random.nextDouble() * height, radius));
    }
    return dust;
  }

  private static RunImage threshold(byte[] grey, int width, Random random) {
    int level = 105 + random.nextInt(30);
    byte[] blank = new byte[width];
    Arrays.fill(blank, WHITE);
    RunImage.Builder image = RunImage.builder(width);
    for (int row = 0; row < grey.length; row += width) {
      for (int x = 0; x < width; x++) {
        int white = Arrays.mismatch(grey, row + x, row + width, blank, x, width);
        if (white < 0) {
          break;
        }
        x += white;
        if ((grey[row + x] & 0xFF) < level + random.nextInt(EDGE_NOISE)) {
          image.addRun(x, x + 1);
        }
      }
      image.endRow();
    }
    return image.build();
  }
}

package dev.faxgrep.engine.internal.signature;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import java.util.Random;

/** A looping line like handwriting, 2 inches long, and the ways that it may reach a scanner. */
final class Scribble {
  private final long writer;
  private long instance;
  private double size = 1;
  private double pen = 0.012;
  private double degrees;
  private double margin = 0.1;
  private double speckle;
  private boolean boxed;
  private boolean sealed;
  private double typeInches;
  private double typeDegrees;
  private Resolution resolution = Resolution.of(300);

  /** Each writer has a shape of their own. */
  Scribble(long writer) {
    this.writer = writer;
  }

  /** Signed once more, so a little differently. */
  Scribble again(long time) {
    instance = time;
    return this;
  }

  Scribble size(double factor) {
    size = factor;
    return this;
  }

  Scribble pen(double inches) {
    pen = inches;
    return this;
  }

  Scribble turned(double clockwise) {
    degrees = clockwise;
    return this;
  }

  Scribble margin(double inches) {
    margin = inches;
    return this;
  }

  Scribble speckled(double share) {
    speckle = share;
    return this;
  }

  /** With a slightly skewed line through its lower loops, and the side of a box at its left. */
  Scribble boxed() {
    boxed = true;
    return this;
  }

  /** With a line of print so far below its middle, at an angle. */
  Scribble typed(double inches, double clockwise) {
    typeInches = inches;
    typeDegrees = clockwise;
    return this;
  }

  /** With the ring of a seal across its right end. */
  Scribble sealed() {
    sealed = true;
    return this;
  }

  /** Whether a pixel is ink in an endless line of the letter C, 20 pixels high. */
  static boolean isType(int x, int y) {
    return y >= 0 && y < 20 && x % 24 < 16 && (x % 24 < 4 || y < 4 || y >= 16);
  }

  Scribble scannedAt(double x, double y) {
    resolution = new Resolution(x, y, false);
    return this;
  }

  Scan scan() {
    double width = 2.4 * size + 2 * margin;
    double height = 1.2 * size + 2 * margin;
    boolean[][] ink = new boolean[(int) (height * resolution.y())][(int) (width * resolution.x())];
    Random shape = new Random(writer * 7919);
    Random mood = new Random(instance);
    double[][] waves = new double[6][];
    for (int i = 0; i < waves.length; i++) {
      double slip = instance == 0 ? 0 : mood.nextGaussian() * 0.12;
      waves[i] = new double[] {15 + 60 * shape.nextDouble(), 7 * shape.nextDouble() + slip};
    }
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    for (double t = 0; t < 1; t += 1e-4) {
      double x = 1.8 * t - 0.9;
      double y = 0;
      for (int i = 0; i < 3; i++) {
        x += 0.06 * Math.sin(waves[i][0] * t + waves[i][1]);
        y += 0.11 * Math.sin(waves[i + 3][0] * t + waves[i + 3][1]);
      }
      dab(ink, width / 2 + size * (cos * x - sin * y), height / 2 + size * (sin * x + cos * y));
      if (sealed) {
        dab(ink, width / 2 + 0.6 + 0.55 * Math.cos(7 * t), height / 2 + 0.55 * Math.sin(7 * t));
      }
      if (boxed) {
        dab(ink, t * width, height / 2 + 0.15 + 0.05 * t);
        dab(ink, 0.05, t * height);
      }
    }
    if (typeInches > 0) {
      type(ink);
    }
    Random dust = new Random(1);
    return new Scan(
        Bitmaps.draw(ink[0].length, ink.length, (x, y) -> ink[y][x] || dust.nextDouble() < speckle),
        resolution);
  }

  Writing writing() {
    return Writing.of(scan());
  }

  private void type(boolean[][] ink) {
    double cos = Math.cos(Math.toRadians(typeDegrees));
    double sin = Math.sin(Math.toRadians(typeDegrees));
    for (int row = 0; row < ink.length; row++) {
      for (int column = 0; column < ink[0].length; column++) {
        double x = column - ink[0].length / 2.0;
        double y = row - ink.length / 2.0 - typeInches * resolution.y();
        int along = (int) Math.floor(cos * x + sin * y) + 192;
        ink[row][column] |=
            along >= 0 && along < 384 && isType(along, (int) Math.floor(cos * y - sin * x));
      }
    }
  }

  private void dab(boolean[][] ink, double x, double y) {
    for (int row = (int) ((y - pen) * resolution.y()); row <= (y + pen) * resolution.y(); row++) {
      for (int col = (int) ((x - pen) * resolution.x()); col <= (x + pen) * resolution.x(); col++) {
        double dx = (col + 0.5) / resolution.x() - x;
        double dy = (row + 0.5) / resolution.y() - y;
        boolean inside = row >= 0 && row < ink.length && col >= 0 && col < ink[0].length;
        if (inside && dx * dx + dy * dy <= pen * pen / 4) {
          ink[row][col] = true;
        }
      }
    }
  }
}

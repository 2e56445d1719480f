package dev.faxgrep.samples;

import static dev.faxgrep.samples.Sheet.circle;
import static dev.faxgrep.samples.Sheet.polygon;
import static dev.faxgrep.samples.Sheet.rectangle;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.util.Random;

/** Draws as many logos, stamps, signatures and symbols as a test wants, each from a number. */
final class InventedMarks {
  enum Kind {
    LOGO,
    STAMP,
    SIGNATURE,
    SYMBOL
  }

  private final Lettering lettering = new Lettering();

  InventedMarks() throws IOException {}

  /** One copy of a mark. Only a signature differs from one to the next. */
  Sheet draw(Kind kind, int number, Random hand) {
    Random design = new Random(new Random(number).nextLong() + kind.name().hashCode());
    return switch (kind) {
      case LOGO -> logo(design);
      case STAMP -> number % 2 == 0 ? seal(design) : boxStamp(design);
      case SIGNATURE -> signature(design, hand);
      case SYMBOL -> symbol(design);
    };
  }

  /** Solid shapes with white ones in them, over three initials. */
  private Sheet logo(Random design) {
    Sheet logo = new Sheet(70, 70);
    for (int i = 0; i < 3; i++) {
      double x = design.nextDouble(18, 52);
      double y = design.nextDouble(16, 36);
      logo.fill(figure(design, x, y, 17)).erase(figure(design, x, y, 8));
    }
    Lettering.bold(logo, lettering.centred(word(design, 3), 35, 68, 17), 17);
    return logo;
  }

  /** All have the same two rings. */
  private Sheet seal(Random design) {
    Sheet seal = new Sheet(90, 90).stroke(circle(45, 45, 43), 2).stroke(circle(45, 45, 29), 1);
    String legend = word(design, 16);
    for (int i = 0; i < legend.length(); i++) {
      Shape letter = lettering.centred(legend.substring(i, i + 1), 45, 13.5, 11);
      seal.place(new Sheet(90, 90).fill(letter), 45, 45, 1, 360.0 * i / legend.length());
    }
    return seal.fill(lettering.centred(word(design, 3), 45, 52, 19));
  }

  /** All have the same frame. */
  private Sheet boxStamp(Random design) {
    return new Sheet(120, 50)
        .stroke(rectangle(2, 2, 116, 46), 2)
        .fill(lettering.centred(word(design, 8), 60, 24, 17))
        .fill(lettering.centred(word(design, 6) + " " + design.nextInt(100, 999), 60, 41, 12));
  }

  /** Loops from left to right, with this copy's own slant, width and tremor. */
  private static Sheet signature(Random design, Random hand) {
    double slant = design.nextDouble(0, 0.6) + 0.07 * hand.nextGaussian();
    double stretch = 1 + 0.07 * hand.nextGaussian();
    Path2D pen = new Path2D.Double();
    double x = -58;
    pen.moveTo(75 + x * stretch, 34);
    while (x < 50) {
      double height =
          design.nextInt(3) == 0 ? design.nextDouble(-22, 34) : design.nextDouble(5, 13);
      double loop = design.nextDouble(-2, 11) + 0.8 * hand.nextGaussian();
      height *= 1 + 0.12 * hand.nextGaussian();
      double next = x + design.nextDouble(6, 14);
      double top = 75 + (x + next) / 2 * stretch + slant * height;
      double end = 75 + next * stretch + 0.7 * hand.nextGaussian();
      pen.curveTo(top + loop, 34 - height, top - loop, 34 - height, end, 34 + hand.nextGaussian());
      x = next;
    }
    return new Sheet(150, 56).stroke(pen, hand.nextDouble(0.8, 1.3));
  }

  /** A few thin outlines, as in a drawing. */
  private static Sheet symbol(Random design) {
    Sheet symbol = new Sheet(48, 48);
    for (int i = 0; i < 3; i++) {
      symbol.stroke(figure(design, design.nextDouble(14, 34), design.nextDouble(14, 34), 14), 0.9);
    }
    return symbol;
  }

  private static Shape figure(Random design, double x, double y, double radius) {
    int corners = design.nextInt(2, 7);
    if (corners == 2) {
      return circle(x, y, radius * design.nextDouble(0.6, 1));
    }
    double[] points = new double[2 * corners];
    double turn = design.nextDouble(2 * Math.PI);
    for (int i = 0; i < corners; i++) {
      double reach = radius * design.nextDouble(0.6, 1);
      points[2 * i] = x + reach * Math.cos(turn + 2 * Math.PI * i / corners);
      points[2 * i + 1] = y + reach * Math.sin(turn + 2 * Math.PI * i / corners);
    }
    return polygon(points);
  }

  private static String word(Random design, int letters) {
    StringBuilder word = new StringBuilder();
    design.ints(letters, 'A', 'Z' + 1).forEach(word::appendCodePoint);
    return word.toString();
  }
}

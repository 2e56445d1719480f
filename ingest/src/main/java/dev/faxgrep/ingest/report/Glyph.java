package dev.faxgrep.ingest.report;

import dev.faxgrep.ingest.write.PdfOutput;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.PathIterator;

/**
 * A piece of text that is drawn as one: a letter with its accents, a ligature or a syllable.
 *
 * @param text what it says, for searching and copying
 * @param width how far it moves the pen, in {@link #EM}ths of the font's size
 * @param procedure the PDF operators that draw it (PDF 32000, 9.6.5)
 */
record Glyph(String text, int width, String procedure) {
  /** The units in the font's size. */
  static final int EM = 1000;

  /** A glyph that fills an outline, whose y runs up from the baseline. */
  static Glyph of(String text, double width, Shape outline) {
    int advance = (int) Math.round(width);
    Rectangle box = outline.getBounds();
    StringBuilder operators = new StringBuilder();
    operators.append(PdfOutput.numbers(advance, 0, box.x, box.y, box.getMaxX(), box.getMaxY()));
    operators.append(" d1\n");
    double[] at = new double[6];
    double x = 0;
    double y = 0;
    for (PathIterator path = outline.getPathIterator(null); !path.isDone(); path.next()) {
      int segment = path.currentSegment(at);
      if (segment == PathIterator.SEG_QUADTO) {
        // PDF has cubic curves only. Their control points lie two thirds of the way to this one.
        at[4] = at[2];
        at[5] = at[3];
        at[2] = (2 * at[0] + at[4]) / 3;
        at[3] = (2 * at[1] + at[5]) / 3;
        at[0] = (2 * at[0] + x) / 3;
        at[1] = (2 * at[1] + y) / 3;
      }
      String operator =
          switch (segment) {
            case PathIterator.SEG_MOVETO -> "m";
            case PathIterator.SEG_LINETO -> "l";
            case PathIterator.SEG_CLOSE -> "h";
            default -> "c";
          };
      int operands = operator.equals("h") ? 0 : operator.equals("c") ? 6 : 2;
      for (int i = 0; i < operands; i += 2) {
        x = at[i];
        y = at[i + 1];
        operators.append(Math.round(x)).append(' ').append(Math.round(y)).append(' ');
      }
      operators.append(operator).append('\n');
    }
    return new Glyph(text, advance, operators + (box.isEmpty() ? "" : "f"));
  }
}

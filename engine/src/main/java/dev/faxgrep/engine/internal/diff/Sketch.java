package dev.faxgrep.engine.internal.diff;

import dev.faxgrep.engine.RunImage;

/**
 * Where a page has its ink, in a few hundred numbers. It tells in microseconds which pages are
 * worth comparing, and never that two are the same. Immutable.
 */
public final class Sketch {

  /** The cells along each side of the page. A skew of a few degrees moves ink by under one. */
  private static final int SIDE = 16;

  /** The root of each cell's ink, with a mean of 0 and a length of 1 unless the page is blank. */
  private final double[] cells = new double[SIDE * SIDE];

  /** Sketches a page, in time linear in its runs. */
  public Sketch(RunImage page) {
    for (int y = 0; y < page.height(); y++) {
      int row = SIDE * (int) ((long) SIDE * y / page.height());
      for (int i = page.rowStart(y); i < page.rowEnd(y); i += 2) {
        double from = (double) SIDE * page.edge(i) / page.width();
        double to = (double) SIDE * page.edge(i + 1) / page.width();
        for (int column = (int) from; column < to; column++) {
          cells[row + column] += Math.min(to, column + 1) - Math.max(from, column);
        }
      }
    }
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < cells.length; i++) {
      squares += cells[i];
      cells[i] = Math.sqrt(cells[i]);
      sum += cells[i];
    }
    double mean = sum / cells.length;
    double length = Math.sqrt(Math.max(squares - sum * mean, Double.MIN_NORMAL));
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (cells[i] - mean) / length;
    }
  }

  /** The correlation with another, up to 1, in whichever quarter turn fits best. */
  public double resemblance(Sketch other) {
    double best = -1;
    for (int turns = 0; turns < 4; turns++) {
      double sum = 0;
      for (int i = 0; i < cells.length; i++) {
        sum += cells[i] * other.cells[turned(i, turns)];
      }
      best = Math.max(best, sum);
    }
    return best;
  }

  private static int turned(int cell, int turns) {
    return turns == 0 ? cell : turned(cell % SIDE * SIDE + SIDE - 1 - cell / SIDE, turns - 1);
  }
}

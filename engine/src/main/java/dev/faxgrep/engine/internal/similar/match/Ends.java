package dev.faxgrep.engine.internal.similar.match;

/**
 * Tells whether a page's ink runs on past the left and right end of a mark. Where it does, the mark
 * has likely been laid on a piece of something longer, as "order" can be on "borders". Only the
 * rows in which the mark has ink count, so a rule or a line of print that passes by does not.
 * Immutable.
 */
final class Ends {
  /** The ink is looked for from so many cells past an end, where the mark's own blur has faded. */
  private static final int NEAREST = 2;

  /** And up to so many, which is less than the space between two words. */
  private static final int FURTHEST = 6;

  private final int columns;
  private final int left;
  private final int right;

  /** The mean bits of the mark's cells in each row. */
  private final double[] profile;

  private final double squares;

  /**
   * Measures a mark.
   *
   * @param cells a window of cells, row by row, with the mark in its middle
   * @param width the mark's, in cells
   */
  Ends(long[] cells, int columns, double width) {
    this.columns = columns;
    left = Math.max(0, (int) Math.round((columns - width) / 2));
    right = Math.max(left, columns - 1 - left);
    profile = new double[cells.length / columns];
    double sum = 0;
    for (int row = 0; row < profile.length; row++) {
      profile[row] = bits(cells, row, left, right);
      sum += profile[row] * profile[row];
    }
    squares = Math.max(sum, 1);
  }

  /**
   * The ink past the left end as a share of the mark's own, at most 1.
   *
   * @param page a window like the mark's
   * @param across the cells by which that end has moved to the right
   * @param down and down
   */
  double before(long[] page, int across, int down) {
    return share(page, left + across - FURTHEST, left + across - NEAREST, down);
  }

  /** The same past the right end. */
  double after(long[] page, int across, int down) {
    return share(page, right + across + NEAREST, right + across + FURTHEST, down);
  }

  private double share(long[] page, int from, int to, int down) {
    int first = Math.min(Math.max(from, 0), columns - 1);
    int last = Math.min(Math.max(to, 0), columns - 1);
    double sum = 0;
    for (int row = Math.max(0, -down); row < profile.length - Math.max(0, down); row++) {
      sum += profile[row] * bits(page, row + down, first, last);
    }
    return Math.min(1, sum / squares);
  }

  private double bits(long[] cells, int row, int first, int last) {
    int bits = 0;
    for (int at = row * columns + first; at <= row * columns + last; at++) {
      bits += Long.bitCount(cells[at]);
    }
    return bits / (last - first + 1.0);
  }
}

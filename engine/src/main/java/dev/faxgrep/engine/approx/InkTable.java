package dev.faxgrep.engine.approx;

import dev.faxgrep.engine.RunImage;

/**
 * The ink of an image above each row and left of each <em>cut</em>: a summed-area table. The cuts
 * part the columns into <em>cells</em> of 2<sup>shift</sup>.
 *
 * <p>Its rows lie one after another in one array, so a place is one index, and places of many rows
 * are weighed in one loop. It slides down the image: once the array is full, the rows that are
 * still needed move to its front. Sums may wrap around; the ink of any rectangle that fits an
 * {@code int} still comes out right.
 */
final class InkTable {
  /** The index of cut 0 in a row. The cuts from -1 to two past the image are all there. */
  static final int FIRST_CUT = 1;

  /** The sums, row after row. */
  final int[] sums;

  /** The length of a row. */
  final int width;

  private final RunImage image;
  private final int shift;
  private final int origin;

  /** The ink of all rows so far. A cell has the index of the cut to its left. */
  private final int[] cells;

  /** The first and the last row that are in the array. */
  private int first;

  private int last;

  /**
   * Starts at the top of an image.
   *
   * @param origin the column of cut 0, less than one cell
   * @param rows how many there is room for
   */
  InkTable(RunImage image, int shift, int origin, int rows) {
    this.image = image;
    this.shift = shift;
    this.origin = origin;
    width = FIRST_CUT + (image.width() >> shift) + 4;
    cells = new int[width];
    sums = new int[Math.multiplyExact(rows, width)];
  }

  /** Where a row starts in {@link #sums}, until the next {@link #fill}. */
  int start(int y) {
    return (y - first) * width;
  }

  /**
   * Makes the rows from {@code top} to {@code bottom} available, and may drop those above. Below
   * the image, they gain no more ink.
   *
   * @param top a row that is available
   */
  void fill(int top, int bottom) {
    if (bottom - first >= sums.length / width) {
      System.arraycopy(sums, start(top), sums, 0, (last + 1 - top) * width);
      first = top;
    }
    for (; last < bottom; last++) {
      if (last >= image.height() || image.rowStart(last) == image.rowEnd(last)) {
        System.arraycopy(sums, start(last), sums, start(last + 1), width);
      } else {
        addRuns(last);
        sum(cells, sums, start(last + 1));
      }
    }
  }

  private static void sum(int[] cells, int[] sums, int start) {
    int ink = 0;
    for (int cut = 0; cut < cells.length; cut++) {
      sums[start + cut] = ink;
      ink += cells[cut];
    }
  }

  private void addRuns(int y) {
    int[] ink = cells;
    int bits = shift;
    int cell = 1 << bits;
    int offset = FIRST_CUT * cell - origin;
    for (int i = image.rowStart(y), end = image.rowEnd(y); i < end; i += 2) {
      int from = image.edge(i) + offset;
      int to = image.edge(i + 1) + offset;
      int at = from >> bits;
      // Most runs lie in one cell or two, which takes no branch.
      int beyond = to - ((at + 1) << bits);
      beyond &= ~(beyond >> 31);
      ink[at] += to - from - beyond;
      for (; beyond > cell; beyond -= cell) {
        ink[++at] += cell;
      }
      ink[at + 1] += beyond;
    }
  }
}

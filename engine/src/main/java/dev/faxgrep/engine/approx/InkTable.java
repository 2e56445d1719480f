package dev.faxgrep.engine.approx;

import dev.faxgrep.engine.RunImage;

/**
 * The ink of an image above each row, in <em>cells</em> of 2<sup>shift</sup> columns, and left of
 * each <em>cut</em> between those: a summed-area table.
 *
 * <p>It slides down the image and keeps a fixed number of rows. A run adds to the cells that it
 * crosses, a row is a copy of those, and a blank row costs nothing. The running sum along a row is
 * taken only if it is asked for. Sums may wrap around; the ink of any rectangle that fits an {@code
 * int} still comes out right.
 */
final class InkTable {
  /** The index of cut 0 in a row. The cuts from -1 to two past the image are all there. */
  static final int FIRST_CUT = 1;

  /** The ink above one row of the image, and above the blank ones that follow it. */
  private static final class Row {
    final int[] cells;
    final int[] sums;
    boolean summed;

    Row(int length) {
      cells = new int[length];
      sums = new int[length];
    }
  }

  private final RunImage image;
  private final int shift;
  private final int origin;

  /** The ink of all rows so far. A cell has the index of the cut to its left. */
  private final int[] cells;

  private final Row[] buffers;
  private final Row[] rows;
  private int nextBuffer;
  private int filled;

  /**
   * Starts at the top of an image.
   *
   * @param origin the column of cut 0, less than one cell
   * @param depth how many consecutive rows are needed at a time
   */
  InkTable(RunImage image, int shift, int origin, int depth) {
    this.image = image;
    this.shift = shift;
    this.origin = origin;
    cells = new int[FIRST_CUT + (image.width() >> shift) + 4];
    buffers = new Row[depth];
    rows = new Row[Integer.highestOneBit(depth) << 1];
    rows[0] = new Row(cells.length);
  }

  /** The length of a row. */
  int width() {
    return cells.length;
  }

  /** Makes the rows up to {@code last} available. Below the image, they gain no more ink. */
  void fillTo(int last) {
    for (; filled < last; filled++) {
      boolean blank = filled >= image.height() || image.rowStart(filled) == image.rowEnd(filled);
      rows[(filled + 1) & (rows.length - 1)] = blank ? row(filled) : add(filled);
    }
  }

  /** The ink above row {@code y}, by cell. */
  int[] cellsAbove(int y) {
    return row(y).cells;
  }

  /** The ink above row {@code y} and left of each cut. */
  int[] above(int y) {
    Row row = row(y);
    if (!row.summed) {
      sum(row.cells, row.sums);
      row.summed = true;
    }
    return row.sums;
  }

  private static void sum(int[] cells, int[] sums) {
    int ink = 0;
    for (int cut = 0; cut < cells.length; cut++) {
      sums[cut] = ink;
      ink += cells[cut];
    }
  }

  private Row row(int y) {
    return rows[y & (rows.length - 1)];
  }

  private Row add(int y) {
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
    if (buffers[nextBuffer] == null) {
      buffers[nextBuffer] = new Row(ink.length);
    }
    Row row = buffers[nextBuffer];
    nextBuffer = nextBuffer + 1 == buffers.length ? 0 : nextBuffer + 1;
    System.arraycopy(ink, 0, row.cells, 0, ink.length);
    row.summed = false;
    return row;
  }
}

package dev.faxgrep.engine.exact;

import dev.faxgrep.engine.RunImage;

/**
 * Compares a row of the page with the template laid over it at a candidate, edge by edge. Rows and
 * columns are the page's.
 */
record Overlay(RunImage template, RunImage page, WorkCounter work) {
  /** No mismatch to the right: beyond every column. */
  static final int CLEAR_RIGHT = Integer.MAX_VALUE;

  /** No mismatch to the left: before every column. */
  static final int CLEAR_LEFT = -1;

  /** The first mismatch in the columns {@code [from, to)} of a row, for the candidate (x, y). */
  int firstMismatch(int x, int y, int row, int from, int to) {
    int i = page.edgeAfter(from, row);
    int j = template.edgeAfter(from - x, row - y);
    if (((i ^ j) & 1) != 0) {
      work.steps++;
      return from;
    }
    int pageEnd = page.rowEnd(row);
    int templateEnd = template.rowEnd(row - y);
    for (int k = 0; ; k++) {
      int found = i + k < pageEnd ? page.edge(i + k) : to;
      int expected = j + k < templateEnd ? template.edge(j + k) + x : to;
      if (found != expected || found >= to) {
        work.steps += k + 1;
        int column = Math.min(found, expected);
        return column < to ? column : CLEAR_RIGHT;
      }
    }
  }

  /** The last mismatch before the column {@code to} of a row, for the candidate (x, y). */
  int lastMismatch(int x, int y, int row, int to) {
    if (to == x) {
      return CLEAR_LEFT;
    }
    int i = page.edgeAfter(to - 1, row) - 1;
    int j = template.edgeAfter(to - 1 - x, row - y) - 1;
    if (((i ^ j) & 1) != 0) {
      work.steps++;
      return to - 1;
    }
    int pageStart = page.rowStart(row);
    int templateStart = template.rowStart(row - y);
    for (int k = 0; ; k++) {
      int found = i - k >= pageStart ? page.edge(i - k) : x;
      int expected = j - k >= templateStart ? template.edge(j - k) + x : x;
      if (found != expected || found <= x) {
        work.steps += k + 1;
        int column = Math.max(found, expected);
        return column > x ? column - 1 : CLEAR_LEFT;
      }
    }
  }
}

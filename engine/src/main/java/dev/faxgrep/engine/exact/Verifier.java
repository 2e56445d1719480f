package dev.faxgrep.engine.exact;

import java.util.Arrays;

/**
 * Decides which survivors of a block are hits, reading each of its runs once (section 4.3).
 *
 * <p>All survivors cover one column, the <em>centre</em>, and they agree with each other. So a row
 * of the page is compared only with the leftmost survivor that covers it, leftwards from the
 * centre, and with the rightmost, rightwards, each as far as the first mismatch. A survivor is a
 * hit if it lies between the nearest mismatches of all its rows.
 *
 * <p>All survivors also cover the middle rows. A survivor's rows are those, some above and some
 * below, so the nearest mismatches are accumulated outwards from the middle.
 */
final class Verifier {
  private final Overlay overlay;
  private final int width;
  private final int height;

  /** For each row from {@link #top}: the columns of its leftmost and rightmost survivor. */
  private final int[] leftmost;

  private final int[] rightmost;

  /** For each row from {@link #top}: the outermost survivors among those that it stands for. */
  private final long[] outerLeft;

  private final long[] outerRight;

  /** For each row from {@link #top}: the nearest mismatches for the survivors in it. */
  private final int[] mismatchLeft;

  private final int[] mismatchRight;

  /** The rows of the highest and the lowest survivor. */
  private int top;

  private int bottom;
  private int centre;

  /** The nearest mismatches in the rows compared so far. */
  private int left;

  private int right;

  Verifier(Overlay overlay, int blockHeight) {
    this.overlay = overlay;
    this.width = overlay.template().width();
    this.height = overlay.template().height();
    this.leftmost = new int[blockHeight];
    this.rightmost = new int[blockHeight];
    this.outerLeft = new long[blockHeight];
    this.outerRight = new long[blockHeight];
    this.mismatchLeft = new int[blockHeight];
    this.mismatchRight = new int[blockHeight];
  }

  /** Reports the hits among the survivors. */
  void verify(Survivors survivors) {
    if (survivors.columns() == 0 || !middleRowsLeaveRoom(survivors)) {
      return;
    }
    findOutermostInRows(survivors);
    int rows = bottom - top + 1;
    int middleLeft = left;
    int middleRight = right;

    // Row top + i is covered by the survivors in it and above it.
    accumulateOutermost(0, 1);
    for (int i = rows - 1; i >= 0; i--) {
      if (i < rows - 1) {
        compare(top + i, outerLeft[i], outerRight[i]);
      }
      mismatchLeft[i] = left;
      mismatchRight[i] = right;
    }

    // The last row of the survivors in row top + i is covered by them and by those below.
    accumulateOutermost(rows - 1, -1);
    left = middleLeft;
    right = middleRight;
    for (int i = 1; i < rows; i++) {
      compare(top + i + height - 1, outerLeft[i], outerRight[i]);
      mismatchLeft[i] = Math.max(mismatchLeft[i], left);
      mismatchRight[i] = Math.min(mismatchRight[i], right);
    }
    report(survivors);
  }

  /** Compares the rows that all survivors cover, for as long as one of them may yet be a hit. */
  private boolean middleRowsLeaveRoom(Survivors survivors) {
    top = Integer.MAX_VALUE;
    bottom = -1;
    int last = survivors.columns() - 1;
    for (int column = 0; column <= last; column++) {
      for (int s = survivors.lowest(column); s != Survivors.END; s = survivors.above(s)) {
        top = Math.min(top, survivors.y(s));
        bottom = Math.max(bottom, survivors.y(s));
      }
    }
    centre = survivors.x(last);
    left = survivors.x(0) - 1;
    right = centre + width;
    long leftSurvivor = place(survivors.x(0), survivors.y(survivors.lowest(0)));
    long rightSurvivor = place(centre, survivors.y(survivors.lowest(last)));
    for (int row = bottom; row < top + height; row++) {
      compare(row, leftSurvivor, rightSurvivor);
      if (right - left <= width) {
        return false;
      }
    }
    return true;
  }

  private void findOutermostInRows(Survivors survivors) {
    Arrays.fill(leftmost, 0, bottom - top + 1, Integer.MAX_VALUE);
    Arrays.fill(rightmost, 0, bottom - top + 1, -1);
    for (int column = 0; column < survivors.columns(); column++) {
      for (int s = survivors.lowest(column); s != Survivors.END; s = survivors.above(s)) {
        int i = survivors.y(s) - top;
        leftmost[i] = Math.min(leftmost[i], survivors.x(column));
        rightmost[i] = survivors.x(column);
      }
    }
  }

  /** Lets each row stand for its own survivors and those of the rows back to {@code from}. */
  private void accumulateOutermost(int from, int direction) {
    long farLeft = Long.MAX_VALUE;
    long farRight = Long.MIN_VALUE;
    for (int i = from; i >= 0 && i <= bottom - top; i += direction) {
      farLeft = Math.min(farLeft, place(leftmost[i], top + i));
      farRight = Math.max(farRight, place(rightmost[i], top + i));
      outerLeft[i] = farLeft;
      outerRight[i] = farRight;
    }
  }

  /** Moves the nearest mismatches inwards, by one more row of the page. */
  private void compare(int row, long leftSurvivor, long rightSurvivor) {
    left = Math.max(left, overlay.lastMismatch(x(leftSurvivor), (int) leftSurvivor, row, centre));
    int x = x(rightSurvivor);
    right = Math.min(right, overlay.firstMismatch(x, (int) rightSurvivor, row, centre, x + width));
  }

  private void report(Survivors survivors) {
    for (int column = 0; column < survivors.columns(); column++) {
      int x = survivors.x(column);
      for (int s = survivors.lowest(column); s != Survivors.END; s = survivors.above(s)) {
        int y = survivors.y(s);
        if (mismatchLeft[y - top] < x && x + width <= mismatchRight[y - top]) {
          overlay.work().hit(x, y);
        }
      }
    }
  }

  /** A survivor as one number, ordered by column. Its low half is the row. */
  private static long place(int x, int y) {
    return (long) x << 32 | y;
  }

  private static int x(long place) {
    return (int) (place >> 32);
  }
}

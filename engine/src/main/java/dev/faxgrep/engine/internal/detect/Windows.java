package dev.faxgrep.engine.internal.detect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The places of a strided layer's output that must be computed, each with the square of the input
 * that it sees. They are numbered as <em>lanes</em>: first one that stands for all that see only
 * blank {@link Paper}, then those that reach past the input's border, then the rest.
 */
final class Windows {
  private final Planes in;
  private final @Nullable Paper paper;
  private final int stride;
  private final int padding;
  private final int columns;
  private final int[] places;

  /**
   * For each lane, the index in the input of its window's first value. For one at the border, it is
   * that value's row, and its column is in {@link #lefts}.
   */
  private final int[] corners;

  private final int[] lefts;

  private final int firstInner;
  private int count = 1;

  /**
   * Finds the windows.
   *
   * @param side the input's rows and columns that a window spans
   */
  Windows(Planes in, @Nullable Paper paper, int side, int stride, int padding) {
    this.in = in;
    this.paper = paper;
    this.stride = stride;
    this.padding = padding;
    columns = in.width() / stride;
    int rows = in.height() / stride;
    places = new int[columns * rows + 1];
    corners = new int[places.length];
    lefts = new int[places.length];
    int first = (padding + stride - 1) / stride;
    int lastColumn = Math.floorDiv(in.width() + padding - side, stride);
    int lastRow = Math.floorDiv(in.height() + padding - side, stride);
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < columns; x++) {
        if (y < first || y > lastRow || x < first || x > lastColumn) {
          corners[count] = y * stride - padding;
          lefts[count] = x * stride - padding;
          places[count++] = y * columns + x;
        }
      }
    }
    firstInner = count;
    float[] zeros = new float[in.width()];
    for (int y = first; y <= Math.min(lastRow, rows - 1); y++) {
      addInked(y, first, Math.min(lastColumn, columns - 1), side, zeros);
    }
  }

  private void addInked(int y, int firstColumn, int lastColumn, int side, float[] zeros) {
    int top = (y * stride - padding) * in.width();
    // For each row of the windows, its first column with ink that is not left of the last window.
    int[] next = new int[side];
    Arrays.fill(next, -1);
    for (int x = firstColumn; x <= lastColumn; x++) {
      int left = x * stride - padding;
      boolean inked = paper == null;
      for (int row = 0; row < side && paper != null && !inked; row++) {
        if (next[row] < left) {
          int start = top + row * in.width();
          int end = start + in.width();
          int white = Arrays.mismatch(paper.ink(), start + left, end, zeros, left, in.width());
          next[row] = white < 0 ? in.width() : left + white;
        }
        inked = next[row] < left + side;
      }
      if (inked) {
        corners[count] = top + left;
        places[count++] = y * columns + x;
      }
    }
  }

  /** The number of lanes. */
  int count() {
    return count;
  }

  /** Copies the value of a channel at one row and column of the windows in some lanes. */
  void gather(int channel, int down, int across, int start, int lanes, float[] into) {
    float[] values = in.channels()[channel];
    int inner = Math.min(Math.max(firstInner - start, 0), lanes);
    for (int i = 0; i < inner; i++) {
      int x = lefts[start + i] + across;
      int y = corners[start + i] + down;
      boolean inside = x >= 0 && x < in.width() && y >= 0 && y < in.height();
      into[i] = inside ? values[y * in.width() + x] : 0;
    }
    if (start == 0 && paper != null) {
      into[0] = paper.blank()[channel];
    }
    int[] from = corners;
    int offset = down * in.width() + across;
    for (int i = inner; i < lanes; i++) {
      into[i] = values[from[start + i] + offset];
    }
  }

  /** Puts the results of some lanes into their places in a channel. Lanes come in order. */
  void scatter(float[] results, int start, int lanes, float[] channel) {
    if (start == 0) {
      Arrays.fill(channel, results[0]);
    }
    for (int i = start == 0 ? 1 : 0; i < lanes; i++) {
      channel[places[start + i]] = results[i];
    }
  }

  /** The blank paper of the output, if any is known. */
  @Nullable Paper paperOf(Planes out) {
    float[] ink = new float[places.length - 1];
    for (int lane = 1; lane < count; lane++) {
      ink[places[lane]] = 1;
    }
    for (int place = 0; place < ink.length; place++) {
      if (ink[place] == 0) {
        float[] blank = new float[out.channels().length];
        for (int channel = 0; channel < blank.length; channel++) {
          blank[channel] = out.channels()[channel][place];
        }
        return new Paper(ink, blank);
      }
    }
    return null;
  }
}

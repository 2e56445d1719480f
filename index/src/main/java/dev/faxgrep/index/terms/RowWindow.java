package dev.faxgrep.index.terms;

import dev.faxgrep.engine.RunImage;
import java.util.Arrays;

/**
 * Finds the edge at a column without a search, in the last {@value #ROWS} rows that it has read.
 * For each 32 columns of a row, a long holds a bit for each edge, and above those the index of the
 * first. Reading a row is linear in its edges and in those longs.
 */
final class RowWindow {
  private static final int ROWS = 16;

  private final RunImage image;
  private final int pitch;
  private final long[] ranks;
  private int read;

  RowWindow(RunImage image) {
    this.image = image;
    pitch = (image.width() >> 5) + 1;
    ranks = new long[ROWS * pitch];
  }

  /** Reads the rows above {@code end}, as far as the image has them. */
  void readTo(int end) {
    for (; read < Math.min(end, image.height()); read++) {
      readRow(read, read % ROWS * pitch);
    }
  }

  private void readRow(int y, int first) {
    long[] row = ranks;
    Arrays.fill(row, first, first + pitch, 0);
    for (int i = image.rowStart(y), end = image.rowEnd(y); i < end; i++) {
      int x = image.edge(i);
      row[first + (x >> 5)] |= 1L << (x & 31);
    }
    long index = image.rowStart(y);
    for (int i = first; i < first + pitch; i++) {
      long edges = row[i];
      row[i] = index << Integer.SIZE | edges;
      index += Long.bitCount(edges);
    }
  }

  /** The index of the first edge of a row at or after a column from 0 to the image's width. */
  int edgeFrom(int x, int y) {
    long rank = ranks[(y & (ROWS - 1)) * pitch + (x >> 5)];
    return (int) (rank >>> Integer.SIZE) + Integer.bitCount((int) rank & ((1 << x) - 1));
  }
}

package dev.faxgrep.engine.approx;

import dev.faxgrep.engine.RunImage;
import java.util.BitSet;

/**
 * Runs a template's {@link Bounds} down one page, and yields the places that they cannot refute.
 */
final class PlaceFilter {
  /** The blocks that are swept at a time: enough for vector lanes, and few enough for the cache. */
  private static final int SWEEP = 1024;

  private final Bounds bounds;
  private final int templateHeight;
  private final int lastX;
  private final InkTable table;
  private final int[] blocks;

  /** The strips that are alive at each depth of halving. */
  private final int[][] strips;

  private final int[] spent;
  private int blockCount;

  /** The rows of blocks in a sweep, its working space, and the fewest edits of each block. */
  private final int sweptRows;

  private final int[] tops;
  private final int[] swept;

  PlaceFilter(Bounds bounds, RunImage template, RunImage page) {
    this.bounds = bounds;
    templateHeight = template.height();
    lastX = page.width() - template.width();
    sweptRows =
        Math.min(SWEEP / ((page.width() >> bounds.shift) + 1), page.height() / bounds.blockHeight)
            + 1;
    table = new InkTable(page, bounds.shift, 0, templateHeight + sweptRows * bounds.blockHeight);
    tops = new int[sweptRows * table.width()];
    swept = new int[tops.length];
    blocks = new int[bounds.column(lastX) - InkTable.FIRST_CUT + 1];
    strips = new int[bounds.shift + 1][blocks.length];
    spent = new int[blocks.length];
  }

  /** The page's ink around the current row. */
  InkTable table() {
    return table;
  }

  /**
   * Marks the columns of row {@code y} that may be within {@code maxEdits}. Rows come in order from
   * 0, and {@code maxEdits} never grows.
   */
  void mark(int y, int maxEdits, BitSet columns) {
    if (y % bounds.blockHeight == 0) {
      blockCount = keep(bounds.block, y, blocks, sweep(y, maxEdits), maxEdits);
    }
    if (blockCount > 0) {
      System.arraycopy(blocks, 0, strips[0], 0, blockCount);
      markPart(1, y, keep(bounds.strip, y, strips[0], blockCount, maxEdits), maxEdits, columns);
    }
  }

  /** Lists the blocks of a row that their total ink does not refute, and returns their number. */
  private int sweep(int y, int maxEdits) {
    int row = y / bounds.blockHeight % sweptRows;
    if (row == 0) {
      table.fillTo(y + templateHeight + sweptRows * bounds.blockHeight - 1);
      bounds.total.sweep(table, y, bounds.blockHeight, tops, swept);
    }
    int count = 0;
    int first = row * table.width();
    for (int column = InkTable.FIRST_CUT; column < InkTable.FIRST_CUT + blocks.length; column++) {
      if (swept[first + column] <= maxEdits) {
        blocks[count++] = column;
      }
    }
    return count;
  }

  /** Halves the strips that are alive at a node's depth, until single places are left. */
  private void markPart(int node, int y, int count, int maxEdits, BitSet columns) {
    int depth = 31 - Integer.numberOfLeadingZeros(node);
    if (node >= bounds.cell) {
      for (int i = 0; i < count; i++) {
        int x = ((strips[depth][i] - InkTable.FIRST_CUT) << bounds.shift) - (node - bounds.cell);
        if (x >= 0 && x <= lastX) {
          columns.set(x);
        }
      }
    } else if (count > 0) {
      int[] alive = strips[depth + 1];
      System.arraycopy(strips[depth], 0, alive, 0, count);
      int kept = bounds.parts[node].keep(table, y, alive, count, maxEdits, spent);
      markPart(2 * node, y, kept, maxEdits, columns);
      markPart(2 * node + 1, y, kept, maxEdits, columns);
    }
  }

  private int keep(InkBound[] cascade, int y, int[] columns, int count, int maxEdits) {
    int alive = count;
    for (int i = 0; i < cascade.length && alive > 0; i++) {
      alive = cascade[i].keep(table, y, columns, alive, maxEdits, spent);
    }
    return alive;
  }
}

package dev.faxgrep.engine.approx;

import dev.faxgrep.engine.RunImage;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Runs a template's {@link Bounds} down one page, and yields the places that they cannot refute.
 *
 * <p>It takes a <em>sweep</em> of several rows of blocks at a time. A block or a strip is the index
 * in the {@link InkTable} of its top row's cut 0.
 */
final class PlaceFilter {
  /** The blocks that are swept at a time: enough for vector lanes, and few enough for the cache. */
  private static final int SWEEP = 512;

  private final Bounds bounds;
  private final int templateHeight;
  private final int lastX;
  private final InkTable table;

  /** The blocks in a row. */
  private final int columns;

  /** A sweep's working space, and the fewest edits of each of its blocks. */
  private final int[] tops;

  private final int[] swept;
  private final int[] blocks;

  /** The strips that are alive at each depth of halving, and their edits so far. */
  private final int[][] strips;

  private int[] spent;

  /** The first row of the present sweep, and the places that are left in each of its rows. */
  private int top;

  private final BitSet[] places;

  PlaceFilter(Bounds bounds, RunImage template, RunImage page) {
    this.bounds = bounds;
    templateHeight = template.height();
    lastX = page.width() - template.width();
    columns = bounds.column(lastX) - InkTable.FIRST_CUT + 1;
    int blockRows =
        Math.min(SWEEP / ((page.width() >> bounds.shift) + 1), page.height() / bounds.blockHeight)
            + 1;
    places = new BitSet[blockRows * bounds.blockHeight];
    Arrays.setAll(places, row -> new BitSet(0));
    top = -places.length;
    table = new InkTable(page, bounds.shift, 0, 2 * (templateHeight + places.length));
    tops = new int[blockRows * table.width];
    swept = new int[tops.length];
    blocks = new int[blockRows * columns];
    spent = new int[blocks.length];
    strips = new int[bounds.shift + 1][0];
  }

  /** The page's ink around the current row. */
  InkTable table() {
    return table;
  }

  /**
   * Marks the columns of row {@code y} that may be within {@code maxEdits}. Rows come in order from
   * 0, and {@code maxEdits} never grows.
   */
  void mark(int y, int maxEdits, BitSet marked) {
    if (y == top + places.length) {
      top = y;
      table.fill(y, y + templateHeight + places.length - 1);
      int count = split(bounds.block.keep(table, blocks, sweep(maxEdits), maxEdits, spent));
      for (InkBound bound : bounds.strip) {
        count = bound.keep(table, strips[0], count, maxEdits, spent);
      }
      markPart(1, count, maxEdits);
    }
    if (!places[y - top].isEmpty()) {
      marked.or(places[y - top]);
      places[y - top].clear();
    }
  }

  /** Lists the blocks that their total ink does not refute, and returns their number. */
  private int sweep(int maxEdits) {
    bounds.total.sweep(table, top, bounds.blockHeight, tops, swept);
    int count = 0;
    for (int row = 0; row * table.width < swept.length; row++) {
      int first = row * table.width + InkTable.FIRST_CUT;
      int block = table.start(top + row * bounds.blockHeight) + InkTable.FIRST_CUT;
      for (int i = 0; i < columns; i++) {
        if (swept[first + i] <= maxEdits) {
          blocks[count++] = block + i;
        }
      }
    }
    return count;
  }

  /** Lists the strips of so many blocks, and returns their number. */
  private int split(int blockCount) {
    int count = blockCount * bounds.blockHeight;
    int[] all = room(0, count);
    spent = spent.length < count ? new int[all.length] : spent;
    for (int row = 0; row < bounds.blockHeight; row++) {
      for (int i = 0; i < blockCount; i++) {
        all[row * blockCount + i] = blocks[i] + row * table.width;
      }
    }
    return count;
  }

  private int[] room(int depth, int count) {
    if (strips[depth].length < count) {
      strips[depth] = new int[2 * count];
    }
    return strips[depth];
  }

  /** Halves the strips that are alive at a node's depth, until single places are left. */
  private void markPart(int node, int count, int maxEdits) {
    int depth = 31 - Integer.numberOfLeadingZeros(node);
    if (node >= bounds.cell) {
      for (int i = 0; i < count; i++) {
        int strip = strips[depth][i] - table.start(top);
        int x = ((strip % table.width - InkTable.FIRST_CUT) << bounds.shift) - (node - bounds.cell);
        if (x >= 0 && x <= lastX) {
          places[strip / table.width].set(x);
        }
      }
    } else if (count > 0) {
      int[] alive = room(depth + 1, count);
      System.arraycopy(strips[depth], 0, alive, 0, count);
      int kept = bounds.parts[node].keep(table, alive, count, maxEdits, spent);
      markPart(2 * node, kept, maxEdits);
      markPart(2 * node + 1, kept, maxEdits);
    }
  }
}

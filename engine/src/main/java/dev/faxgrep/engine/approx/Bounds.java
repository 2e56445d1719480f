package dev.faxgrep.engine.approx;

import dev.faxgrep.engine.RunImage;
import java.util.Arrays;

/**
 * A template's lower bounds, from the coarsest to the finest. Immutable once built.
 *
 * <p>The page is cut every {@code cell} columns. A place's <em>phase</em> is how far right of it
 * the next cut lies. A <em>strip</em> is the places of one row that share that cut, and a
 * <em>block</em> is {@code blockHeight} strips, one below the other.
 */
final class Bounds {
  /** Narrower cells make tighter bounds and a larger table. All these numbers only tune speed. */
  private static final int MIN_CELLS = 5;

  private static final int MAX_CELL = 32;
  private static final int MAX_BLOCK_HEIGHT = 16;
  private static final int MAX_CUTS = 16;
  private static final int MAX_BANDS = 96;

  /** A tall template gets fewer cuts, so that its rows' bounds have about this many in all. */
  private static final int MAX_ROW_CUTS = 1 << 20;

  /** A tall template gets wider cells, so that its table is at most this many full-width rows. */
  private static final int MAX_TABLE_ROWS = 256;

  /** The base 2 logarithm of a cell's width. */
  final int shift;

  final int cell;
  final int blockHeight;

  /** The first bound of a block, which all blocks meet: the total ink that its places share. */
  final InkBound total;

  /** A finer bound that holds for all places of a block. */
  final InkBound block;

  /** Bounds that hold for all places of a strip. */
  final InkBound[] strip;

  /**
   * Bounds for the halves of a strip, their halves and so on down to pairs of places. It is a heap:
   * node 1 is the whole strip, node n has the halves 2n and 2n + 1, and {@code cell + phase} would
   * be a single place.
   */
  final InkBound[] parts;

  /** For each phase, a bound for single places with one band for each row. */
  private final InkBound[] rows;

  Bounds(RunImage template) {
    int width = template.width();
    int height = template.height();
    shift = log2(Math.max(Math.min(width / MIN_CELLS, MAX_CELL), height / MAX_TABLE_ROWS));
    cell = 1 << shift;
    blockHeight = Math.max(1, Math.min(height / MIN_CELLS, MAX_BLOCK_HEIGHT));
    // Cuts 0 to inner are inside the template in every phase; -1 and inner + 2 are around it.
    int inner = Math.max(1, (width - cell + 1) >> shift);
    int[] ends = cuts(inner, 1);
    int[] quarters = cuts(inner, 4);
    int fineCuts = Math.min(MAX_CUTS, MAX_ROW_CUTS / (cell * height));
    int[] fine = with(cuts(inner, fineCuts), -1, inner + 1, inner + 2);
    total = new InkBound(borders(blockHeight - 1, height, 1), ends);
    block = new InkBound(borders(blockHeight - 1, height, 3), ends);
    strip =
        new InkBound[] {
          new InkBound(borders(0, height, 4), ends),
          new InkBound(borders(0, height, 12), ends),
          new InkBound(borders(0, height, 16), quarters),
        };
    parts = new InkBound[cell];
    Arrays.setAll(parts, node -> new InkBound(borders(0, height, MAX_BANDS), fine));
    rows = new InkBound[cell];
    Arrays.setAll(rows, phase -> new InkBound(borders(0, height, height), fine));
    for (int phase = 0; phase < cell; phase++) {
      TemplateInk ink = new TemplateInk(template, shift, phase);
      for (int drop = 0; drop < blockHeight; drop++) {
        total.admit(ink, drop);
        block.admit(ink, drop);
      }
      for (InkBound bound : strip) {
        bound.admit(ink, 0);
      }
      for (int node = (cell + phase) / 2; node > 0; node /= 2) {
        parts[node].admit(ink, 0);
      }
      rows[phase].admit(ink, 0);
    }
  }

  /** The index, in a row of an {@link InkTable}, of the first cut at or after column {@code x}. */
  int column(int x) {
    return InkTable.FIRST_CUT + ((x + cell - 1) >> shift);
  }

  /** The bound, row by row, for places in column {@code x}. */
  InkBound rowsAt(int x) {
    return rows[-x & (cell - 1)];
  }

  /** The borders of at most this many even parts of {@code [from, to)}. */
  private static int[] borders(int from, int to, int maxParts) {
    int parts = Math.min(maxParts, to - from);
    int[] borders = new int[parts + 1];
    Arrays.setAll(borders, i -> from + (int) ((long) (to - from) * i / parts));
    return borders;
  }

  /** At most this many even cuts after cut 0, up to {@code last}. */
  private static int[] cuts(int last, int maxCuts) {
    int[] borders = borders(0, last, maxCuts);
    return Arrays.copyOfRange(borders, 1, borders.length);
  }

  private static int[] with(int[] cuts, int... more) {
    int[] all = Arrays.copyOf(cuts, cuts.length + more.length);
    System.arraycopy(more, 0, all, cuts.length, more.length);
    return all;
  }

  private static int log2(int value) {
    return 31 - Integer.numberOfLeadingZeros(Math.max(value, 1));
  }
}

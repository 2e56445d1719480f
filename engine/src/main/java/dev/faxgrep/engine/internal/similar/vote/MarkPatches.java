package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Cells;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.Patches;

/**
 * The patches of a mark at one size and angle: one around each cell of a grid that has the mark in
 * its middle, if there is ink enough for a word. Immutable.
 */
final class MarkPatches {
  /** The grid's size in cells. */
  final int columns;

  final int rows;

  /** The number of patches. */
  final int count;

  private final Cells cells;

  /** The bits of the patch around each cell, or 0 if there is none. */
  private final int[] ink;

  /** Draws the mark as it looks on level 0 in a pose, whose place does not matter. */
  MarkPatches(Mark mark, Pose pose) {
    Box area = pose.around(mark.width, mark.height);
    columns = (area.width() / Patches.CELL + 2 * Patches.REACH + 1) | 1;
    rows = (area.height() / Patches.CELL + 2 * Patches.REACH + 1) | 1;
    cells = mark.cells(pose.undo(), 1, columns, rows, Patches.CELL);
    ink = new int[columns * rows];
    visit((column, row, patch) -> ink[row * columns + column] = bits(patch));
    int inked = 0;
    for (int bits : ink) {
      inked += Integer.signum(bits);
    }
    count = inked;
  }

  /** Shows all patches to a visitor. */
  void visit(Patches.Visitor visitor) {
    Patches.visit(cells, Patches.REACH, 1, visitor);
  }

  /**
   * The least share of their bits in which a patch differs from one of the mark, on a cell or next
   * to it. It is 1 where the mark has none.
   */
  double difference(long[] patch, int column, int row) {
    int own = bits(patch);
    float least = 1;
    for (int y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
      for (int x = Math.max(column - 1, 0); x <= Math.min(column + 1, columns - 1); x++) {
        int at = y * columns + x;
        if (ink[at] > 0) {
          int differing =
              differing(patch, 0, at - Patches.REACH * columns)
                  + differing(patch, 3, at)
                  + differing(patch, 6, at + Patches.REACH * columns);
          least = Math.min(least, differing / (float) (own + ink[at]));
        }
      }
    }
    return least;
  }

  /** The bits in which a row of a patch differs from the three cells around one of the grid. */
  private int differing(long[] patch, int first, int middle) {
    long[] codes = cells.codes;
    return Long.bitCount(patch[first] ^ codes[middle - Patches.REACH])
        + Long.bitCount(patch[first + 1] ^ codes[middle])
        + Long.bitCount(patch[first + 2] ^ codes[middle + Patches.REACH]);
  }

  private static int bits(long[] patch) {
    int bits = 0;
    for (long cell : patch) {
      bits += Long.bitCount(cell);
    }
    return bits;
  }
}

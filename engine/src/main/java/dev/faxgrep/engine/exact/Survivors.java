package dev.faxgrep.engine.exact;

import dev.faxgrep.engine.RunImage;
import java.util.Arrays;

/**
 * The candidates of a block that are left after the duels, any two of which agree wherever they
 * overlap (sections 4.2.2 and 4.2.3).
 *
 * <p>Candidates come in reading order and duel at once, so only survivors are ever stored, and they
 * number no more than a multiple of the template's runs. If B lies in the box that A and C span, it
 * covers their overlap, so A agrees with C if both agree with B. A newcomer therefore duels only
 * the lowest survivor of a column, and only if that is lower than all in the nearer columns. If the
 * template's periods form a lattice, one such duel a side settles all. Every other duel kills one
 * of the two.
 */
final class Survivors {
  /** Ends a column's list. */
  static final int END = -1;

  private final WitnessTable witnesses;
  private final RunImage page;
  private final WorkCounter work;

  /** The columns that hold a survivor, from the left: where each is, and its lowest survivor. */
  private int[] xs = new int[4];

  private int[] lowest = new int[4];
  private int columns;

  /** For each survivor: its row, and the one above it in its column. */
  private int[] ys = new int[4];

  private int[] above = new int[4];
  private int used;

  /** The slots of the dead, linked through {@link #above}. */
  private int free;

  /** The last row in which a candidate survived, and the last such row before that. */
  private int lastRow;

  private int rowBefore;

  Survivors(WitnessTable witnesses, RunImage page, WorkCounter work) {
    this.witnesses = witnesses;
    this.page = page;
    this.work = work;
  }

  /** Starts a block. */
  void clear() {
    columns = 0;
    used = 0;
    free = END;
    lastRow = -1;
    rowBefore = -1;
  }

  /** Lets a candidate duel, and keeps it if it survives. */
  void offer(int x, int y) {
    int lowestToTheRight = y == lastRow ? rowBefore : lastRow;
    if (survives(x, y, columnAt(x), 1, lowestToTheRight)
        && survives(x, y, columnAt(x) - 1, -1, lastRow)) {
      insert(x, y);
    }
  }

  /** Duels outwards from a column, on a side where no survivor is below {@code limit}. */
  private boolean survives(int x, int y, int from, int direction, int limit) {
    int agreed = -1;
    int column = from;
    while (column >= 0 && column < columns && agreed < limit) {
      work.steps++;
      int rivalX = xs[column];
      int rivalY = ys[lowest[column]];
      long witness = WitnessTable.NONE;
      if (rivalY > agreed) {
        work.duels++;
        witness = witnesses.get(x - rivalX, y - rivalY);
      }
      if (witness == WitnessTable.NONE) {
        agreed = witnesses.isLattice() ? limit : Math.max(agreed, rivalY);
        column += direction;
      } else if (WitnessTable.upholdsFirst(witness, page, rivalX, rivalY)) {
        return false;
      } else if (killLowest(column) && direction < 0) {
        column--;
      }
    }
    return true;
  }

  /** The index of the first column at or to the right of {@code x}. */
  private int columnAt(int x) {
    int found = Arrays.binarySearch(xs, 0, columns, x);
    return found < 0 ? ~found : found;
  }

  /** Returns whether that was the column's last survivor, so that the column is gone. */
  private boolean killLowest(int column) {
    int dead = lowest[column];
    lowest[column] = above[dead];
    above[dead] = free;
    free = dead;
    if (lowest[column] != END) {
      return false;
    }
    columns--;
    System.arraycopy(xs, column + 1, xs, column, columns - column);
    System.arraycopy(lowest, column + 1, lowest, column, columns - column);
    return true;
  }

  private void insert(int x, int y) {
    int column = columnAt(x);
    if (column == columns || xs[column] != x) {
      if (columns == xs.length) {
        xs = Arrays.copyOf(xs, 2 * columns);
        lowest = Arrays.copyOf(lowest, 2 * columns);
      }
      System.arraycopy(xs, column, xs, column + 1, columns - column);
      System.arraycopy(lowest, column, lowest, column + 1, columns - column);
      columns++;
      xs[column] = x;
      lowest[column] = END;
    }
    int slot = takeSlot();
    ys[slot] = y;
    above[slot] = lowest[column];
    lowest[column] = slot;
    if (y != lastRow) {
      rowBefore = lastRow;
      lastRow = y;
    }
  }

  private int takeSlot() {
    if (free != END) {
      int slot = free;
      free = above[slot];
      return slot;
    }
    if (used == ys.length) {
      ys = Arrays.copyOf(ys, 2 * used);
      above = Arrays.copyOf(above, 2 * used);
    }
    return used++;
  }

  /** The number of columns that hold a survivor. */
  int columns() {
    return columns;
  }

  int x(int column) {
    return xs[column];
  }

  int lowest(int column) {
    return lowest[column];
  }

  /** The next survivor up in the same column, or {@link #END}. */
  int above(int survivor) {
    return above[survivor];
  }

  int y(int survivor) {
    return ys[survivor];
  }
}

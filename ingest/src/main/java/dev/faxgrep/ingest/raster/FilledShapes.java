package dev.faxgrep.ingest.raster;

import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Finds the cells of a {@link ThresholdMap} that lie in a filled shape, such as a logo in a colour
 * or in shades of one. By its level alone, such a shape could be a shadow or a shaded box.
 *
 * <p>The cells are joined into areas wherever the level changes gently. An area is a shape if it
 * grows a good deal darker than what surrounds it, has no print on it as a shaded box has, and does
 * not lie along the image's edge as a shadow or a desk does. Time is linear in the cells.
 */
final class FilledShapes {
  /** The step between two cells of one area is at most this share of the brighter. */
  private static final float GENTLE = 0.1f;

  /** A step of so many grey levels is within one area however dark, as a shading's end needs. */
  private static final float GENTLE_LEVELS = 16;

  /** A shape is somewhere at most this share as bright as its surroundings. */
  private static final float PALEST = 2 / 3f;

  /** The image's edge is at most this share of a shape's outline. */
  private static final float MOST_ON_EDGE = 0.25f;

  /** Up to this share of a shape's inner cells may seem to have print, from specks. */
  private static final float MOST_PRINTED = 0.005f;

  private final float[] levels;
  private final int columns;
  private final IntPredicate hasPrint;

  /** For each cell, the first cell of its area plus one, or 0 until it has an area. */
  private final int[] areas;

  /** The cells of the area in hand. */
  private final int[] members;

  private FilledShapes(float[] levels, int columns, IntPredicate hasPrint) {
    this.levels = levels;
    this.columns = columns;
    this.hasPrint = hasPrint;
    areas = new int[levels.length];
    members = new int[levels.length];
  }

  /** The cells in shapes, given each cell's level with any print wiped out. */
  static BitSet find(float[] levels, int columns, IntPredicate hasPrint) {
    FilledShapes shapes = new FilledShapes(levels, columns, hasPrint);
    BitSet found = new BitSet();
    for (int cell = 0; cell < levels.length; cell++) {
      int size = shapes.areas[cell] == 0 ? shapes.grow(cell) : 0;
      if (size > 0 && shapes.isShape(size)) {
        for (int i = 0; i < size; i++) {
          found.set(shapes.members[i]);
        }
      }
    }
    return found;
  }

  /** The four cells next to one. At the image's edge a cell is its own neighbour. */
  static int[] neighbours(int cell, int columns, int cells) {
    return new int[] {
      cell % columns > 0 ? cell - 1 : cell,
      cell % columns < columns - 1 ? cell + 1 : cell,
      cell >= columns ? cell - columns : cell,
      cell < cells - columns ? cell + columns : cell
    };
  }

  /** Gathers the area of a cell, and returns its size. */
  private int grow(int first) {
    areas[first] = first + 1;
    members[0] = first;
    int size = 1;
    for (int i = 0; i < size; i++) {
      float level = levels[members[i]];
      for (int next : neighbours(members[i], columns, levels.length)) {
        float gentle = Math.max(GENTLE_LEVELS, GENTLE * Math.max(level, levels[next]));
        if (areas[next] == 0 && Math.abs(levels[next] - level) <= gentle) {
          areas[next] = first + 1;
          members[size++] = next;
        }
      }
    }
    return size;
  }

  private boolean isShape(int size) {
    float darkest = 255;
    float lightest = 0;
    float around = 0;
    int outline = 0;
    int onEdge = 0;
    int printed = 0;
    for (int i = 0; i < size; i++) {
      int cell = members[i];
      darkest = Math.min(darkest, levels[cell]);
      lightest = Math.max(lightest, levels[cell]);
      int outlineBefore = outline;
      for (int next : neighbours(cell, columns, levels.length)) {
        boolean outside = areas[next] != areas[cell];
        around = outside ? Math.max(around, levels[next]) : around;
        outline += outside || next == cell ? 1 : 0;
        onEdge += next == cell ? 1 : 0;
      }
      printed += outline == outlineBefore && hasPrint.test(cell) ? 1 : 0;
    }
    return darkest <= PALEST * around
        && lightest < around
        && onEdge <= MOST_ON_EDGE * outline
        && printed <= MOST_PRINTED * size;
  }
}

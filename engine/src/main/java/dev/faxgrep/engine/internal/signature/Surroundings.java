package dev.faxgrep.engine.internal.signature;

/**
 * Describes a point by the strokes around it: how much ink runs in each direction in each of 3x3
 * cells, as a vector of length 1.
 *
 * <p>As in DAISY (Tola, Lepetit and Fua, IEEE PAMI 32(5), 2010), the ink is pooled once, into one
 * smooth map for each direction, and a descriptor only samples the maps. Time and space are linear
 * in the area, counted in cells.
 */
final class Surroundings {
  /** The maps have two nodes to a cell, and this many beyond the strokes. */
  private static final int MARGIN_NODES = 4;

  /**
   * How finely strokes are described.
   *
   * @param cell the side of a cell, in radii of the signature
   * @param directions the bins for a stroke's direction, over half a turn
   */
  record Grid(float cell, int directions) {}

  private final Strokes strokes;
  private final int directions;
  private final float left;
  private final float top;
  private final float nodesPerRadius;

  /** The distance in {@link #maps} from a node to the one below it. */
  private final int down;

  /** For each node, in reading order, the ink around it in each direction. */
  private final float[] maps;

  Surroundings(Strokes strokes, Grid grid) {
    this.strokes = strokes;
    directions = grid.directions;
    nodesPerRadius = 2 / grid.cell;
    left = Floats.min(strokes.x) - MARGIN_NODES / nodesPerRadius;
    top = Floats.min(strokes.y) - MARGIN_NODES / nodesPerRadius;
    down = nodes(Floats.max(strokes.x) - left) * directions;
    maps = new float[nodes(Floats.max(strokes.y) - top) * down];
    for (int i = 0; i < strokes.size(); i++) {
      pool(i);
    }
    // The root keeps a long straight stroke from drowning a small loop beside it.
    for (int i = 0; i < maps.length; i++) {
      maps[i] = (float) Math.sqrt(maps[i]);
    }
  }

  /** The descriptors of some points. */
  float[][] describe(int[] points) {
    float[][] descriptors = new float[points.length][];
    for (int i = 0; i < points.length; i++) {
      descriptors[i] = describe(points[i]);
    }
    return descriptors;
  }

  private float[] describe(int i) {
    float x = (strokes.x[i] - left) * nodesPerRadius;
    float y = (strokes.y[i] - top) * nodesPerRadius;
    int centre = ((int) y) * down + ((int) x) * directions;
    float east = x - (int) x;
    float south = y - (int) y;
    float[] descriptor = new float[9 * directions];
    for (int cell = 0; cell < 9; cell++) {
      int node = centre + 2 * (cell / 3 - 1) * down + 2 * (cell % 3 - 1) * directions;
      for (int d = 0; d < directions; d++) {
        int at = node + d;
        float above = maps[at] + east * (maps[at + directions] - maps[at]);
        float below = maps[at + down] + east * (maps[at + down + directions] - maps[at + down]);
        descriptor[cell * directions + d] = above + south * (below - above);
      }
    }
    Floats.normalise(descriptor);
    return descriptor;
  }

  private int nodes(float radii) {
    return (int) (radii * nodesPerRadius) + MARGIN_NODES + 1;
  }

  /** Spreads a point over the 4x4 nodes and the two directions nearest to it. */
  private void pool(int i) {
    float x = (strokes.x[i] - left) * nodesPerRadius;
    float y = (strokes.y[i] - top) * nodesPerRadius;
    float direction = (strokes.direction(i) + 1) * directions;
    int lower = (int) direction % directions;
    int upper = (lower + 1) % directions;
    float part = direction - (int) direction;
    for (int row = (int) y - 1; row <= (int) y + 2; row++) {
      for (int column = (int) x - 1; column <= (int) x + 2; column++) {
        float weight = (2 - Math.abs(row - y)) * (2 - Math.abs(column - x));
        maps[row * down + column * directions + lower] += weight * (1 - part);
        maps[row * down + column * directions + upper] += weight * part;
      }
    }
  }
}

package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Components;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.Arrays;

/**
 * The connected pieces of an image's ink, with their boxes. A run is numbered by half the index of
 * its first edge. Immutable.
 */
final class Pieces {
  /** A piece winds if its outline is this many times as long as that of its box. */
  private static final double WINDING = 1.25;

  private final RunImage image;

  /** For each run, the number of its piece. Pieces are numbered from 0 without gaps. */
  private final int[] ofRuns;

  /** Five values for each piece: its left, top, right and bottom, and half its outline. */
  private int[] values = new int[5 * 64];

  private int count;

  Pieces(RunImage image) {
    this.image = image;
    Components components = new Components(image);
    ofRuns = new int[image.edgeCount() / 2];
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int run = i / 2;
        ofRuns[run] =
            components.first(run) == run ? start(image.edge(i), y) : ofRuns[components.first(run)];
        int at = 5 * ofRuns[run];
        values[at] = Math.min(values[at], image.edge(i));
        values[at + 2] = Math.max(values[at + 2], image.edge(i + 1));
        values[at + 3] = y + 1;
        values[at + 4] += 1 + image.edge(i + 1) - image.edge(i) - components.covered(run);
      }
    }
  }

  private int start(int x, int y) {
    if (5 * count == values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    values[5 * count] = x;
    values[5 * count + 1] = y;
    return count++;
  }

  int count() {
    return count;
  }

  /** The piece of a run. */
  int of(int run) {
    return ofRuns[run];
  }

  Box box(int piece) {
    int at = 5 * piece;
    return new Box(
        values[at], values[at + 1], values[at + 2] - values[at], values[at + 3] - values[at + 1]);
  }

  /** The longer side of a piece's box. */
  int length(int piece) {
    int at = 5 * piece;
    return Math.max(values[at + 2] - values[at], values[at + 3] - values[at + 1]);
  }

  /** Whether a piece turns back on itself, as most letters do and no bar or corner does. */
  boolean winds(int piece) {
    int at = 5 * piece;
    return values[at + 4]
        > WINDING * (values[at + 2] - values[at] + values[at + 3] - values[at + 1]);
  }

  /**
   * The length of the piece that an edge is on, in the pixels of the edge's window, if that piece
   * winds as a letter does. A dash or a bit of a broken line does not, and gets infinity.
   */
  float letterLength(Edges edges, int edge) {
    Pose grid = edges.grid;
    double pitch = Math.max(grid.xu(), grid.yv());
    for (double depth = 0.5 / pitch; depth < 2; depth += 1 / pitch) {
      int x = (int) grid.mapX(edges.x(edge) + depth * edges.normalX(edge), 0);
      int y = (int) grid.mapY(0, edges.y(edge) + depth * edges.normalY(edge));
      int after = y < 0 || y >= image.height() ? 0 : image.edgeAfter(x, y);
      if ((after & 1) == 1) {
        int at = 5 * ofRuns[after / 2];
        int width = values[at + 2] - values[at];
        int height = values[at + 3] - values[at + 1];

        return winds(ofRuns[after / 2])
            ? (float) Math.max(width / grid.xu(), height / grid.yv())
            : Float.POSITIVE_INFINITY;
      }
    }
    return Float.POSITIVE_INFINITY;
  }
}

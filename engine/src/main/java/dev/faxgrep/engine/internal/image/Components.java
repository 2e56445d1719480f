package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.RunImage;
import java.util.Arrays;

/**
 * The 8-connected pieces of an image's ink, by union-find on its runs: nearly linear in their
 * number. A run is numbered by half the index of its first edge. Immutable.
 */
public final class Components {
  private final int[] firsts;
  private final int[] covered;

  /** Joins the runs of an image. */
  public Components(RunImage image) {
    firsts = new int[image.edgeCount() / 2];
    covered = new int[firsts.length];
    DisjointSets pieces = new DisjointSets(firsts.length);
    for (int y = 1; y < image.height(); y++) {
      joinToRowAbove(image, y, pieces);
    }
    Arrays.setAll(firsts, pieces::least);
  }

  /** The first run of the piece that a run is in. */
  public int first(int run) {
    return firsts[run];
  }

  /** How many of a run's pixels have ink right above them. */
  public int covered(int run) {
    return covered[run];
  }

  private void joinToRowAbove(RunImage image, int y, DisjointSets pieces) {
    int above = image.rowStart(y - 1);
    int here = image.rowStart(y);
    while (above < image.rowEnd(y - 1) && here < image.rowEnd(y)) {
      int shared =
          Math.min(image.edge(above + 1), image.edge(here + 1))
              - Math.max(image.edge(above), image.edge(here));
      if (shared >= 0) {
        pieces.join(above / 2, here / 2);
        covered[here / 2] += shared;
      }
      if (image.edge(above + 1) < image.edge(here + 1)) {
        above += 2;
      } else {
        here += 2;
      }
    }
  }
}

package dev.faxgrep.engine.internal.diff.change;

import static dev.faxgrep.engine.internal.diff.register.PatchPair.SIDE;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.diff.register.PatchPair;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.util.List;

/**
 * What is left of the difference between two scans, once a rescan's own faults are taken out.
 *
 * <p>The grid is worked through in blocks, each the middle of a {@link PatchPair}. On a blurred
 * image, moving every edge outwards multiplies the odds {@code ink / (1 - ink)} of each grey level
 * by about one factor, and leaves paper and solid ink as they are. So one odds ratio for a patch
 * describes how much heavier B's strokes are, and a second allows for edges that are ragged. A
 * cell's <em>excess</em> is the ink that one scan has beyond the other's, made heavier by both. It
 * is small where an edge is off by a pixel, and large where the gap of a 3 is closed. Time is
 * linear in the cells of the blocks that have ink.
 *
 * @param removed the excess of A over B
 * @param added the excess of B over A
 */
record Residual(Excess removed, Excess added) {
  /** The side of a block, in cells. The rest of its patch steadies the alignment. */
  static final int BLOCK = 20;

  private static final int MARGIN = (SIDE - BLOCK) / 2;

  /** The logarithm of the odds ratio of edges that moved by a cell, under an ink map's blur. */
  private static final double LOG_ODDS_A_CELL = 2.1;

  /** The odds ratio that is allowed for ragged edges: half a cell. */
  private static final float RAGGED = (float) Math.exp(0.5 * LOG_ODDS_A_CELL);

  /** The weight of the page's odds ratio in a patch's, about that of one short stroke. */
  private static final float PRIOR = 0.1f;

  /** The most that a patch's odds ratio differs from the page's: by 0.7 cells. */
  private static final float MAX_LOCAL = 4.5f;

  /** Compares all blocks, except for the cells of some boxes. */
  static Residual of(Aligned scans, List<Box> ignored) {
    Grid grid = scans.grid();
    PatchPair patches = scans.patches();
    float pageOdds = (float) Math.exp(LOG_ODDS_A_CELL * scans.growthLeft());
    Excess.Builder removed = new Excess.Builder(grid, ignored);
    Excess.Builder added = new Excess.Builder(grid, ignored);
    for (int top = 0; top < grid.rows(); top += BLOCK) {
      for (int left = 0; left < grid.columns(); left += BLOCK) {
        Box block = grid.inWindow(new Box(left, top, BLOCK, BLOCK));
        boolean inkA = RunAlgebra.hasInk(scans.before(), block);
        boolean inkB = RunAlgebra.hasInk(scans.after(), block);
        if (inkA || inkB) {
          patches.load(left - MARGIN, top - MARGIN);
          float odds = oddsRatio(patches.a, patches.b, pageOdds);
          subtract(patches.a, patches.b, RAGGED / odds, removed, left);
          subtract(patches.b, patches.a, RAGGED * odds, added, left);
        }
      }
      removed.endBand();
      added.endBand();
    }
    return new Residual(removed.build(), added.build());
  }

  /** The excess of B if {@code ofB}, or else of A. */
  Excess of(boolean ofB) {
    return ofB ? added : removed;
  }

  /**
   * How much heavier B's edges are than A's: Mantel and Haenszel's pooled odds ratio, over the
   * cells that are grey in both. Ink that only one scan has is grey in just one, and has no say.
   */
  private static float oddsRatio(float[] a, float[] b, float pageOdds) {
    float heavier = 0;
    float lighter = 0;
    for (int i = 0; i < a.length; i++) {
      float more = b[i] * (1 - a[i]);
      float less = a[i] * (1 - b[i]);
      heavier += more * less * more;
      lighter += more * less * less;
    }
    float root = (float) Math.sqrt(pageOdds);
    float odds = (heavier + PRIOR * root) / (lighter + PRIOR / root);
    return Math.max(pageOdds / MAX_LOCAL, Math.min(odds, pageOdds * MAX_LOCAL));
  }

  private static void subtract(
      float[] ink, float[] other, float odds, Excess.Builder out, int left) {
    float shared = 0;
    for (int y = 0; y < BLOCK; y++) {
      int i = (y + MARGIN) * SIDE + MARGIN;
      for (int x = 0; x < BLOCK; x++, i++) {
        shared += ink[i] * other[i];
        if (ink[i] > other[i]) {
          out.set(left + x, y, ink[i] - odds * other[i] / (odds * other[i] + 1 - other[i]));
        }
      }
    }
    out.endBlock(shared);
  }
}

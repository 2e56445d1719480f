package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.diff.change.Excess.Blob;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.Components;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.util.Arrays;

/**
 * A blob of excess, and how it lies to the print around it.
 *
 * @param blob the blob
 * @param added whether its ink is B's
 * @param setting what it could be mistaken for depends on this
 * @param inLine whether print is right next to it on the same rows
 * @param bold whether it is large, with ink well away from the other scan's, as no halftone has
 */
record Spot(Blob blob, boolean added, Setting setting, boolean inLine, boolean bold) {
  /** A spot of this mass, in cells, is no dust: half a square millimetre of ink. */
  static final float LARGE = 30;

  /** Ink is well away from the other scan's at this many cells, and a bold spot has this much. */
  private static final double REACH = 1.25;

  private static final double BOLD_MASS = 10;

  /** A decimal point has print this near on its own rows. */
  private static final double IN_LINE_MM = 2.2;

  /** Print this near on the same line makes a spot part of the text: a minus sign stands off. */
  private static final double BESIDE_MM = 2.5;

  /** Print this near above or below does too: an ascender rises from its letter. */
  private static final double ABOVE_MM = 0.4;

  /** A blob that is longer than this many cells is no dot or dash. */
  private static final int LONGEST_DOT = 12;

  /** The width of strokes is measured this many cells around a spot: about a letter. */
  private static final int STROKES_WITHIN = 16;

  /** How a spot lies to the print that both scans have. */
  enum Setting {
    /** On blank paper, where it may be dust. */
    ALONE,
    /** Next to print and clear of it: a decimal point, or dust. */
    BESIDE,
    /** Part of a larger shape: half of an 8, or a stroke that one scan broke. */
    JOINED
  }

  static Spot of(Blob blob, boolean added, Aligned scans) {
    Grid grid = scans.grid();
    Box near =
        Boxes.widen(blob.box(), (int) grid.across(BESIDE_MM), (int) Math.ceil(grid.down(ABOVE_MM)));
    if (!RunAlgebra.hasInk(scans.ink(!added), grid.inWindow(near))) {
      return new Spot(blob, added, Setting.ALONE, false, blob.mass() >= LARGE);
    }
    boolean clear =
        Math.max(blob.box().width(), blob.box().height()) <= LONGEST_DOT
            && isClear(blob.box(), scans.ink(added), grid);
    Box line = grid.inWindow(Boxes.widen(blob.box(), (int) grid.across(IN_LINE_MM), 0));
    return new Spot(
        blob,
        added,
        clear ? Setting.BESIDE : Setting.JOINED,
        RunAlgebra.hasInk(scans.ink(!added), line),
        blob.mass() >= LARGE && beyondReach(blob.box(), added, scans) >= BOLD_MASS);
  }

  Box box() {
    return blob.box();
  }

  float peak() {
    return blob.peak();
  }

  float mass() {
    return blob.mass();
  }

  /** The width of the strokes around it, in cells: the mean of the middle half of their runs. */
  double strokeWidth(Aligned scans) {
    RunImage ink = scans.ink(added);
    Box around =
        scans
            .grid()
            .inWindow(Boxes.widen(box(), STROKES_WITHIN, STROKES_WITHIN))
            .grow(0, ink.bounds());
    RunImage crop = ink.crop(around);
    int[] lengths = new int[crop.edgeCount() / 2];
    Arrays.setAll(lengths, run -> crop.edge(2 * run + 1) - crop.edge(2 * run));
    Arrays.sort(lengths);
    return Arrays.stream(lengths, lengths.length / 4, lengths.length * 3 / 4).average().orElse(0)
        / scans.grid().cellWidth();
  }

  /** The mass of the ink in some cells that has none of the other scan's within reach. */
  private static double beyondReach(Box cells, boolean added, Aligned scans) {
    Grid grid = scans.grid();
    Box box = grid.inWindow(cells).grow(0, scans.before().bounds());
    Box around = grid.inWindow(Boxes.widen(cells, 2, 2)).grow(0, scans.before().bounds());
    RunImage reached =
        RunAlgebra.dilate(
            scans.ink(!added).crop(around), REACH * grid.cellWidth(), REACH * grid.cellHeight());
    RunImage beyond =
        RunAlgebra.minus(
            scans.ink(added).crop(box), reached.crop(Boxes.move(box, -around.x(), -around.y())));
    return beyond.ink() / (grid.cellWidth() * grid.cellHeight());
  }

  /** Whether the piece of ink that fills most of some cells ends within two more. */
  private static boolean isClear(Box cells, RunImage ink, Grid grid) {
    Box around = grid.inWindow(Boxes.widen(cells, 2, 2)).grow(0, ink.bounds());
    Box own = Boxes.move(grid.inWindow(cells), -around.x(), -around.y());
    RunImage crop = ink.crop(around);
    Components pieces = new Components(crop);
    int[] inner = new int[crop.edgeCount() / 2];
    boolean[] leaves = new boolean[inner.length];
    int largest = 0;
    for (int y = 0; y < crop.height(); y++) {
      boolean outer = y == 0 || y == crop.height() - 1;
      for (int i = crop.rowStart(y); i < crop.rowEnd(y); i += 2) {
        int piece = pieces.first(i / 2);
        leaves[piece] |= outer || crop.edge(i) == 0 || crop.edge(i + 1) == crop.width();
        if (y >= own.y() && y < own.bottom()) {
          inner[piece] +=
              Math.max(
                  0, Math.min(crop.edge(i + 1), own.right()) - Math.max(crop.edge(i), own.x()));
        }
        largest = inner[piece] > inner[largest] ? piece : largest;
      }
    }
    return inner.length > 0 && !leaves[largest];
  }
}

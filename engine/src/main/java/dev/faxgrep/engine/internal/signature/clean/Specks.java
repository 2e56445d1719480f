package dev.faxgrep.engine.internal.signature.clean;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;

/**
 * Tells writing from the specks around it.
 *
 * <p>The longest blot gives the pen's width, and a blot several times that long is a stroke. A
 * shorter one stays only if the pen could have made it and it lies among the strokes, as the dot of
 * an i does. Time and space are linear in the runs.
 */
final class Specks {
  /** A blot is a stroke if it is at least this many pen widths long. */
  private static final double MIN_STROKE_PENS = 4;

  /** A dot covers at least this share of a square as wide as the pen. */
  private static final double MIN_DOT_SHARE = 0.6;

  /** A blot of fewer pixels is a speck however fine the pen. */
  private static final int MIN_PIXELS = 5;

  private final Blots blots;
  private final double pen;

  /** Sorts some blots, of which there is at least one. */
  Specks(Blots blots) {
    this.blots = blots;
    pen = blots.pen(blots.longest());
  }

  /** The width of the pen, in columns. */
  double pen() {
    return pen;
  }

  /** The image without its specks. */
  RunImage writing() {
    RunImage strokes = blots.keep(this::isStroke);
    return strokes
        .inkBounds()
        .map(box -> blots.keep(blot -> isStroke(blot) || isDot(blot, box)))
        .orElse(strokes);
  }

  private boolean isStroke(int blot) {
    return blots.pixels(blot) >= 2 * MIN_PIXELS && blots.size(blot) >= MIN_STROKE_PENS * pen;
  }

  private boolean isDot(int blot, Box strokes) {
    return blots.pixels(blot) >= Math.max(MIN_PIXELS, MIN_DOT_SHARE * pen * pen / blots.rowHeight)
        && strokes.sharedArea(blots.box(blot)) > 0;
  }
}

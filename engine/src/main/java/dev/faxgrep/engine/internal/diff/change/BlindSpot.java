package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;

/**
 * A part of the page where an edit could have gone unreported.
 *
 * @param cause why
 * @param box the part, in A's pixels
 */
public record BlindSpot(Cause cause, Box box) {
  /** What keeps an edit from being seen. */
  public enum Cause {
    /** Too few pixels to the inch, or to a letter. */
    COARSE,
    /** Dust, broken strokes or a halftone. */
    NOISY,
    /** A difference that is no larger than dirt may be. */
    SPECK,
    /** The edge of a sheet. */
    MARGIN
  }
}

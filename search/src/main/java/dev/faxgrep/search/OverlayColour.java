package dev.faxgrep.search;

import dev.faxgrep.engine.internal.diff.draw.Picture.Colour;

/**
 * The colours of a {@link Diff}'s overlay.
 *
 * @deprecated It serves faxgrep's own web page and gains nothing new. A program that draws changes
 *     chooses its own colour for each {@link Change.Kind}.
 */
@Deprecated
public enum OverlayColour {
  /** Grey: ink that both revisions have. */
  COMMON(Colour.COMMON),
  /** Vermilion: ink that only the earlier revision has. */
  REMOVED(Colour.REMOVED),
  /** Blue: ink that only the later revision has. */
  ADDED(Colour.ADDED);

  private final Colour colour;

  OverlayColour(Colour colour) {
    this.colour = colour;
  }

  /** The colour as 0xRRGGBB. */
  public int rgb() {
    return colour.rgb();
  }
}

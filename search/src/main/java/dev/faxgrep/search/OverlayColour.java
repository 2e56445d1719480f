package dev.faxgrep.search;

import dev.faxgrep.engine.internal.diff.draw.Picture.Colour;

/** The colours of a {@link Diff}'s overlay, for programs that draw their own to match. */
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

package dev.faxgrep.search;

/** How far a mark may be turned in a {@link Mode#SIMILAR} search. */
public enum Rotation {
  /** Upright to the page's print, however the page was fed, or a little askew. */
  NONE,
  /** By any right angle. */
  RIGHT,
  /** By any angle, as a symbol in a drawing. */
  ANY
}

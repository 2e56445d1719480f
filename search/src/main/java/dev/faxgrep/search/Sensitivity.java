package dev.faxgrep.search;

/**
 * How small a difference a {@link Diff} reports. Each is relative to the noise of the two scans.
 */
public enum Sensitivity {
  /** Only what is about as large as a whole letter, or larger: for drawings and dirty copies. */
  LOW,
  /** An edit of one character, where the scans are good enough to tell it from dirt. */
  NORMAL,
  /** Also what may well be dust or a broken stroke, for someone who will look at each. */
  HIGH
}

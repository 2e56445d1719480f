package dev.faxgrep.search;

import dev.faxgrep.engine.Box;

/**
 * A part of a page where a {@link Diff} could have missed an edit of one character.
 *
 * @param pageA the page's number in the earlier revision, from 1
 * @param pageB its number in the later revision
 * @param reason why
 * @param box the part, in the pixels of A's page; outside that page only where B shows more paper
 */
public record Caveat(int pageA, int pageB, Reason reason, Box box) {
  /** What keeps an edit from being seen. Later releases may add reasons. */
  public enum Reason {
    /**
     * One of the scans has under 180 pixels to the inch, across or down, or the print is under 8
     * points.
     */
    COARSE("the scans are too coarse, or the print too small, to show every edit of one character"),
    /** There is dust, a halftone, or strokes that one scan broke. */
    NOISY("the scans are too dirty or broken to show every edit of one character"),
    /** The scans do differ here, by no more than the dirt on them may. */
    SPECK("a speck differs, which is too small to tell from dirt"),
    /** Only one scan shows this margin, or they differ at the very edge of the sheet. */
    MARGIN("a margin was not compared, as the scans do not both show it"),
    /** A part of one page was lost from its file. */
    DAMAGED("a part was not compared, as it is lost from a damaged file");

    private final String message;

    Reason(String message) {
      this.message = message;
    }

    /** Says it to a user, as a clause in lower case. */
    public String message() {
      return message;
    }
  }
}

package dev.faxgrep.engine.internal.detect;

import dev.faxgrep.engine.Box;

/**
 * A place on a page that looks like a mark.
 *
 * @param kind 0 for a signature, 1 for a stamp and 2 for a logo
 * @param box where it is, in the page's pixels
 * @param score from 0.1 to 1; higher is surer
 */
public record Detected(int kind, Box box, float score) {
  /** Whether it is taken for a signature. */
  public boolean isSignature() {
    return kind == 0;
  }

  /** Whether it is taken for a stamp. */
  public boolean isStamp() {
    return kind == 1;
  }

  /** Whether it is more likely to be a mark than not. The trainer sets the scores to that end. */
  public boolean confident() {
    return score >= 0.5;
  }
}

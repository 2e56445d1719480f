package dev.faxgrep.search;

import java.io.Serializable;

/**
 * What is wrong with a file.
 *
 * @param file its path
 * @param cause what is wrong, and what to do where that is known
 * @param skipped whether nothing of it could be read, rather than that it is damaged in part
 */
public record Problem(String file, String cause, boolean skipped) implements Serializable {
  /** A line for the user. */
  @Override
  public String toString() {
    boolean saysSo = cause.contains("damaged: ");
    return file + (skipped ? ": skipped: " : saysSo ? ": " : ": damaged: ") + cause;
  }
}

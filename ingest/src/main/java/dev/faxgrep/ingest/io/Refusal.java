package dev.faxgrep.ingest.io;

import java.io.IOException;

/** A reader's own verdict on its input, worded for the user; {@code ScanFile} adds the name. */
public final class Refusal extends IOException {
  private static final long serialVersionUID = 1L;
  private static final String RESTORE = "; restore the file or scan it again";

  /** A refusal that gives the cause and what to do. */
  public Refusal(String reason) {
    super(reason);
  }

  /** The refusal of a file whose bytes make no sense. */
  public static Refusal damaged(String what) {
    return new Refusal("damaged: " + what + RESTORE);
  }

  /** The refusal of a file that ends early. */
  public static Refusal truncated(String what) {
    return new Refusal("truncated: " + what + RESTORE);
  }
}

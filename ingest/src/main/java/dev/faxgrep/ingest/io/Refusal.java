package dev.faxgrep.ingest.io;

import dev.faxgrep.ingest.ScanFile;
import java.io.IOException;

/** A reader's own verdict on its input, worded for the user; {@link ScanFile} adds the name. */
public final class Refusal extends IOException {
  private static final long serialVersionUID = 1L;
  private static final String RESTORE = "; restore the file or scan it again";

  public Refusal(String reason) {
    super(reason);
  }

  public static Refusal damaged(String what) {
    return new Refusal("damaged: " + what + RESTORE);
  }

  public static Refusal truncated(String what) {
    return new Refusal("truncated: " + what + RESTORE);
  }
}

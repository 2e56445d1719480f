package dev.faxgrep.search;

import java.io.IOException;

/** Content that gives no page. The message names the file, the cause and what to do. */
public final class UnreadableScanException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean notAScan;

  UnreadableScanException(IOException cause, boolean notAScan) {
    super(cause.getMessage(), cause);
    this.notAScan = notAScan;
  }

  /** Whether the content is of no known kind, rather than a scan that is damaged or too large. */
  public boolean notAScan() {
    return notAScan;
  }
}

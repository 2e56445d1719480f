package dev.faxgrep.ingest.page;

import java.io.IOException;
import java.io.OutputStream;

/**
 * A file inside another: an entry of an archive, a message, or an attachment.
 *
 * @param name what its container calls it, folders included
 * @param size its length unpacked, or {@link #UNKNOWN_SIZE}
 * @param content its bytes, to be had while its container is open
 */
public record Member(String name, long size, Content content) {
  /** The size of a member whose container does not state it. */
  public static final long UNKNOWN_SIZE = -1;

  /** Unpacks a member. */
  @FunctionalInterface
  public interface Content {
    /** Writes all the bytes, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }
}

package dev.faxgrep.index.format;

import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * What decided a file's pages besides its own bytes. Stored as two variable-length integers, in a
 * doc value of its own so that a {@link FileRecord}'s bytes stay as the first release wrote them.
 *
 * @param version that of the readers which decoded it
 * @param text a digest of the size and time of the text file beside it, or 0 if there was none
 */
public record Reading(int version, long text) {
  /** The doc value that holds it. */
  public static final String FIELD = "reading";

  /** The reading of a file that has no such doc value. */
  public static final Reading FIRST_RELEASE = new Reading(0, 0);

  /** The bytes to store. */
  public byte[] encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeVInt(version);
    out.writeZLong(text);
    return out.toArrayCopy();
  }

  /** Reads what {@link #encode} wrote. */
  public static Reading decode(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    return new Reading(in.readVInt(), in.readZLong());
  }
}

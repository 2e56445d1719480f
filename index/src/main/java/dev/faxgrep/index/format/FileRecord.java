package dev.faxgrep.index.format;

import dev.faxgrep.ingest.ReaderVersion;
import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What the catalogue knows of a source file. Stored as its components in order: strings and
 * variable-length integers as Lucene writes them, a byte for the flag, the problem only if there is
 * one. The reading has a doc value of its own.
 *
 * @param key what tells the file from all others, however its path is spelt
 * @param name the absolute path that users see
 * @param size its length in bytes when it was read
 * @param modified its time of change then, in microseconds since 1970; for a member, a digest of
 *     its bytes; or {@link #READ_AGAIN}
 * @param pages how many of its own pages the catalogue holds. A member has a record of its own.
 * @param skipped whether it could not be read; any pages are then from an earlier reading
 * @param problem why it was skipped, or what in it is damaged
 * @param reading what else decided its pages
 */
public record FileRecord(
    String key,
    String name,
    long size,
    long modified,
    int pages,
    boolean skipped,
    @Nullable String problem,
    Reading reading) {

  /** No file's time of change, so that the next run tries the file again. */
  public static final long READ_AGAIN = Long.MIN_VALUE;

  /** Whether it is a sound archive or message, which has no page and is not counted as a file. */
  public boolean isPlainBox() {
    return pages == 0 && problem == null;
  }

  /** Whether today's readers are likely to make other pages of it than those held. */
  public boolean seemsOutdated() {
    return pages > 0
        && reading.version() < ReaderVersion.CURRENT
        && (problem != null || !ReaderVersion.seemsUnaffected(name, reading.version()));
  }

  /** This record with another time and reading. */
  public FileRecord with(long newModified, Reading newReading) {
    return new FileRecord(key, name, size, newModified, pages, skipped, problem, newReading);
  }

  public byte[] encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeString(key);
    out.writeString(name);
    out.writeVLong(size);
    out.writeZLong(modified);
    out.writeVInt(pages);
    out.writeByte((byte) (skipped ? 1 : 0));
    if (problem != null) {
      out.writeString(problem);
    }
    return out.toArrayCopy();
  }

  public static FileRecord decode(BytesRef bytes, Reading reading) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    return new FileRecord(
        in.readString(),
        in.readString(),
        in.readVLong(),
        in.readZLong(),
        in.readVInt(),
        in.readByte() != 0,
        in.eof() ? null : in.readString(),
        reading);
  }
}

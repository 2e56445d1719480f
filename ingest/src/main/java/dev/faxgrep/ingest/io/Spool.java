package dev.faxgrep.ingest.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Takes a bounded amount of decoded data, to be read back as a {@link ByteSource}. What does not
 * fit in memory goes to a temporary file that only its owner can read and that is deleted on
 * closing.
 */
public final class Spool extends OutputStream {
  /** Something that writes to a spool. */
  public interface Writer {
    /** Writes all that there is. */
    void write() throws IOException;
  }

  /** Stops a writer that has given enough. Unchecked, as PDFBox's filters swallow the others. */
  private static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long room;
  private long size;

  /** A spool that takes so many bytes. */
  public Spool(long room) {
    this.room = room;
  }

  /** Runs a writer until it ends or the spool is full. */
  public void fill(Writer writer) throws IOException {
    try {
      writer.write();
    } catch (Full e) {
      room = 0;
    }
  }

  /** The bytes taken so far. */
  public long size() {
    return size;
  }

  /** Whether no room is left. */
  public boolean isFull() {
    return room == 0;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Watchdog.checkpoint();
    int taken = (int) Math.min(length, room);
    buffer.write(bytes, offset, taken);
    room -= taken;
    size += taken;
    if (buffer.size() >= Math.min(Memory.share() / 4, 1 << 25)) {
      spill();
    }
    if (taken < length) {
      throw new Full();
    }
  }

  private void spill() throws IOException {
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("faxgrep", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      buffer.writeTo(Channels.newOutputStream(file));
      buffer.reset();
    } catch (IOException e) {
      throw new Refusal("too large for the temporary folder (" + e.getMessage() + "); make room");
    }
  }

  /** Hands over the data. The caller closes the source. */
  public ByteSource toSource() throws IOException {
    FileChannel spilled = file;
    if (spilled == null) {
      return new ByteSource(buffer.toByteArray());
    }
    spill();
    file = null;
    return new ByteSource(spilled);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}

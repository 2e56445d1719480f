package dev.faxgrep.ingest.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or an upload, read at any position through a window. For one thread. */
public final class ByteSource implements Closeable {
  private static final int WINDOW = 1 << 16;

  private final @Nullable FileChannel channel;
  private final long size;
  private final byte[] window;
  private long windowStart;
  private int windowLength;

  public ByteSource(byte[] content) {
    channel = null;
    size = content.length;
    window = content;
    windowLength = content.length;
  }

  public ByteSource(FileChannel channel) throws IOException {
    this.channel = channel;
    size = channel.size();
    window = new byte[(int) Math.min(size, WINDOW)];
  }

  public long size() {
    return size;
  }

  /** The unsigned byte at a position, or -1 outside the file. */
  public int at(long position) throws IOException {
    if (position < 0 || position >= size) {
      return -1;
    }
    slideTo(position);
    return window[(int) (position - windowStart)] & 0xff;
  }

  /** Copies up to {@code length} bytes, fewer only at the end of the file, and counts them. */
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    Watchdog.checkpoint();
    int wanted = available(position, length);
    for (int done = 0; done < wanted; ) {
      slideTo(position + done);
      int from = (int) (position + done - windowStart);
      int count = Math.min(wanted - done, windowLength - from);
      System.arraycopy(window, from, into, offset + done, count);
      done += count;
    }
    return wanted;
  }

  /** As many of the {@code length} bytes at a position as the file holds. */
  public byte[] read(long position, int length) throws IOException {
    byte[] bytes = new byte[available(position, length)];
    read(position, bytes, 0, bytes.length);
    return bytes;
  }

  private int available(long position, int length) {
    return position < 0 ? 0 : (int) Math.max(0, Math.min(length, size - position));
  }

  private void slideTo(long position) throws IOException {
    if (channel == null || (position >= windowStart && position < windowStart + windowLength)) {
      return;
    }
    windowLength = 0;
    windowStart = position - position % WINDOW;
    ByteBuffer buffer = ByteBuffer.wrap(window, 0, available(windowStart, window.length));
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, windowStart + buffer.position()) < 0) {
        throw new EOFException("the file shrank while it was read");
      }
    }
    windowLength = buffer.position();
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}

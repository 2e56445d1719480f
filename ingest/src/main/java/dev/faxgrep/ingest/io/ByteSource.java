package dev.faxgrep.ingest.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or an upload, read at any position through a window. For one thread. */
public final class ByteSource implements Closeable {
  /** Bytes read at once: one read serves most faxes whole. */
  private static final int WINDOW = 1 << 16;

  private final @Nullable FileChannel channel;
  private final boolean ownsChannel;
  private final long size;
  private final byte[] window;
  private long windowStart;
  private int windowLength;

  /** Reads an array, which must not change meanwhile. */
  public ByteSource(byte[] content) {
    channel = null;
    ownsChannel = false;
    size = content.length;
    window = content;
    windowLength = content.length;
  }

  /** Reads a channel, and closes it in the end. */
  public ByteSource(FileChannel channel) throws IOException {
    this(channel, channel.size(), true);
  }

  private ByteSource(FileChannel channel, long size, boolean ownsChannel) {
    this.channel = channel;
    this.ownsChannel = ownsChannel;
    this.size = size;
    window = new byte[(int) Math.min(size, WINDOW)];
  }

  /** Reads a regular file. */
  public static ByteSource open(Path file) throws IOException {
    // Opening a pipe would wait for ever.
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      String what = attributes.isDirectory() ? "a folder" : "a pipe or device";
      throw new Refusal("is " + what + ", not a file; name an image or a PDF");
    }
    return new ByteSource(FileChannel.open(file));
  }

  /** The same bytes for another thread, until this source is closed. Any thread may ask. */
  public ByteSource view() {
    return channel == null ? new ByteSource(window) : new ByteSource(channel, size, false);
  }

  /**
   * The file that the bytes lie in, unless they are in memory. Its position is free for any use.
   */
  public @Nullable FileChannel channel() {
    return channel;
  }

  /** The number of bytes. */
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

  /** A stream of the {@code length} bytes at a position. It need not be closed. */
  public InputStream stream(long position, long length) {
    long end = Math.min(size, position + length);
    return new InputStream() {
      private long next = position;

      @Override
      public int read() throws IOException {
        return next < end ? at(next++) : -1;
      }

      @Override
      public int read(byte[] into, int offset, int most) throws IOException {
        int count = ByteSource.this.read(next, into, offset, (int) Math.min(most, end - next));
        next += count;
        return count == 0 && most > 0 ? -1 : count;
      }
    };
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
    if (channel != null && ownsChannel) {
      channel.close();
    }
  }
}

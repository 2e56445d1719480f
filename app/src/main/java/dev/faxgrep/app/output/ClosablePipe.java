package dev.faxgrep.app.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/**
 * A stream whose reader may leave early, as {@code head} does. What is written after that is
 * dropped, so that a command still does all its work and exits with its true status. Any other
 * failure, such as a full disk, is thrown.
 */
final class ClosablePipe extends OutputStream {
  private final OutputStream out;
  private volatile boolean closed;

  ClosablePipe(OutputStream out) {
    this.out = out;
  }

  /** Whether a write has found the reader gone. */
  boolean isClosed() {
    return closed;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (closed) {
      return;
    }
    try {
      out.write(bytes, offset, length);
      out.flush();
    } catch (IOException e) {
      if (!isBrokenPipe(e)) {
        throw e;
      }
      closed = true;
    }
  }

  /**
   * Java gives no error number, only words in the user's language: so break a pipe, and compare.
   */
  private static boolean isBrokenPipe(IOException failure) throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (Pipe.SinkChannel sink = pipe.sink()) {
      sink.write(ByteBuffer.allocate(1));
      return false;
    } catch (IOException broken) {
      return Objects.equals(broken.getMessage(), failure.getMessage());
    }
  }
}

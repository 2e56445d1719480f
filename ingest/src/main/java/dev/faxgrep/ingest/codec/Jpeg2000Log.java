package dev.faxgrep.ingest.codec;

import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import jj2000.j2k.util.FacilityManager;
import jj2000.j2k.util.MsgLogger;

/**
 * Takes the messages that the JPEG 2000 decoder would print. No other class names that library, so
 * all else works without its jar.
 */
final class Jpeg2000Log implements MsgLogger {
  private static final ThreadLocal<Consumer<String>> LISTENER =
      ThreadLocal.withInitial(() -> message -> {});

  private Jpeg2000Log() {}

  static void install() {
    FacilityManager.registerMsgLogger(null, new Jpeg2000Log());
  }

  /** A stream whose end the decoder cannot catch: it would print a stack trace and then fail. */
  static SourceImageStream quietAtEnd(ByteSource source) {
    return new SourceImageStream(source, Map.of()) {
      @Override
      public void readFully(byte[] into, int offset, int length) {
        try {
          super.readFully(into, offset, length);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** Hands this thread's messages to a listener, until {@link #stopListening}. */
  static void listen(Consumer<String> listener) {
    LISTENER.set(listener);
  }

  static void stopListening() {
    LISTENER.remove();
  }

  @Override
  public void printmsg(int severity, String message) {
    LISTENER.get().accept(message);
  }

  @Override
  public void println(String message, int firstIndent, int indent) {}

  @Override
  public void flush() {}
}

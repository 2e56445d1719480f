package dev.faxgrep.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import org.apache.hadoop.security.AccessControlException;

/** Repeats a call to a file system, which may fail for a moment. */
final class Retry {
  /** A call that is safe to repeat. */
  @FunctionalInterface
  interface Call<T> {
    T run() throws IOException;
  }

  /** With the pauses this rides out a blip of two seconds. Hadoop's clients retry too, inside. */
  private static final int ATTEMPTS = 4;

  private static final long FIRST_PAUSE_MILLIS = 300;

  private Retry() {}

  /** The call's result, or its last failure. A missing or forbidden file is not tried again. */
  static <T> T call(Call<T> call) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return call.run();
      } catch (FileNotFoundException | AccessDeniedException | AccessControlException lasting) {
        throw lasting;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
        pause(FIRST_PAUSE_MILLIS << (attempt - 1));
      }
    }
  }

  private static void pause(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the task was stopped");
    }
  }
}

package dev.faxgrep.ingest.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Shares half of the heap among the threads that work on bitmaps, however many they are. */
public final class Memory implements AutoCloseable {
  private static final long HEAP = Math.min(Runtime.getRuntime().maxMemory(), 1L << 40);
  private static final Semaphore MEGABYTES = new Semaphore((int) ((HEAP / 2) >> 20), true);

  private final int held;

  private Memory(int held) {
    this.held = held;
  }

  /** The bytes that one bitmap may fill; a larger image is worked through in bands. */
  public static long share() {
    return Math.min(HEAP / 8, 256L << 20);
  }

  /** Waits for room to binarise an image, but not for ever: a holder may be stuck in a library. */
  public static Memory reserve(long pixels) throws IOException {
    int wanted = (int) (Math.min(5 * pixels, 3 * share()) >> 20);
    try {
      return new Memory(
          wanted > 0 && MEGABYTES.tryAcquire(wanted, 1, TimeUnit.MINUTES) ? wanted : 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  @Override
  public void close() {
    MEGABYTES.release(held);
  }
}

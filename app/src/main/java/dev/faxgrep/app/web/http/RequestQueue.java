package dev.faxgrep.app.web.http;

import io.javalin.http.GatewayTimeoutResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Lets a few requests work at once, and keeps a bounded line of others, first come first served.
 * One whose client has gone leaves the line, or is told to stop.
 */
public final class RequestQueue {
  /** What a request does once it is let in. */
  @FunctionalInterface
  public interface Work<T> {
    /** Does the work, and may throw a {@link CancellationException} once {@code stop} is true. */
    T run(BooleanSupplier stop) throws IOException;
  }

  private static final long LOOK_EVERY_MILLIS = 100;

  private final int mostRunning;
  private final int mostWaiting;
  private final Duration time;
  private final Deque<Object> line = new ArrayDeque<>();
  private int running;

  /** A queue at which a request may wait for so much time, and then work for as long. */
  public RequestQueue(int mostRunning, int mostWaiting, Duration time) {
    this.mostRunning = mostRunning;
    this.mostWaiting = mostWaiting;
    this.time = time;
  }

  /**
   * Does some work in its turn, on the calling thread.
   *
   * @throws CancellationException if it was abandoned
   */
  public <T> T pass(BooleanSupplier abandoned, Work<T> work) throws IOException {
    enter(abandoned);
    BooleanSupplier late = deadline();
    try {
      return work.run(() -> late.getAsBoolean() || abandoned.getAsBoolean());
    } catch (CancellationException e) {
      if (!late.getAsBoolean()) {
        throw e;
      }
      throw new GatewayTimeoutResponse(
          "the query was stopped at the limit of %s s; search fewer paths, or with a lower error budget"
              .formatted(time.toSeconds()));
    } finally {
      leave();
    }
  }

  public synchronized int running() {
    return running;
  }

  public synchronized int waiting() {
    return line.size();
  }

  private BooleanSupplier deadline() {
    long end = System.nanoTime() + time.toNanos();
    return () -> System.nanoTime() - end >= 0;
  }

  private synchronized void enter(BooleanSupplier abandoned) {
    if (running + line.size() >= mostRunning + mostWaiting) {
      throw busy();
    }
    BooleanSupplier late = deadline();
    Object place = new Object();
    line.add(place);
    try {
      while (running == mostRunning || !place.equals(line.peek())) {
        if (late.getAsBoolean()) {
          throw busy();
        }
        wait(LOOK_EVERY_MILLIS);
        if (abandoned.getAsBoolean()) {
          throw new CancellationException();
        }
      }
      running++;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      line.remove(place);
      notifyAll();
    }
  }

  private synchronized void leave() {
    running--;
    notifyAll();
  }

  private ServiceUnavailableResponse busy() {
    return new ServiceUnavailableResponse(
        "the server is busy: it works on %s such requests at once, and %s more may wait; try again shortly"
            .formatted(mostRunning, mostWaiting));
  }
}

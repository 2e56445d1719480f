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
 *
 * <p>Slow requests get half of the places at most, and quick ones overtake those that wait for that
 * reason. So no number of slow requests keeps a quick one waiting.
 */
public final class RequestQueue {
  /** What a request does once it is let in. */
  @FunctionalInterface
  public interface Work<T> {
    /** Does the work, and may throw a {@link CancellationException} once {@code stop} is true. */
    T run(BooleanSupplier stop) throws IOException;
  }

  /** One request's place in line. Not a record: two are never equal. */
  private static final class Ticket {
    final boolean slow;

    Ticket(boolean slow) {
      this.slow = slow;
    }
  }

  /** How soon a waiting request notices that its client has gone. */
  private static final long LOOK_EVERY_MILLIS = 100;

  private final int mostRunning;
  private final int mostSlow;
  private final int mostWaiting;
  private final Duration time;
  private final Deque<Ticket> line = new ArrayDeque<>();
  private int running;
  private int runningSlow;

  /** A queue at which a request may wait for so much time, and then work for as long. */
  public RequestQueue(int mostRunning, int mostWaiting, Duration time) {
    this.mostRunning = mostRunning;
    this.mostSlow = Math.max(mostRunning / 2, 1);
    this.mostWaiting = mostWaiting;
    this.time = time;
  }

  /**
   * Does some work in its turn, on the calling thread.
   *
   * @throws CancellationException if it was abandoned
   */
  public <T> T pass(BooleanSupplier abandoned, Work<T> work) throws IOException {
    return pass(false, abandoned, work);
  }

  /**
   * As {@link #pass(BooleanSupplier, Work)}, for work that may be slow, as reading every page is.
   */
  public <T> T pass(boolean slow, BooleanSupplier abandoned, Work<T> work) throws IOException {
    enter(new Ticket(slow), abandoned);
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
      leave(slow);
    }
  }

  /** The requests at work. */
  public synchronized int running() {
    return running;
  }

  /** The requests in line. */
  public synchronized int waiting() {
    return line.size();
  }

  private BooleanSupplier deadline() {
    long end = System.nanoTime() + time.toNanos();
    return () -> System.nanoTime() - end >= 0;
  }

  private synchronized void enter(Ticket ticket, BooleanSupplier abandoned) {
    BooleanSupplier late = deadline();
    line.add(ticket);
    try {
      if (!mayStart(ticket) && isOverfull(ticket)) {
        throw busy();
      }
      while (!mayStart(ticket)) {
        if (late.getAsBoolean()) {
          throw busy();
        }
        wait(LOOK_EVERY_MILLIS);
        if (abandoned.getAsBoolean()) {
          throw new CancellationException();
        }
      }
      running++;
      runningSlow += ticket.slow ? 1 : 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      line.remove(ticket);
      notifyAll();
    }
  }

  /**
   * Whether the line, with this ticket in it, is too long. A quick one counts only its own kind.
   */
  private boolean isOverfull(Ticket ticket) {
    int free = Math.min(mostRunning - running, ticket.slow ? mostSlow - runningSlow : mostRunning);
    return line.stream().filter(other -> ticket.slow || !other.slow).count() > mostWaiting + free;
  }

  /** Whether a place is free, and this is the first in line that may take it. */
  private boolean mayStart(Ticket ticket) {
    for (Ticket first : line) {
      if (!first.slow || runningSlow < mostSlow) {
        return first.equals(ticket) && running < mostRunning;
      }
    }
    return false;
  }

  private synchronized void leave(boolean slow) {
    running--;
    runningSlow -= slow ? 1 : 0;
    notifyAll();
  }

  private ServiceUnavailableResponse busy() {
    return new ServiceUnavailableResponse(
        "the server is busy: it works on %s such requests at once, and %s more may wait; try again shortly"
            .formatted(mostRunning, mostWaiting));
  }
}

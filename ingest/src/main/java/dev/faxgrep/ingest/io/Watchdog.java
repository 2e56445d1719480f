package dev.faxgrep.ingest.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Holds the work on one file to its time limits. Each step runs on a thread of its own while the
 * caller waits, so a library that hangs, or throws an {@link Error}, costs only that file.
 */
public final class Watchdog {
  private static final ExecutorService WORKERS = Executors.newCachedThreadPool(Watchdog::newWorker);
  private static final ReadWriteLock HEAP = new ReentrantReadWriteLock();

  private final Limits limits;
  private long spentNanos;
  private boolean abandoned;

  /** A watchdog for one file, and one thread at a time. */
  public Watchdog(Limits limits) {
    this.limits = limits;
  }

  private static Thread newWorker(Runnable work) {
    Thread thread = new Thread(work, "faxgrep-decoder");
    thread.setDaemon(true);
    return thread;
  }

  /** Ends a step that was given up. Unchecked, as libraries swallow an {@link IOException}. */
  public static void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** Whether a step was given up, and may still be using the file's reader. */
  public boolean abandoned() {
    return abandoned;
  }

  /**
   * Runs a step.
   *
   * @throws ExecutionException around whatever the step threw, or the refusal of a late one
   * @throws InterruptedIOException if the caller was interrupted, which is no fault of the file
   */
  public <T> T run(Callable<T> step) throws ExecutionException, InterruptedIOException {
    try {
      return run(step, HEAP.readLock());
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof OutOfMemoryError)) {
        throw e;
      }
      // Other files may have held the memory: try once more with none of them at work.
      return run(step, HEAP.writeLock());
    }
  }

  private <T> T run(Callable<T> step, Lock lock) throws ExecutionException, InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("reading was interrupted");
    }
    long left = Math.min(limits.pageTime().toNanos(), limits.fileTime().toNanos() - spentNanos);
    if (abandoned || left <= 0) {
      throw tooSlow();
    }
    lock.lock();
    long start = System.nanoTime();
    try {
      return await(WORKERS.submit(step), left);
    } finally {
      spentNanos += System.nanoTime() - start;
      lock.unlock();
    }
  }

  private <T> T await(Future<T> result, long nanos)
      throws ExecutionException, InterruptedIOException {
    try {
      return result.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw tooSlow();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading was interrupted");
    } finally {
      abandoned = result.cancel(true);
    }
  }

  private ExecutionException tooSlow() {
    return new ExecutionException(
        new Refusal(
            "too slow: past the limit of %s a page and %s a file; split it or save it again"
                .formatted(spell(limits.pageTime()), spell(limits.fileTime()))));
  }

  private static String spell(Duration time) {
    return time.toMinutes() >= 2 ? time.toMinutes() + " minutes" : time.toMillis() / 1000.0 + " s";
  }
}

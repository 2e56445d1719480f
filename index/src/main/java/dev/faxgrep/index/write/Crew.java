package dev.faxgrep.index.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Spreads loops over spare cores, such as those that have no file of their own to index. A loop
 * starts on its caller's thread alone, and takes on a helper whenever a core is spare and enough is
 * left to do. Loops may be nested. Safe to share between threads.
 *
 * <p>No thread is ever interrupted: that would close the file channels which Lucene shares.
 */
public final class Crew {
  /** One thread's part in a loop. */
  @FunctionalInterface
  public interface Task extends Closeable {
    /** Does the work for one index, and says whether the loop should go on. */
    boolean run(int index) throws IOException;

    @Override
    default void close() throws IOException {}
  }

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "faxgrep-worker");
            thread.setDaemon(true);
            return thread;
          });

  /** Falls below 0 for a while if a thread that lent its core resumes before it is given back. */
  private final AtomicInteger spare;

  /** A crew whose cores are all at work, for now. */
  public Crew() {
    this(0);
  }

  /** A crew with so many cores to spare, beside that of its caller. */
  public Crew(int spareCores) {
    spare = new AtomicInteger(spareCores);
  }

  /** Says that a thread has run out of work for good. */
  public void addSpareCore() {
    spare.incrementAndGet();
  }

  /**
   * Runs a task for each index below {@code count}, handed out in rising order. The first failure
   * ends the loop, and is thrown once all threads have left it.
   *
   * @param worthHelp the indexes that must be left for each thread, for another to be started
   * @param own the caller's task
   * @param helpers makes a helper's task, or gives null if there can be no more helpers
   * @return false if a task ended the loop
   */
  public boolean forEach(int count, int worthHelp, Task own, IOSupplier<@Nullable Task> helpers)
      throws IOException {
    Loop loop = new Loop(count, worthHelp, helpers);
    loop.work(() -> own);
    if (loop.threads.getUnarrivedParties() > 1) {
      spare.incrementAndGet();
      loop.threads.arriveAndAwaitAdvance();
      spare.decrementAndGet();
    }
    Throwable failure = loop.failure.get();
    if (failure != null) {
      throw IOUtils.rethrowAlways(failure);
    }
    return !loop.ended;
  }

  private final class Loop {
    final Phaser threads = new Phaser(1);
    final AtomicInteger next = new AtomicInteger();
    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    final int count;
    final int worthHelp;
    final IOSupplier<@Nullable Task> helpers;
    volatile boolean ended;
    volatile boolean closedToHelpers;

    Loop(int count, int worthHelp, IOSupplier<@Nullable Task> helpers) {
      this.count = count;
      this.worthHelp = worthHelp;
      this.helpers = helpers;
    }

    void work(IOSupplier<@Nullable Task> start) {
      try (Task task = start.get()) {
        if (task == null) {
          closedToHelpers = true;
          return;
        }
        for (int i = next.getAndIncrement(); i < count && !ended; i = next.getAndIncrement()) {
          recruit();
          if (!task.run(i)) {
            ended = true;
          }
        }
      } catch (IOException | RuntimeException | Error e) {
        failure.compareAndSet(null, e);
        ended = true;
      }
    }

    private void recruit() {
      while (!closedToHelpers
          && count - next.get() >= (long) worthHelp * threads.getRegisteredParties()
          && spare.getAndUpdate(cores -> cores > 0 ? cores - 1 : cores) > 0) {
        threads.register();
        try {
          POOL.execute(this::help);
        } catch (OutOfMemoryError noMoreThreads) {
          closedToHelpers = true;
          leave();
        }
      }
    }

    private void help() {
      work(helpers);
      leave();
    }

    private void leave() {
      spare.incrementAndGet();
      threads.arriveAndDeregister();
    }
  }
}

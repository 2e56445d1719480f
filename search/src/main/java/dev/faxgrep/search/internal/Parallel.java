package dev.faxgrep.search.internal;

import dev.faxgrep.index.write.Crew;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Runs loops on a {@link Crew} of so many threads, of which the caller's is one. The first failure
 * stops the others at their next step, and is thrown as it is once all have ended.
 */
public final class Parallel {
  /** One step of a thread's work. */
  @FunctionalInterface
  public interface Step {
    /** Does the step, and says whether there may be more to do. */
    boolean run() throws IOException;
  }

  /** The work for one of several numbered items. */
  @FunctionalInterface
  public interface Task {
    /** Does the work for the item at {@code index}. */
    void run(int index) throws IOException;
  }

  private Parallel() {}

  /** Checks a number of threads that a user gave. */
  public static int checkThreads(int threads) {
    if (threads < 1 || threads > 1024) {
      throw new IllegalArgumentException("threads must be from 1 to 1024, not " + threads);
    }
    return threads;
  }

  /**
   * Runs a task for each index below {@code count}, handed out in rising order.
   *
   * @param tasks is asked once by each thread, so a task may keep buffers
   */
  public static void forEach(int threads, int count, Supplier<Task> tasks) throws IOException {
    if (count > 0) {
      new Crew(Math.min(threads, count) - 1)
          .forEach(count, 0, steps(tasks.get()), () -> steps(tasks.get()));
    }
  }

  private static Crew.Task steps(Task task) {
    return index -> {
      task.run(index);
      return true;
    };
  }

  /** Has each thread take a step from {@code steps}, and repeat it until it returns false. */
  public static void repeat(int threads, Supplier<Step> steps) throws IOException {
    AtomicBoolean failed = new AtomicBoolean();
    Task repeating =
        thread -> {
          boolean more = true;
          try {
            Step step = steps.get();
            while (more && !failed.get()) {
              more = step.run();
            }
          } finally {
            failed.compareAndSet(false, more);
          }
        };
    forEach(threads, threads, () -> repeating);
  }
}

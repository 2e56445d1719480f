package dev.faxgrep.search.internal.discover;

import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.context.SearchSettings;
import java.io.IOException;
import java.util.concurrent.CancellationException;

/**
 * One discovery: what it reads, and who follows it.
 *
 * @param settings of a similar search, with the threads and the test for cancellation
 */
public record Job(CatalogueReader reader, SearchSettings settings, Discovery.Progress progress) {
  /** A thread's work on one item. */
  @FunctionalInterface
  public interface Task {
    /** Does the work for the item at {@code index}, with this thread's cursor. */
    void run(PageCursor cursor, int index) throws IOException;
  }

  /** Runs a task for each index below {@code count} on all threads, as one step of the progress. */
  public void forEach(String step, int count, Task task) throws IOException {
    int[] done = {0};
    progress.report(step, 0, count);
    Parallel.forEach(
        settings.threads,
        count,
        () -> {
          PageCursor cursor = reader.cursor();
          return index -> {
            if (settings.cancelled.getAsBoolean()) {
              throw new CancellationException("the discovery was cancelled");
            }
            task.run(cursor, index);
            synchronized (done) {
              progress.report(step, ++done[0], count);
            }
          };
        });
  }
}

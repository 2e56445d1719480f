package dev.faxgrep.search.internal.similar;

import dev.faxgrep.index.read.MarkIndex;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.function.Supplier;

/**
 * What all stages of one similar search share.
 *
 * @param context has the catalogue and the threads
 * @param parameters tune the stages
 * @param work counts what they do
 */
record Run(SearchContext context, Parameters parameters, Work work) {
  MarkIndex marks() {
    return context.reader().marks();
  }

  /** A cursor for one thread. */
  PageCursor cursor() {
    return context.reader().cursor();
  }

  /** Runs a task for each index below {@code count}. Each thread asks for a task of its own. */
  void forEach(int count, Supplier<Parallel.Task> tasks) throws IOException {
    context.forEach(count, tasks);
  }
}

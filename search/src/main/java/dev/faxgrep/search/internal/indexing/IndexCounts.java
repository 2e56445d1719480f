package dev.faxgrep.search.internal.indexing;

import dev.faxgrep.index.write.FileIndexer;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.search.IndexSummary;
import dev.faxgrep.search.Problem;
import java.util.function.Consumer;

/** Counts what a pass of indexing does, and reports its problems one at a time. Thread-safe. */
final class IndexCounts {
  private final Consumer<Problem> problems;
  private long files;
  private long pages;
  private long binarised;
  private long rendered;
  private long unchanged;
  private long ignored;
  private long pruned;
  private long skipped;
  private long damaged;

  IndexCounts(Consumer<Problem> problems) {
    this.problems = problems;
  }

  synchronized void read(FileIndexer file) {
    files++;
    binarised += file.pages(Origin.BINARISED);
    rendered += file.pages(Origin.RENDERED);
    for (Origin origin : Origin.values()) {
      pages += file.pages(origin);
    }
  }

  synchronized void unchanged() {
    unchanged++;
  }

  synchronized void ignored() {
    ignored++;
  }

  synchronized void pruned() {
    pruned++;
  }

  synchronized void problem(Problem problem) {
    skipped += problem.skipped() ? 1 : 0;
    damaged += problem.skipped() ? 0 : 1;
    problems.accept(problem);
  }

  synchronized IndexSummary summary() {
    return new IndexSummary(
        files, pages, binarised, rendered, unchanged, ignored, pruned, skipped, damaged);
  }
}

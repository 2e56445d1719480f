package dev.faxgrep.search.internal.indexing;

import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.search.IndexSummary;
import dev.faxgrep.search.Problem;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts what a pass of indexing does, and reports its problems one at a time. Thread-safe. */
final class IndexCounts {
  private static final Pattern EXTENSION = Pattern.compile("\\.\\p{Alpha}\\w{0,7}$");

  private final Consumer<Problem> problems;
  private final Map<String, Long> ignoredKinds = new HashMap<>();
  private long files;
  private long pages;
  private long binarised;
  private long rendered;
  private long unchanged;
  private long ignored;
  private long pruned;
  private long skipped;
  private long damaged;
  private long moved;
  private String lastFile = "";

  IndexCounts(Consumer<Problem> problems) {
    this.problems = problems;
  }

  synchronized void read(Map<Origin, Integer> origins) {
    files++;
    binarised += origins.getOrDefault(Origin.BINARISED, 0);
    rendered += origins.getOrDefault(Origin.RENDERED, 0);
    pages += origins.values().stream().mapToInt(Integer::intValue).sum();
  }

  synchronized void unchanged() {
    unchanged++;
  }

  synchronized void moved() {
    moved++;
  }

  synchronized void ignored(String name) {
    Matcher extension = EXTENSION.matcher(name);
    ignoredKinds.merge(
        extension.find() ? extension.group().toLowerCase(Locale.ROOT) : "", 1L, Long::sum);
    ignored++;
  }

  synchronized void pruned() {
    pruned++;
  }

  synchronized void problem(Problem problem) {
    skipped += problem.skipped() ? 1 : 0;
    // A load file's bad rows come one after another, and it is one file.
    damaged += problem.skipped() || problem.file().equals(lastFile) ? 0 : 1;
    lastFile = problem.file();
    problems.accept(problem);
  }

  synchronized IndexSummary summary() {
    return new IndexSummary(
        files,
        pages,
        binarised,
        rendered,
        unchanged,
        ignored,
        pruned,
        skipped,
        damaged,
        moved,
        ignoredKinds);
  }
}

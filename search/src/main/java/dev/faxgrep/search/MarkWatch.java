package dev.faxgrep.search;

import dev.faxgrep.index.marks.Arrivals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Finds the saved marks on the pages that an {@link Indexer} adds. */
final class MarkWatch {
  private static final Comparator<Hit> BY_PAGE =
      Comparator.comparing(Hit::file).thenComparingInt(Hit::page).thenComparing(Hit.BEST_FIRST);

  private final Path folder;
  private final Arrivals arrivals;
  private final BiConsumer<SavedMark, Hit> found;

  MarkWatch(Path folder, BiConsumer<SavedMark, Hit> found) {
    this.folder = folder;
    this.arrivals = new Arrivals(folder);
    this.found = found;
  }

  /** Notes a file whose pages are about to be written. */
  void adding(String name) throws IOException {
    arrivals.add(name);
  }

  /**
   * Reports on the files noted so far, which must have been committed. If it is stopped, they all
   * stay noted.
   */
  void report(int threads, Consumer<Problem> problems, BooleanSupplier stopped) throws IOException {
    Set<String> files = arrivals.names();
    if (files.isEmpty()) {
      return;
    }
    List<SavedMark> marks = new SavedMarks(folder).list(problems);
    if (!marks.isEmpty()) {
      SearchOptions options =
          new SearchOptions(Mode.SIMILAR).files(files).threads(threads).cancelWhen(stopped);
      try (Catalogue catalogue = Catalogue.open(folder)) {
        for (SavedMark mark : marks) {
          search(catalogue, mark, options, problems).forEach(hit -> found.accept(mark, hit));
        }
      } catch (CancellationException e) {
        return;
      }
    }
    if (marks.isEmpty() || !stopped.getAsBoolean()) {
      arrivals.clear();
    }
  }

  private List<Hit> search(
      Catalogue catalogue, SavedMark mark, SearchOptions options, Consumer<Problem> problems)
      throws IOException {
    try {
      SearchResult result = catalogue.search(mark.examples(), options.rotation(mark.rotation()));
      return result.hits().stream().sorted(BY_PAGE).toList();
    } catch (IllegalArgumentException e) {
      String cause = "the mark '" + mark.name() + "' cannot be searched for: " + e.getMessage();
      problems.accept(new Problem(folder.toString(), cause, true));
      return List.of();
    }
  }
}

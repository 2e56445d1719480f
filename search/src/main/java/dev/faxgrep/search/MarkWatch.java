package dev.faxgrep.search;

import dev.faxgrep.index.marks.Arrivals;
import dev.faxgrep.index.marks.MarkFiles;
import dev.faxgrep.index.marks.MarkRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the saved marks on the pages that an {@link Indexer} adds. */
final class MarkWatch {
  private static final Comparator<Hit> BY_PAGE =
      Comparator.comparing(Hit::file).thenComparingInt(Hit::page).thenComparing(Hit.BEST_FIRST);

  private final Path folder;
  private final Arrivals arrivals;
  private @Nullable Set<String> owed;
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

  /** Notes a file's new name, if something is still owed under its old one. */
  synchronized void moving(String from, String to) throws IOException {
    if (owed == null) {
      owed = arrivals.names();
    }
    if (owed.contains(from)) {
      arrivals.add(to);
    }
  }

  /**
   * Reports on the files noted so far, which must have been committed. If it is stopped, they all
   * stay noted. They also stay noted for each mark that cannot be read, until it is restored.
   */
  void report(int threads, Consumer<Problem> problems, BooleanSupplier stopped) throws IOException {
    owed = null;
    Set<String> files = arrivals.names();
    if (files.isEmpty() && !arrivals.anyMissed()) {
      return;
    }
    MarkFiles markFiles = new MarkFiles(folder);
    Map<String, String> damaged = new TreeMap<>();
    List<MarkRecord> marks = markFiles.list(damaged::put);
    for (String file : files.isEmpty() ? Set.<String>of() : damaged.keySet()) {
      problems.accept(new Problem(file, String.valueOf(damaged.get(file)), false));
      for (String name : files) {
        arrivals.missedBy(Path.of(file)).add(name);
      }
    }
    if (!marks.isEmpty()) {
      SearchOptions options = new SearchOptions(Mode.SIMILAR).threads(threads).cancelWhen(stopped);
      try (Catalogue catalogue = Catalogue.open(folder)) {
        for (MarkRecord mark : marks) {
          Arrivals missed = arrivals.missedBy(markFiles.file(mark.name()));
          Set<String> all = new HashSet<>(missed.names());
          all.addAll(files);
          if (!all.isEmpty()) {
            Review review = catalogue.marks().review(mark);
            search(catalogue, review, options.files(all), problems)
                .forEach(hit -> found.accept(review.mark(), hit));
          }
          if (!stopped.getAsBoolean()) {
            missed.clear();
          }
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
      Catalogue catalogue, Review mark, SearchOptions options, Consumer<Problem> problems)
      throws IOException {
    try {
      SearchResult result = catalogue.search(mark, options.rotation(mark.rotation()));
      return result.hits().stream().filter(Hit::confident).sorted(BY_PAGE).toList();
    } catch (IllegalArgumentException e) {
      String cause = "the mark '" + mark.name() + "' cannot be searched for: " + e.getMessage();
      problems.accept(new Problem(folder.toString(), cause, true));
      return List.of();
    }
  }
}

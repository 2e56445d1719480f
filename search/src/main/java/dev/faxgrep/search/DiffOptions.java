package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.diff.change.Caution;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.diff.DiffSettings;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** How to compare two revisions. Immutable: each method returns a changed copy. */
public final class DiffOptions {
  private final DiffSettings settings;

  /** Normal sensitivity, nothing ignored, and all cores. */
  public DiffOptions() {
    settings = new DiffSettings();
  }

  private DiffOptions(DiffOptions from, Consumer<DiffSettings> change) {
    settings = from.settings.with(change);
  }

  /** Sets how small a difference is reported. */
  public DiffOptions sensitivity(Sensitivity sensitivity) {
    Caution caution =
        switch (sensitivity) {
          case LOW -> Caution.GREAT;
          case NORMAL -> Caution.USUAL;
          case HIGH -> Caution.LITTLE;
        };
    return new DiffOptions(this, s -> s.caution = caution);
  }

  /**
   * Adds a region where nothing counts as a change, such as a date stamp or a fax header. It is in
   * A's pixels, holds for every page, and may reach outside the page.
   */
  public DiffOptions ignore(Box region) {
    return new DiffOptions(
        this, s -> s.ignored = Stream.concat(s.ignored.stream(), Stream.of(region)).toList());
  }

  /** Sets the passwords that are tried on an encrypted PDF. */
  public DiffOptions passwords(List<String> passwords) {
    return new DiffOptions(this, s -> s.passwords = List.copyOf(passwords));
  }

  /**
   * Sets the most pairs of pages to compare at once.
   *
   * @throws IllegalArgumentException unless it is from 1 to 1024
   */
  public DiffOptions threads(int threads) {
    return new DiffOptions(this, s -> s.threads = Parallel.checkThreads(threads));
  }

  /**
   * Has the comparison end with a {@link java.util.concurrent.CancellationException} once {@code
   * cancelled} is true. It is asked before each pair of pages, from any thread.
   */
  public DiffOptions cancelWhen(BooleanSupplier cancelled) {
    return new DiffOptions(this, s -> s.cancelled = cancelled);
  }

  /**
   * Has each page and its caveats handed to {@code listener} as soon as they are known: in the
   * order of {@link Diff#pages}, and on the thread that asked for the diff. From the first page
   * that may have been moved, none is known before all have been compared.
   */
  public DiffOptions onPage(BiConsumer<PageDiff, List<Caveat>> listener) {
    return new DiffOptions(this, s -> s.onPage = listener);
  }

  /** Tells {@code listener} how many pages of both files have been compared, as that grows. */
  public DiffOptions onProgress(IntConsumer listener) {
    return new DiffOptions(this, s -> s.onProgress = listener);
  }

  DiffSettings settings() {
    return settings;
  }
}

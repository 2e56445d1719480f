package dev.faxgrep.search;

import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.search.internal.discover.DuplicatePages;
import dev.faxgrep.search.internal.discover.Job;
import dev.faxgrep.search.internal.discover.Kept;
import dev.faxgrep.search.internal.discover.RecurringMarks;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Finds what recurs in a catalogue, with no query.
 *
 * <pre>{@code
 * Discoverer discoverer = new Discoverer(catalogue);
 * Discovery marks = discoverer.find(Discovery.Kind.MARKS);
 * discoverer.keep(marks);
 * }</pre>
 *
 * <p>It only reads, so searches and indexing go on meanwhile. Set it up on one thread; after that
 * it is safe to share.
 */
public final class Discoverer {
  private final Catalogue catalogue;
  private SearchOptions options = new SearchOptions(Mode.SIMILAR);
  private Discovery.Progress progress = (step, done, total) -> {};

  /** For a catalogue, which stays the caller's to close. */
  public Discoverer(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** The threads to work on: one a core by default. They never change the result. */
  public Discoverer threads(int threads) {
    options = options.threads(threads);
    return this;
  }

  /** Who is told how far the work is. */
  public Discoverer onProgress(Discovery.Progress listener) {
    progress = listener;
    return this;
  }

  /** Has {@link #find} end with a {@link java.util.concurrent.CancellationException} once true. */
  public Discoverer cancelWhen(BooleanSupplier cancelled) {
    options = options.cancelWhen(cancelled);
    return this;
  }

  /** Looks through all pages. This takes a few times as long as indexing them did. */
  public Discovery find(Discovery.Kind kind) throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      Job job = new Job(reader, options.settings(), progress);
      List<Discovery.Group> groups =
          switch (kind) {
            case MARKS -> RecurringMarks.find(job);
            case DUPLICATES -> DuplicatePages.find(job);
          };
      return new Discovery(kind, groups, reader.pages().cardinality(), Kept.state(reader));
    }
  }

  /** Keeps a discovery in the catalogue's folder, in place of the last of its kind. */
  public void keep(Discovery discovery) throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      Kept.write(reader, discovery);
    }
  }

  /** The discovery of a kind that was kept last, however long ago, if there is one. */
  public Optional<Discovery> kept(Discovery.Kind kind) throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      return Kept.read(reader, kind);
    }
  }

  /** Whether no file has been added, dropped or changed since a discovery. Linear in the files. */
  public boolean isCurrent(Discovery discovery) throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      return Kept.state(reader) == discovery.state();
    }
  }

  /** An earlier discovery, without the places that the catalogue no longer has. */
  public Discovery surviving(Discovery discovery) throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      return Kept.surviving(reader, discovery);
    }
  }
}

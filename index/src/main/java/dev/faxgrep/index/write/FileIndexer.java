package dev.faxgrep.index.write;

import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.Reading;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes one file into a catalogue in two steps: {@link #read}, after which the outcome can be
 * looked at, and {@link #store}. Whatever is wrong with the file becomes its {@link #problem}; only
 * the catalogue's own failures are thrown. For one thread.
 */
public final class FileIndexer implements Closeable {
  private static final int NAMED_PROBLEMS = 5;

  /** No file's time of change: a file that lost pages is tried again, as memory may have lacked. */
  private static final long READ_AGAIN = Long.MIN_VALUE;

  /** Runs before each page. */
  @FunctionalInterface
  public interface Checkpoint {
    /** Whether to go on. */
    boolean pass() throws CatalogueException;
  }

  private final CatalogueWriter writer;
  private final SourceFile source;
  private final PageBatch batch;
  private final List<String> problems = new ArrayList<>();
  private final Map<Origin, Integer> origins = new EnumMap<>(Origin.class);
  private boolean notAScan;
  private boolean lostPages;

  /** Prepares to index {@code source}. */
  public FileIndexer(CatalogueWriter writer, SourceFile source) {
    this.writer = writer;
    this.source = source;
    this.batch = writer.newBatch(source.name());
  }

  /**
   * Decodes and describes every page.
   *
   * @return false if the checkpoint ended the reading, which must then not be stored
   */
  public boolean read(List<String> passwords, Checkpoint checkpoint) throws CatalogueException {
    try (ScanFile file = ScanFile.open(source.path(), passwords)) {
      for (int number = 1; number <= file.pageCount(); number++) {
        if (!checkpoint.pass()) {
          return false;
        }
        readPage(file, number);
      }
      String damage = file.damage();
      if (damage != null) {
        problems.add(0, damage);
      }
    } catch (CatalogueException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(e);
    }
    if (batch.size() == 0 && problems.isEmpty()) {
      problems.add("it has no pages; scan or save it again");
    }
    return true;
  }

  /** Notes that the file cannot be read, as when a copy of it could not be fetched. */
  public void fail(Throwable cause) {
    notAScan = cause instanceof UnreadableException unreadable && unreadable.notAScan();
    problems.add(Causes.describe(cause));
  }

  private void readPage(ScanFile file, int number) throws CatalogueException {
    String damage;
    try {
      Page page = file.read(number);
      batch.add(number, page);
      origins.merge(page.origin(), 1, Integer::sum);
      damage = page.damage();
    } catch (CatalogueException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      lostPages = true;
      damage = Causes.describe(e);
    }
    if (damage != null) {
      boolean numbered = file.pageCount() == 1 || damage.startsWith("page " + number);
      problems.add(numbered ? damage : "page " + number + ": " + damage);
    }
  }

  /** Whether the file is something else than a scan, and never claimed to be one. */
  public boolean notAScan() {
    return notAScan;
  }

  /** The number of pages read that became black and white in this way. */
  public int pages(Origin origin) {
    return origins.getOrDefault(origin, 0);
  }

  /** Why the file could not be read, or what in it is damaged. */
  public @Nullable String problem() {
    if (problems.isEmpty() || notAScan) {
      return null;
    }
    int named = Math.min(problems.size(), NAMED_PROBLEMS);
    return String.join("; ", problems.subList(0, named))
        + (named < problems.size() ? "; and " + (problems.size() - named) + " more pages" : "");
  }

  /**
   * Writes the outcome. A file that can no longer be read keeps the pages that it had.
   *
   * @param earlier what the catalogue held under the file's key
   * @return what it holds now, or null if the file is not a scan
   */
  public @Nullable FileRecord store(@Nullable FileRecord earlier) throws IOException {
    if (notAScan) {
      if (earlier != null) {
        writer.remove(earlier);
      }
      return null;
    }
    boolean skipped = batch.size() == 0;
    if (skipped && earlier != null && earlier.pages() > 0) {
      String problem = problem() + " (its pages from an earlier reading are kept)";
      FileRecord kept = record(earlier.name(), earlier.pages(), true, problem);
      if (!kept.equals(earlier)) {
        writer.amend(kept);
      }
      return kept;
    }
    FileRecord record = record(source.name(), batch.size(), skipped, problem());
    if (!skipped || !record.equals(earlier)) {
      writer.replace(record, batch);
    }
    return record;
  }

  private FileRecord record(String name, int pages, boolean skipped, @Nullable String problem) {
    long modified = lostPages || skipped ? READ_AGAIN : source.modified();
    return new FileRecord(
        source.key(),
        name,
        source.size(),
        modified,
        pages,
        skipped,
        problem,
        Reading.FIRST_RELEASE);
  }

  @Override
  public void close() throws IOException {
    batch.close();
  }
}

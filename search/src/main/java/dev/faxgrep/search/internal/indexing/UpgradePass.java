package dev.faxgrep.search.internal.indexing;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.text.PageNotes;
import dev.faxgrep.index.write.CatalogueWriter;
import dev.faxgrep.index.write.PageBatch;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.internal.Parallel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings a catalogue to the newest format, in place. Each file is indexed again from the rows that
 * the catalogue holds, through the usual writer, so every commit holds each file whole in one
 * format or the other. Files go in the order of their segments, which are dropped as they empty.
 */
public final class UpgradePass {
  /**
   * A reader is opened afresh after so many files: about a minute of work, for a tenth of a second.
   */
  private static final int FILES_A_READER = 4096;

  private final int threads;
  private final Consumer<Problem> problems;
  private final BiConsumer<Long, Long> progress;
  private final BooleanSupplier stopped;
  private final AtomicLong pagesUpgraded = new AtomicLong();
  private long filesDone;
  private long filesToDo;
  private volatile boolean damaged;

  /** Prepares one upgrade, whose progress is the files done and the files in all. */
  public UpgradePass(
      int threads,
      Consumer<Problem> problems,
      BiConsumer<Long, Long> progress,
      BooleanSupplier stopped) {
    this.threads = threads;
    this.problems = problems;
    this.progress = progress;
    this.stopped = stopped;
  }

  /**
   * Upgrades a catalogue, or each of a folder's shards, and returns the pages that it converted.
   */
  public long run(Path folder) throws IOException {
    List<Path> old = new ArrayList<>();
    for (Path shard : CatalogueFormat.shards(folder)) {
      try (CatalogueReader reader = CatalogueReader.open(shard)) {
        BitSet pages = reader.pagesToUpgrade();
        if (reader.format() < CatalogueFormat.VERSION || !pages.isEmpty()) {
          old.add(shard);
          filesToDo += reader.names(pages).size();
        }
      }
    }
    for (Path shard : old) {
      if (!stopped.getAsBoolean()) {
        upgrade(shard);
      }
    }
    return pagesUpgraded.get();
  }

  private void upgrade(Path shard) throws IOException {
    try (CatalogueWriter writer = CatalogueWriter.openToUpgrade(shard)) {
      CommitSchedule commits = new CommitSchedule(writer);
      List<String> names;
      try (CatalogueReader before = CatalogueReader.open(shard)) {
        names = before.names(before.pagesToUpgrade());
      }
      advance(0);
      // An open reader keeps its segments' room on the disk, so each serves only some of the files.
      for (int from = 0; from < names.size() && !stopped.getAsBoolean(); from += FILES_A_READER) {
        List<String> some = names.subList(from, Math.min(from + FILES_A_READER, names.size()));
        try (CatalogueReader reader = CatalogueReader.open(shard)) {
          Parallel.forEach(
              threads, some.size(), () -> i -> upgrade(some.get(i), reader, writer, commits));
        }
      }
      writer.commit();
      if (!stopped.getAsBoolean() && !damaged) {
        writer.dropDeleted();
        writer.settle();
      }
    }
  }

  private void upgrade(
      String name, CatalogueReader reader, CatalogueWriter writer, CommitSchedule commits)
      throws IOException {
    if (stopped.getAsBoolean()) {
      return;
    }
    PageCursor cursor = reader.cursor();
    BitSet ids = reader.pages(name);
    try (PageBatch batch = writer.newBatch(name)) {
      for (int id = ids.nextSetBit(0); id >= 0; id = ids.nextSetBit(id + 1)) {
        commits.commitIfDue();
        if (stopped.getAsBoolean()) {
          return;
        }
        if (!copy(cursor, id, batch)) {
          leave(name);
          return;
        }
      }
      FileRecord file = record(reader, name);
      if (file == null) {
        leave(name);
        return;
      }
      writer.replace(file, batch);
      pagesUpgraded.addAndGet(batch.size());
      advance(1);
    }
  }

  /** Adds a page to a batch, unless it is damaged in the catalogue. */
  private static boolean copy(PageCursor cursor, int id, PageBatch batch) throws IOException {
    PageRecord page;
    Scan scan;
    PageNotes notes;
    try {
      page = cursor.record(id);
      scan = cursor.scan(id);
      notes = cursor.notes(id);
    } catch (CatalogueException unreadable) {
      return false;
    }
    batch.add(page.number(), scan, page.damage(), notes);
    return true;
  }

  /** A file's record, or null if it is damaged in the catalogue. */
  private static @Nullable FileRecord record(CatalogueReader reader, String name)
      throws IOException {
    try {
      return reader.files(name).findFirst().filter(file -> file.name().equals(name)).orElse(null);
    } catch (UncheckedIOException unreadable) {
      return null;
    }
  }

  private synchronized void leave(String name) {
    String cause =
        "the catalogue's copy of it cannot be read, and was not upgraded; restore the catalogue"
            + " from a backup, or index the scans into a new one";
    damaged = true;
    problems.accept(new Problem(name, cause, false));
    advance(1);
  }

  private synchronized void advance(int files) {
    filesDone += files;
    progress.accept(filesDone, filesToDo);
  }
}

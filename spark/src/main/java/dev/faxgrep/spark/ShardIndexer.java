package dev.faxgrep.spark;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;

import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.write.CatalogueWriter;
import dev.faxgrep.index.write.Crew;
import dev.faxgrep.index.write.IndexObserver;
import dev.faxgrep.index.write.SourceIndexer;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;

/** The task that brings a local copy of one shard up to date with its files, and stages it. */
final class ShardIndexer {
  /** A shard's name, and the files that belong in it. */
  record Work(String shard, List<ListedFile> sources) implements Serializable {}

  /** What the task did. */
  record Done(ShardStore.Staged staged, long pages, List<Problem> problems)
      implements Serializable {}

  private final ShardStore store;
  private final List<String> passwords;
  private final List<Problem> problems = new ArrayList<>();
  private long pages;

  ShardIndexer(ShardStore store, List<String> passwords) {
    this.store = store;
    this.passwords = passwords;
  }

  Done run(Work work) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      Path shard = store.copy(work.shard(), scratch);
      try (CatalogueWriter writer = CatalogueWriter.open(shard);
          CatalogueReader before = CatalogueReader.open(shard)) {
        SourceIndexer indexer =
            new SourceIndexer(writer, before, passwords, new Crew(), new Observer());
        for (ListedFile source : work.sources()) {
          TaskContext.get().killTaskIfInterrupted();
          indexer.index(source.at(scratch.folder().resolve("scan")));
        }
        writer.settle();
      }
      return new Done(store.stage(work.shard(), shard), pages, problems);
    }
  }

  /** Fetches what is not local, and keeps the counts. */
  private final class Observer implements IndexObserver {
    @Override
    public ByteSource open(SourceFile file) throws IOException {
      URI uri = URI.create(file.key());
      if (ListedFile.isLocal(uri)) {
        return ScanFile.bytes(file.path());
      }
      store.download(new org.apache.hadoop.fs.Path(uri), file.path());
      return new ByteSource(FileChannel.open(file.path(), READ, DELETE_ON_CLOSE));
    }

    @Override
    public void added(Map<Origin, Integer> added) {
      pages += added.values().stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public void problem(String file, String cause, boolean skipped) {
      problems.add(new Problem(file, cause, skipped));
    }
  }
}

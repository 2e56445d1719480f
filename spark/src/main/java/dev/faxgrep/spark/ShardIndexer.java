package dev.faxgrep.spark;

import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.write.CatalogueWriter;
import dev.faxgrep.index.write.FileIndexer;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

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
        for (ListedFile source : work.sources()) {
          TaskContext.get().killTaskIfInterrupted();
          FileRecord file = index(source, before.file(source.key()), writer, scratch);
          if (file != null && file.problem() != null) {
            problems.add(new Problem(file.name(), file.problem(), file.skipped()));
          }
        }
        writer.settle();
      }
      return new Done(store.stage(work.shard(), shard), pages, problems);
    }
  }

  private @Nullable FileRecord index(
      ListedFile source, @Nullable FileRecord earlier, CatalogueWriter writer, Scratch scratch)
      throws IOException {
    URI uri = URI.create(source.key());
    // The extension says whether unknown content is an error.
    Path copy =
        scratch.folder().resolve("scan" + source.key().replaceFirst(".*?(\\.\\w{1,8})?$", "$1"));
    Path path = ListedFile.isLocal(uri) ? Path.of(uri) : copy;
    if (earlier != null && source.at(path).matches(earlier)) {
      return earlier;
    }
    try (FileIndexer file = new FileIndexer(writer, source.at(path))) {
      if (ListedFile.isLocal(uri) || fetch(uri, copy, file)) {
        file.read(passwords, () -> true);
      }
      FileRecord stored = file.store(earlier);
      pages += stored == null || stored.skipped() ? 0 : stored.pages();
      return stored;
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private boolean fetch(URI uri, Path copy, FileIndexer file) {
    try {
      store.download(new org.apache.hadoop.fs.Path(uri), copy);
      return true;
    } catch (IOException e) {
      file.fail(e);
      return false;
    }
  }
}

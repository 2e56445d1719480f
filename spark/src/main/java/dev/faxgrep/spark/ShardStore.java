package dev.faxgrep.spark;

import dev.faxgrep.index.format.CatalogueFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/**
 * A folder of shards on a Hadoop file system.
 *
 * <p>No task writes to a shard. It {@linkplain #stage stages} its files in a folder of its own, and
 * the driver {@linkplain #publish publishes} the one attempt that Spark accepted, so a retry makes
 * no duplicate.
 *
 * <p>An object store moves one file atomically, but no folder. So a shard is {@linkplain #create
 * created} empty, and changed file by file. Lucene never rewrites a file and its commit is moved
 * last, so a shard opens at every moment. Each call to the file system is {@linkplain Retry
 * retried}.
 */
final class ShardStore implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Readers pass over folders whose names start with an underscore. */
  private static final String STAGING = "_staging";

  /** A shard's next state: the folder with its new files, and the names of all. */
  record Staged(String shard, String folder, List<String> files) implements Serializable {}

  private final Path root;
  private final SerializableConfiguration hadoop;

  ShardStore(String folder, Configuration hadoop) throws IOException {
    this.root = new Path(folder).getFileSystem(hadoop).makeQualified(new Path(folder));
    this.hadoop = new SerializableConfiguration(hadoop);
  }

  /** The names of what the folder holds, other than hidden and staged files. */
  List<String> shards() throws IOException {
    return names(root).stream().filter(name -> !name.matches("[._].*")).toList();
  }

  /** The shard as a local folder, to read only: itself if it is one, or else a copy. */
  java.nio.file.Path open(String shard, Scratch scratch) throws IOException {
    return ListedFile.isLocal(root.toUri())
        ? java.nio.file.Path.of(root.toUri().getPath(), shard)
        : copy(shard, scratch);
  }

  /** A local copy of the shard, which is empty if there is none yet. */
  java.nio.file.Path copy(String shard, Scratch scratch) throws IOException {
    java.nio.file.Path local = Files.createDirectory(scratch.folder().resolve("shard"));
    Path folder = new Path(root, shard);
    for (String name : names(folder)) {
      download(new Path(folder, name), local.resolve(name));
    }
    return local;
  }

  /** Copies a file from any file system. */
  void download(Path file, java.nio.file.Path to) throws IOException {
    Retry.call(
        () -> {
          try (InputStream in = fileSystem(file).open(file)) {
            return Files.copy(in, to, StandardCopyOption.REPLACE_EXISTING);
          }
        });
  }

  /** Makes an empty catalogue of each of these shards that has no commit yet. */
  void create(List<String> shards) throws IOException {
    try (Scratch scratch = Scratch.withEmptyCatalogue()) {
      for (String shard : shards) {
        if (!Retry.call(() -> fileSystem(root).exists(new Path(root, shard)))) {
          // The marker alone is a sound catalogue, and a folder without it is none.
          Path folder = newStagingFolder();
          upload(scratch.folder().resolve(CatalogueFormat.MARKER), folder);
          move(folder, new Path(root, shard));
        }
        if (names(new Path(root, shard)).stream().noneMatch(ShardStore::isCommit)) {
          publish(stage(shard, scratch.folder()));
        }
      }
    }
  }

  /** Uploads the files of a shard's local copy that the shard lacks. */
  Staged stage(String shard, java.nio.file.Path local) throws IOException {
    Path folder = newStagingFolder();
    List<String> present = names(new Path(root, shard));
    List<String> files = new ArrayList<>();
    try (Stream<java.nio.file.Path> listing = Files.list(local)) {
      listing.forEach(file -> files.add(file.toFile().getName()));
    }
    for (String name : files) {
      if (!present.contains(name)) {
        upload(local.resolve(name), folder);
      }
    }
    return new Staged(shard, folder.toString(), files);
  }

  /** Moves a shard to its next state. */
  void publish(Staged staged) throws IOException {
    Path from = new Path(staged.folder());
    Path shard = new Path(root, staged.shard());
    Comparator<String> commitLast = Comparator.comparing(ShardStore::isCommit);
    for (String name : names(from).stream().sorted(commitLast).toList()) {
      move(new Path(from, name), new Path(shard, name));
    }
    for (String name : names(shard).stream().sorted(commitLast.reversed()).toList()) {
      if (!staged.files().contains(name)) {
        delete(new Path(shard, name));
      }
    }
  }

  /** Deletes what failed attempts staged. */
  void clean() throws IOException {
    delete(new Path(root, STAGING));
  }

  private static boolean isCommit(String name) {
    return name.startsWith("segments");
  }

  private Path newStagingFolder() {
    return new Path(new Path(root, STAGING), UUID.randomUUID().toString());
  }

  private void upload(java.nio.file.Path file, Path folder) throws IOException {
    Retry.call(
        () -> {
          try (OutputStream out =
              fileSystem(root).create(new Path(folder, file.toFile().getName()))) {
            return Files.copy(file, out);
          }
        });
  }

  private void move(Path from, Path to) throws IOException {
    FileSystem files = fileSystem(root);
    AtomicBoolean tried = new AtomicBoolean();
    // An attempt that failed may have taken effect all the same.
    if (!Retry.call(() -> (tried.getAndSet(true) && files.exists(to)) || files.rename(from, to))) {
      throw new IOException(to + ": cannot be written; check that no other job is indexing here");
    }
  }

  private void delete(Path path) throws IOException {
    Retry.call(() -> fileSystem(root).delete(path, true));
  }

  private List<String> names(Path folder) throws IOException {
    FileSystem files = fileSystem(folder);
    FileStatus[] entries =
        Retry.call(() -> files.exists(folder) ? files.listStatus(folder) : new FileStatus[0]);
    return Stream.of(entries).map(entry -> entry.getPath().getName()).sorted().toList();
  }

  /** Without Hadoop's own checksum files, which the plain command would not keep up to date. */
  private FileSystem fileSystem(Path path) throws IOException {
    FileSystem files = path.getFileSystem(hadoop.value());
    return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
  }

  @Override
  public String toString() {
    return root.toString();
  }
}

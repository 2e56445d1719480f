package dev.faxgrep.spark;

import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.files.SourceWalker;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A {@link SourceFile} on any file system, in a form that travels. Its key is its URI. */
record ListedFile(String key, String name, long size, long modified) implements Serializable {
  /** Each file under some paths, once. Local ones are walked and named as the command does it. */
  static Collection<ListedFile> list(
      List<String> paths, Configuration hadoop, Consumer<Problem> problems) throws IOException {
    Map<String, ListedFile> sources = new TreeMap<>();
    List<java.nio.file.Path> local = new ArrayList<>();
    for (String name : paths) {
      FileSystem files = new Path(name).getFileSystem(hadoop);
      Path path = files.makeQualified(new Path(name));
      if (isLocal(path.toUri())) {
        local.add(java.nio.file.Path.of(path.toUri().getPath()));
      } else {
        walk(files, path, source -> sources.put(source.key, source), problems);
      }
    }
    SourceWalker walker =
        new SourceWalker(
            local, (name, e) -> problems.accept(new Problem(name, Causes.describe(e), true)));
    for (SourceFile file = walker.next(); file != null; file = walker.next()) {
      sources.put(
          file.key(), new ListedFile(file.key(), file.name(), file.size(), file.modified()));
    }
    return sources.values();
  }

  private static void walk(
      FileSystem files, Path root, Consumer<ListedFile> found, Consumer<Problem> problems) {
    Deque<Path> folders = new ArrayDeque<>(Collections.singleton(root));
    while (!folders.isEmpty()) {
      Path folder = folders.pop();
      try {
        for (FileStatus entry : Retry.call(() -> files.listStatus(folder))) {
          Path path = entry.getPath();
          if (entry.isDirectory()) {
            folders.push(path);
          } else {
            long micros = entry.getModificationTime() * 1000;
            found.accept(
                new ListedFile(path.toUri().toString(), path.toString(), entry.getLen(), micros));
          }
        }
      } catch (IOException e) {
        problems.accept(new Problem(folder.toString(), Causes.describe(e), true));
      }
    }
  }

  static boolean isLocal(URI uri) {
    return "file".equals(uri.getScheme());
  }

  /** The shard that holds this file, now and after any change to it. */
  int shard(int shards) {
    // String.hashCode is fixed by its specification; the product spreads names that count up.
    long hash = (key.hashCode() * 0x9E3779B97F4A7C15L) >>> 32;
    return (int) ((hash * shards) >>> 32);
  }

  /** This file, to be read at a local path. */
  SourceFile at(java.nio.file.Path path) {
    return new SourceFile(path, key, name, size, modified);
  }
}

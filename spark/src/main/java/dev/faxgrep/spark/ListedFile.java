package dev.faxgrep.spark;

import dev.faxgrep.index.files.Productions;
import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.files.SourceWalker;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.text.FileTree;
import dev.faxgrep.ingest.text.Listed;
import dev.faxgrep.ingest.text.NameLookup;
import dev.faxgrep.ingest.text.Production;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A {@link SourceFile} on any file system, in a form that travels. Its key is its URI. */
record ListedFile(
    String key,
    String name,
    long size,
    long modified,
    @Nullable ListedFile text,
    @Nullable Listed<ListedFile> listed,
    List<String> members)
    implements Serializable {
  private static ListedFile of(SourceFile file) {
    ListedFile text = file.text() == null ? null : of(file.text());
    Listed<ListedFile> listed = file.listed() == null ? null : file.listed().map(ListedFile::of);
    return new ListedFile(
        file.key(), file.name(), file.size(), file.modified(), text, listed, file.members());
  }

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
    addTextsAndLabels(sources, hadoop, problems);
    Productions productions =
        Productions.find(local, (name, cause) -> problems.accept(new Problem(name, cause, false)));
    SourceWalker walker =
        new SourceWalker(
            local,
            productions,
            (name, e) -> problems.accept(new Problem(name, Causes.describe(e), true)));
    for (SourceFile file = walker.next(); file != null; file = walker.next()) {
      sources.put(file.key(), of(file));
    }
    return sources.values();
  }

  /**
   * Gives files that are not local the text beside them, and the labels of the load files there.
   */
  private static void addTextsAndLabels(
      Map<String, ListedFile> sources, Configuration hadoop, Consumer<Problem> problems) {
    NameLookup<ListedFile> names = new NameLookup<>();
    sources.values().forEach(file -> names.add(file.name, file));
    FileTree<ListedFile> tree =
        new FileTree.OfNames<>(names) {
          @Override
          public String name(ListedFile file) {
            return file.name;
          }

          @Override
          public long size(ListedFile file) {
            return file.size;
          }

          @Override
          public ByteSource open(ListedFile file, int bytes) throws IOException {
            return file.head(hadoop, bytes);
          }
        };
    Set<ListedFile> texts =
        sources.values().stream()
            .filter(file -> ScanFile.promisesScan(file.name))
            .map(scan -> names.findText(scan.name))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Production<ListedFile> production =
        new Production<>(
            tree,
            sources.values().stream().filter(file -> !texts.contains(file)).toList(),
            file -> false);
    production
        .problems()
        .forEach(
            (file, causes) ->
                causes.forEach(cause -> problems.accept(new Problem(file.name, cause, false))));
    sources.replaceAll(
        (key, file) ->
            new ListedFile(
                key,
                file.name,
                file.size,
                file.modified,
                names.findText(file.name),
                production.images().get(file),
                List.of()));
  }

  private ByteSource head(Configuration hadoop, int bytes) throws IOException {
    Path path = new Path(URI.create(key));
    return Retry.call(
        () -> {
          try (InputStream in = path.getFileSystem(hadoop).open(path)) {
            return new ByteSource(in.readNBytes(bytes));
          }
        });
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
                new ListedFile(
                    path.toUri().toString(),
                    path.toString(),
                    entry.getLen(),
                    micros,
                    null,
                    null,
                    List.of()));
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

  /** This file, to be read where it is if that is local, and otherwise from a copy. */
  SourceFile at(java.nio.file.Path copy) {
    URI uri = URI.create(key);
    java.nio.file.Path path = isLocal(uri) ? java.nio.file.Path.of(uri) : copy;
    SourceFile beside = text == null ? null : text.at(copy.resolveSibling("text"));
    Listed<SourceFile> said =
        listed == null ? null : listed.map(file -> file.at(copy.resolveSibling("text")));
    return new SourceFile(path, key, name, size, modified, beside, said, members);
  }
}

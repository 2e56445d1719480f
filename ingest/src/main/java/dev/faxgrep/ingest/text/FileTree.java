package dev.faxgrep.ingest.text;

import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files that a production lies among: in folders, in an archive, or on a cluster.
 *
 * @param <T> what stands for a file
 */
public interface FileTree<T> {
  /** As the first part of a path, the root of the file system. */
  String ROOT = "/";

  /**
   * The file at a path from the folder of another, in any letter case. Only the first parts of the
   * path may be {@code ..} or {@link #ROOT}.
   */
  @Nullable T find(T from, List<String> path);

  /** The path of a file, with slashes. */
  String name(T file);

  long size(T file);

  /** At least the first so many bytes of a file, if it has them. The caller closes the source. */
  ByteSource open(T file, int bytes) throws IOException;

  /** Files that are all known by name. */
  abstract class OfNames<T> implements FileTree<T> {
    private final NameLookup<T> files;

    protected OfNames(NameLookup<T> files) {
      this.files = files;
    }

    @Override
    public @Nullable T find(T from, List<String> path) {
      List<String> own = List.of(name(from).split("/", -1));
      int up = path.lastIndexOf("..") + 1;
      if (up >= own.size() || path.contains(ROOT)) {
        return null;
      }
      List<String> parts = new ArrayList<>(own.subList(0, own.size() - 1 - up));
      parts.addAll(path.subList(up, path.size()));
      return files.find(String.join("/", parts));
    }
  }
}

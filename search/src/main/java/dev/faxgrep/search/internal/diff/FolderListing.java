package dev.faxgrep.search.internal.diff;

import static java.nio.file.FileVisitResult.CONTINUE;
import static java.nio.file.FileVisitResult.SKIP_SUBTREE;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** The scans in one of the two folders of a diff, from which those with a partner are taken. */
public final class FolderListing {
  /** What two paths must agree in to be partners, from the strictest to the loosest. */
  public static final List<UnaryOperator<String>> KEYS =
      List.of(
          name -> name,
          FolderListing::fold,
          FolderListing::withoutExtension,
          name -> fold(withoutExtension(name)));

  private final Path root;
  private final SortedSet<Path> files = new TreeSet<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Map<String, Long> namesakes;
  private int passedOver;

  /** Lists a folder and those below it, except for the other side's, which may lie inside. */
  public FolderListing(Path root, Path other) throws IOException {
    this.root = root;
    if (!Files.isDirectory(root) || !Files.isReadable(root)) {
      throw new IOException(
          root + ": is no folder that can be read; give two files or two folders");
    }
    Files.walkFileTree(
        root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Visitor(other));
    namesakes =
        files.stream().collect(groupingBy(f -> fold(withoutExtension(f.toString())), counting()));
  }

  /** The relative paths of the files left whose key no other has, by that key. */
  public Map<String, Path> loneFiles(UnaryOperator<String> key) {
    Map<String, Path> lone = new HashMap<>();
    files.stream()
        .collect(groupingBy(file -> key.apply(file.toString())))
        .forEach(
            (name, same) -> {
              if (same.size() == 1) {
                lone.put(name, same.get(0));
              }
            });
    return lone;
  }

  /** Takes a file by its relative path, and returns its whole one. */
  public Path take(Path file) {
    files.remove(file);
    return root.resolve(file);
  }

  /** A relative path without its extension, unless another file's would then be the same. */
  public Path shortName(Path file) {
    String stem = withoutExtension(file.toString());
    return namesakes.getOrDefault(fold(stem), 0L) > 1 ? file : file.getFileSystem().getPath(stem);
  }

  /** The files that were not taken. */
  public List<Path> left() {
    return files.stream().map(root::resolve).toList();
  }

  public int passedOver() {
    return passedOver;
  }

  public List<Problem> problems() {
    return problems;
  }

  /** Some systems store an accent as part of its letter, and others after it. */
  private static String fold(String name) {
    return Normalizer.normalize(
        name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
  }

  private static String withoutExtension(String name) {
    return name.replaceFirst("\\.\\p{Alnum}{1,5}$", "");
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  /** A file that cannot be read counts as a scan, so that its comparison tells of it. */
  private static boolean isScan(Path file) {
    if (ScanFile.promisesScan(file.toString())) {
      return true;
    }
    try {
      ScanFile.open(file, List.of()).close();
      return true;
    } catch (IOException e) {
      return !(e instanceof UnreadableException unreadable && unreadable.notAScan());
    }
  }

  private final class Visitor extends SimpleFileVisitor<Path> {
    private final Path other;

    Visitor(Path other) {
      this.other = other;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
        throws IOException {
      boolean skip =
          !folder.equals(root)
              && (isHidden(folder) || (Files.exists(other) && Files.isSameFile(folder, other)));
      return skip ? SKIP_SUBTREE : CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (!isHidden(file)) {
        if (!attributes.isOther() && isScan(file)) {
          files.add(root.relativize(file));
        } else {
          passedOver++;
        }
      }
      return CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      if (!(failure instanceof FileSystemLoopException) && !isHidden(file)) {
        problems.add(new Problem(file.toString(), "it cannot be listed; check its rights", true));
      }
      return CONTINUE;
    }
  }
}

package dev.faxgrep.index.files;

import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.ingest.ScanFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds each regular file under some paths once, however many links lead to it. Safe to share
 * between threads.
 *
 * <p>Links are followed last, so a file is named by its own path where the walk meets that too.
 * Catalogues, devices and pipes are passed over. Memory grows with the folders, not the files.
 */
public final class SourceWalker {
  private static final Pattern LITTER = Pattern.compile("(?is)\\..*|thumbs\\.db|desktop\\.ini");

  /** An entry's place with the links in its folder resolved, and the path that led to it. */
  private record Entry(Path path, Path shown, boolean named) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private final Deque<Entry> deferred = new ArrayDeque<>();
  private final Set<Path> visited = new HashSet<>();
  private final BiConsumer<String, IOException> failures;

  /** Starts a walk, which tells {@code failures} of each path that it cannot enter. */
  public SourceWalker(List<Path> roots, BiConsumer<String, IOException> failures) {
    this.failures = failures;
    for (Path root : roots) {
      if (Files.isDirectory(root)) {
        Path real = SourceFile.resolve(root);
        entries.add(new Entry(real, real, true));
      } else {
        Path file = SourceFile.resolveFolder(root);
        deferred.add(new Entry(file, file, true));
      }
    }
  }

  /** The next file, or null after the last. */
  public synchronized @Nullable SourceFile next() {
    while (!entries.isEmpty() || !deferred.isEmpty()) {
      boolean follow = entries.isEmpty();
      Entry entry = follow ? deferred.pop() : entries.pop();
      try {
        SourceFile file = follow ? follow(entry) : visit(entry);
        if (file != null) {
          return file;
        }
      } catch (IOException e) {
        // A link that leads nowhere holds no page, unless its name says that it should.
        if (!follow || entry.named() || ScanFile.promisesScan(entry.shown().toString())) {
          failures.accept(SourceFile.nameOf(entry.shown()), e);
        }
      }
    }
    return null;
  }

  /** The next file that is not hidden, as those are that a desktop leaves in an empty folder. */
  public @Nullable SourceFile nextVisible() {
    SourceFile file = next();
    while (file != null && LITTER.matcher(String.valueOf(file.path().getFileName())).matches()) {
      file = next();
    }
    return file;
  }

  private @Nullable SourceFile follow(Entry entry) throws IOException {
    Path real = entry.path().toRealPath();
    boolean seen =
        !Files.isDirectory(real) && (visited.contains(real.getParent()) || !visited.add(real));
    return seen ? null : visit(new Entry(real, entry.shown(), entry.named()));
  }

  private @Nullable SourceFile visit(Entry entry) throws IOException {
    Path path = entry.path();
    BasicFileAttributes attributes =
        Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (attributes.isRegularFile()) {
      return SourceFile.of(path, entry.shown(), attributes);
    }
    if (attributes.isSymbolicLink()) {
      deferred.add(entry);
    } else if (attributes.isDirectory()) {
      if (!CatalogueFormat.isCatalogue(path) && visited.add(path)) {
        enter(entry);
      }
    } else if (entry.named()) {
      throw new IOException("it is a pipe or a device; save its content to a file first");
    }
    return null;
  }

  private void enter(Entry folder) throws IOException {
    try (Stream<Path> children = Files.list(folder.path())) {
      children
          .filter(child -> !visited.contains(child))
          .sorted(Comparator.reverseOrder())
          .forEachOrdered(
              child ->
                  entries.push(
                      new Entry(child, folder.shown().resolve(child.getFileName()), false)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}

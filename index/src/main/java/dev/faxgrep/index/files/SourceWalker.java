package dev.faxgrep.index.files;

import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.ingest.text.Listed;
import dev.faxgrep.ingest.text.NameLookup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds each regular file under some paths once, however many links lead to it, with the text file
 * beside it and its labels. Safe to share between threads.
 *
 * <p>Links are followed last, so a file is named by its own path where the walk meets that too.
 * Catalogues, devices and pipes are passed over. Memory grows with the folders, not the files.
 */
public final class SourceWalker {

  /**
   * Something to look at.
   *
   * @param path its place, with the links in its folder resolved
   * @param shown the path that led to it
   * @param named whether it is one of the roots
   * @param text the text file beside it
   */
  private record Entry(Path path, Path shown, boolean named, @Nullable Path text) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private final Deque<Entry> deferred = new ArrayDeque<>();
  private final Set<Path> visited = new HashSet<>();

  /** For each box of which only some members were named, their names. */
  private final Map<Path, List<String>> members = new HashMap<>();

  private final Productions productions;
  private final Predicate<Path> wanted;
  private final BiConsumer<String, IOException> failures;

  /** Starts a walk, which tells {@code failures} of each path that it cannot enter. */
  public SourceWalker(List<Path> roots, BiConsumer<String, IOException> failures) {
    this(roots, Productions.NONE, failures);
  }

  /** Starts a walk that gives the images of load files their labels, in place of the load files. */
  public SourceWalker(
      List<Path> roots, Productions productions, BiConsumer<String, IOException> failures) {
    this(roots, productions, path -> true, failures);
  }

  /**
   * A walk that is quick where nearly all files are scans, as it does not look at those or at their
   * texts.
   */
  static SourceWalker skippingScans(List<Path> roots) {
    Predicate<Path> other = path -> !ScanFile.promisesScan(path.toString());
    return new SourceWalker(
        roots.stream().filter(other.or(Files::isDirectory)).toList(),
        Productions.NONE,
        other,
        (name, e) -> {});
  }

  private SourceWalker(
      List<Path> roots,
      Productions productions,
      Predicate<Path> wanted,
      BiConsumer<String, IOException> failures) {
    this.productions = productions;
    this.wanted = wanted;
    this.failures = failures;
    List<Path> files = new ArrayList<>();
    Set<Path> whole = new HashSet<>();
    for (Path root : roots) {
      MemberNames.Split split = MemberNames.split(root).orElse(new MemberNames.Split(root, ""));
      if (Files.isDirectory(root)) {
        Path real = SourceFile.resolve(root);
        entries.add(new Entry(real, real, true, null));
        continue;
      }
      Path file = SourceFile.resolveFolder(split.box());
      files.add(file);
      if (split.inner().isEmpty()) {
        whole.add(file);
      } else {
        members.computeIfAbsent(file, box -> new ArrayList<>()).add(split.inner());
      }
    }
    members.keySet().removeAll(whole);
    files.addAll(productions.images());
    Map<Path, NameLookup<Path>> texts = new HashMap<>();
    for (Path file : files) {
      NameLookup<Path> beside =
          texts.computeIfAbsent(file.resolveSibling(""), SourceWalker::textsIn);
      deferred.add(new Entry(file, file, true, beside.findText(SourceFile.lastName(file))));
    }
  }

  /** The next file, or null after the last. */
  public synchronized @Nullable SourceFile next() {
    while (!entries.isEmpty() || !deferred.isEmpty()) {
      boolean follow = entries.isEmpty();
      Entry entry = follow ? deferred.pop() : entries.pop();
      try {
        SourceFile file = follow ? follow(entry) : visit(entry);
        if (file != null && !productions.isLoadFile(file.path())) {
          List<String> only = entry.named() ? members.get(entry.shown()) : null;
          Listed<Path> listed = productions.listed(file.path());
          return file.with(
              text(entry.text()),
              listed == null ? null : listed.map(SourceWalker::text),
              only == null ? List.of() : only);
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

  private @Nullable SourceFile follow(Entry entry) throws IOException {
    Path real = entry.path().toRealPath();
    boolean seen =
        !Files.isDirectory(real) && (visited.contains(real.getParent()) || !visited.add(real));
    return seen ? null : visit(new Entry(real, entry.shown(), entry.named(), entry.text()));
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
    List<Path> children = list(folder.path());
    NameLookup<Path> texts = texts(children);
    Set<Path> unwanted = new HashSet<>();
    for (Path scan : children.stream().filter(wanted.negate()).toList()) {
      unwanted.add(scan);
      Stream.ofNullable(texts.findText(SourceFile.lastName(scan))).forEach(unwanted::add);
    }
    children.stream()
        .filter(child -> !visited.contains(child) && !unwanted.contains(child))
        .sorted(Comparator.reverseOrder())
        .forEachOrdered(
            child -> {
              Path shown = folder.shown().resolve(child.getFileName());
              entries.push(
                  new Entry(child, shown, false, texts.findText(SourceFile.lastName(child))));
            });
  }

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static NameLookup<Path> textsIn(Path folder) {
    try {
      return texts(list(folder));
    } catch (IOException unlistable) {
      return new NameLookup<>();
    }
  }

  private static NameLookup<Path> texts(List<Path> files) {
    NameLookup<Path> texts = new NameLookup<>();
    for (Path file : files) {
      if (NameLookup.isText(file.toString())) {
        texts.add(SourceFile.lastName(file), file);
      }
    }
    return texts;
  }

  private static @Nullable SourceFile text(@Nullable Path text) {
    if (text == null) {
      return null;
    }
    try {
      BasicFileAttributes attributes = Files.readAttributes(text, BasicFileAttributes.class);
      return attributes.isRegularFile() ? SourceFile.of(text, text, attributes) : null;
    } catch (IOException goneMeanwhile) {
      return null;
    }
  }
}

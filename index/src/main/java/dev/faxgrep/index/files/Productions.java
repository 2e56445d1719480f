package dev.faxgrep.index.files;

import dev.faxgrep.index.format.Causes;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.text.Labels;
import dev.faxgrep.ingest.text.LoadFile;
import dev.faxgrep.ingest.text.NameLookup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The load files among some paths, read before any scan so that each has its labels when it is met.
 *
 * <p>A load file that is itself one of the paths brings its images along. One that is only found in
 * a folder labels what the walk meets anyway: dropping a file into a watched folder must not bring
 * in scans from outside it.
 */
public final class Productions {
  /** No load file at all. */
  static final Productions NONE = new Productions();

  private final Map<Path, Labels> labels = new HashMap<>();
  private final Set<Path> loadFiles = new HashSet<>();
  private final List<Path> images = new ArrayList<>();

  private Productions() {}

  /**
   * Finds and reads the load files.
   *
   * @param problems is given a load file's name, and what is wrong with one of its rows
   */
  public static Productions find(List<Path> roots, BiConsumer<String, String> problems) {
    Productions found = new Productions();
    Set<Path> real = new HashSet<>(roots.stream().map(SourceFile::resolve).toList());
    Map<Path, NameLookup<Path>> listings = new HashMap<>();
    SourceWalker walker = SourceWalker.skippingScans(roots);
    for (SourceFile file = walker.next(); file != null; file = walker.next()) {
      if (LoadFile.isNamed(file.name())) {
        String name = file.name();
        found.read(file.path(), real, listings).forEach(problem -> problems.accept(name, problem));
      }
    }
    return found;
  }

  /** Reads one load file, and returns its problems. */
  private List<String> read(Path file, Set<Path> roots, Map<Path, NameLookup<Path>> listings) {
    boolean named = roots.contains(file);
    LoadFile<Path> load;
    try (ByteSource bytes = ByteSource.open(file)) {
      load = new LoadFile<>(bytes, path -> locate(file.resolveSibling(""), path, listings));
    } catch (IOException | OutOfMemoryError e) {
      loadFiles.add(file);
      return List.of(Causes.describe(e));
    }
    if (!named && !load.isOpticon()) {
      return List.of();
    }
    loadFiles.add(file);
    List<String> problems = new ArrayList<>(load.problems());
    int outside = 0;
    for (Map.Entry<Path, Labels> image : load.images().entrySet()) {
      labels.put(SourceFile.resolve(image.getKey()), image.getValue());
      if (named) {
        images.add(image.getKey());
      } else if (Stream.iterate(image.getKey(), p -> p != null, Path::getParent)
          .noneMatch(roots::contains)) {
        outside++;
      }
    }
    if (outside > 0) {
      problems.add(
          outside
              + " of its images lie outside the folders that were named; index the load file"
              + " itself, or a folder that holds them too");
    }
    return problems;
  }

  private static @Nullable Path locate(
      Path folder, List<String> parts, Map<Path, NameLookup<Path>> listings) {
    Path at = folder;
    for (int i = 0; at != null && i < parts.size(); i++) {
      String part = parts.get(i);
      at =
          part.equals(LoadFile.ROOT)
              ? at.getRoot()
              : part.equals("..")
                  ? at.getParent()
                  : listings.computeIfAbsent(at, Productions::list).find(part);
    }
    return at != null && Files.isRegularFile(at) ? at : null;
  }

  private static NameLookup<Path> list(Path folder) {
    NameLookup<Path> entries = new NameLookup<>();
    try {
      SourceWalker.list(folder).forEach(child -> entries.add(SourceFile.lastName(child), child));
    } catch (IOException noFolder) {
      // Its images are then reported as missing.
    }
    return entries;
  }

  /** The images to add to the walk. */
  List<Path> images() {
    return images;
  }

  boolean isLoadFile(Path real) {
    return loadFiles.contains(real);
  }

  @Nullable Labels labels(Path real) {
    return labels.get(real);
  }
}

package dev.faxgrep.app.pairs;

import dev.faxgrep.app.flags.Values;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the files that a list names, also where it was written on Windows or a Mac: a name that is
 * no file's is tried with backslashes between folders, and then in any letter case and any spelling
 * of its accents, as long as that leaves one file. For one thread.
 */
public final class ListedFiles {
  private final Path folder;
  private final Map<String, Optional<Path>> found = new HashMap<>();

  /** For each folder looked into, its entries by their {@link #fold}ed names. */
  private final Map<Path, Map<String, List<Path>>> listings = new HashMap<>();

  /** Finds files from the folder of a list, or from the working folder if the list is a pipe. */
  public ListedFiles(Path list) {
    folder = Files.isRegularFile(list) ? list.resolveSibling("") : Path.of("");
  }

  /** The file with a name, if there is one. */
  public Optional<Path> find(String name) {
    return found.computeIfAbsent(name, this::search);
  }

  /** Why there is no file of some name, and what to do. */
  public String whyNot(String name) {
    if (name.matches("(?s)([A-Za-z]:[\\\\/]|\\\\\\\\).*")) {
      return name + ": no such drive or share here; give paths from the list's own folder";
    }
    return name + ": no such file; paths start from the list's folder, " + folder.toAbsolutePath();
  }

  private Optional<Path> search(String name) {
    try {
      Path exact = folder.resolve(Values.path(name));
      if (Scans.exists(exact)) {
        return Optional.of(exact);
      }
      Path path = Values.path(name.replace('\\', '/'));
      if (Scans.exists(folder.resolve(path))) {
        return Optional.of(folder.resolve(path));
      }
      Optional<Path> at = Optional.of(path.getRoot() == null ? folder : path.getRoot());
      for (Path part : path) {
        at = at.flatMap(parent -> entry(parent, part));
      }
      return at;
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private Optional<Path> entry(Path parent, Path name) {
    if (Files.exists(parent.resolve(name))) {
      return Optional.of(parent.resolve(name));
    }
    List<Path> alike =
        listings.computeIfAbsent(parent, ListedFiles::list).getOrDefault(fold(name), List.of());
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  private static Map<String, List<Path>> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.collect(Collectors.groupingBy(entry -> fold(entry.getFileName())));
    } catch (IOException | UncheckedIOException e) {
      return Map.of();
    }
  }

  private static String fold(Path name) {
    return Normalizer.normalize(name.toString(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}

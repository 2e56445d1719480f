package dev.faxgrep.index.files;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.text.FileTree;
import dev.faxgrep.ingest.text.Listed;
import dev.faxgrep.ingest.text.NameLookup;
import dev.faxgrep.ingest.text.Production;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The load files among some paths, read before any scan so that each has its labels when it is met.
 *
 * <p>A load file that is itself one of the paths brings its images along, and the load files of the
 * other kind that lie beside it. One that is only found in a folder labels what the walk meets
 * anyway: dropping a file into a watched folder must not bring in scans from outside it, or read
 * texts from there.
 */
public final class Productions {
  /** No load file at all. */
  static final Productions NONE = new Productions();

  private final Map<Path, Listed<Path>> listed = new HashMap<>();
  private final Set<Path> loadFiles = new HashSet<>();
  private final List<Path> images = new ArrayList<>();

  private Productions() {}

  /**
   * Finds and reads the load files.
   *
   * @param problems is given a load file's name, and what is wrong with one of its rows
   */
  public static Productions find(List<Path> roots, BiConsumer<String, String> problems) {
    return find(roots, name -> false, problems);
  }

  /** The same, less the files whose names are {@code excluded}. */
  public static Productions find(
      List<Path> roots, Predicate<String> excluded, BiConsumer<String, String> problems) {
    Set<Path> real = new HashSet<>(roots.stream().map(SourceFile::resolve).toList());
    Map<Path, String> names = new LinkedHashMap<>();
    Set<Path> named = new HashSet<>(real);
    SourceWalker walker = SourceWalker.skippingScans(roots);
    for (SourceFile file = walker.next(); file != null; file = walker.next()) {
      if (Production.mayBeLoadFile(file.name())) {
        names.put(file.path(), file.name());
        for (Path partner : real.contains(file.path()) ? partners(file.path()) : List.<Path>of()) {
          names.putIfAbsent(partner, SourceFile.nameOf(partner));
          named.add(partner);
        }
      }
    }
    names.values().removeIf(excluded);
    Production<Path> production =
        new Production<>(new Disk(), List.copyOf(names.keySet()), real::contains);
    Productions found = new Productions();
    Predicate<Path> inside =
        file -> Stream.iterate(file, p -> p != null, Path::getParent).anyMatch(real::contains);
    Set<Path> brought = new HashSet<>();
    production
        .problems()
        .forEach(
            (file, causes) -> {
              String name = String.valueOf(names.get(file));
              found.loadFiles.add(file);
              causes.forEach(cause -> problems.accept(name, cause));
              long outside = production.imagesOf(file).stream().filter(inside.negate()).count();
              if (named.contains(file)) {
                production.imagesOf(file).stream().filter(brought::add).forEach(found.images::add);
              } else if (outside > 0) {
                problems.accept(
                    name,
                    outside
                        + " of its images lie outside the folders that were named; index the load file itself, or a folder that holds them too");
              }
            });
    production
        .images()
        .forEach(
            (image, said) ->
                found.listed.put(
                    SourceFile.resolve(image),
                    said.map(
                        text -> {
                          if (brought.contains(image) || inside.test(text)) {
                            return text;
                          }
                          problems.accept(
                              SourceFile.nameOf(text),
                              "this text lies outside the folders that were named, and is left out; index its load file, or a folder that holds both");
                          return null;
                        })));
    return found;
  }

  /**
   * The lists of images beside a file of data or the other way round: its namesakes, or else all.
   */
  private static List<Path> partners(Path file) {
    String name = SourceFile.lastName(file);
    boolean data = Production.isData(name);
    String wanted = data ? "(?is).*\\.(opt|lfp|log)" : "(?is).*\\.dat";
    String stem = name.substring(0, name.lastIndexOf('.') + 1);
    List<Path> all =
        Disk.children(file.resolveSibling("")).stream()
            .filter(other -> other.toString().matches(wanted) && Files.isRegularFile(other))
            .sorted()
            .toList();
    List<Path> namesakes =
        all.stream()
            .filter(
                other -> SourceFile.lastName(other).regionMatches(true, 0, stem, 0, stem.length()))
            .toList();
    boolean promised =
        name.matches("(?is).*\\.(opt|lfp)") || Production.isLoadFile(new Disk(), file);
    return !promised ? List.of() : namesakes.isEmpty() ? all : namesakes;
  }

  /** The local files. Each folder is listed once. */
  private static final class Disk implements FileTree<Path> {
    private final Map<Path, NameLookup<Path>> listings = new HashMap<>();

    @Override
    public @Nullable Path find(Path from, List<String> parts) {
      Path at = from.resolveSibling("");
      for (int i = 0; at != null && i < parts.size(); i++) {
        String part = parts.get(i);
        at =
            part.equals(ROOT)
                ? at.getRoot()
                : part.equals("..")
                    ? at.getParent()
                    : listings.computeIfAbsent(at, Disk::list).find(part);
      }
      return at != null && Files.isRegularFile(at) ? at : null;
    }

    private static NameLookup<Path> list(Path folder) {
      NameLookup<Path> entries = new NameLookup<>();
      children(folder).forEach(child -> entries.add(SourceFile.lastName(child), child));
      return entries;
    }

    static List<Path> children(Path folder) {
      try {
        return SourceWalker.list(folder);
      } catch (IOException itsFilesAreReportedAsMissing) {
        return List.of();
      }
    }

    @Override
    public String name(Path file) {
      return SourceFile.nameOf(file).replace(file.getFileSystem().getSeparator(), "/");
    }

    @Override
    public long size(Path file) {
      try {
        return Files.size(file);
      } catch (IOException readingWillSayWhy) {
        return 0;
      }
    }

    @Override
    public ByteSource open(Path file, int bytes) throws IOException {
      return ByteSource.open(file);
    }
  }

  /** The images to add to the walk. */
  List<Path> images() {
    return images;
  }

  boolean isLoadFile(Path real) {
    return loadFiles.contains(real);
  }

  @Nullable Listed<Path> listed(Path real) {
    return listed.get(real);
  }
}

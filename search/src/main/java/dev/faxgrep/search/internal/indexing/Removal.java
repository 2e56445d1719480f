package dev.faxgrep.search.internal.indexing;

import dev.faxgrep.index.files.MemberKeys;
import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.write.CatalogueWriter;
import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Drops files, members and folders from a catalogue by their paths. */
public final class Removal {
  private final CatalogueWriter writer;
  private final CatalogueReader before;
  private final Set<String> dropped = new HashSet<>();
  private final Set<String> openedBoxes = new HashSet<>();
  private long files;

  private Removal(CatalogueWriter writer, CatalogueReader before) {
    this.writer = writer;
    this.before = before;
  }

  /** Drops all that lies at or under some paths, and counts it. It commits nothing. */
  public static long run(
      CatalogueWriter writer,
      CatalogueReader before,
      List<Path> paths,
      Consumer<Problem> problems,
      BiConsumer<String, String> warnings)
      throws IOException {
    Removal removal = new Removal(writer, before);
    for (Path path : paths) {
      // To Java the empty path is the working folder; in a script it is a variable that is not set.
      if (path.toString().isEmpty()) {
        problems.accept(
            new Problem("\"\"", "the path is empty; give . for the working folder", true));
      } else if (!removal.drop(path)) {
        if (removal.hasMoved(path)) {
          warnings.accept(path.toString(), "its files have moved, and stay under their new names");
        } else {
          problems.accept(
              new Problem(
                  path.toString(), "not in the catalogue; look at its list of files", true));
        }
      }
    }
    removal.reopenBoxes();
    return removal.files;
  }

  private List<String> spellings(Path path) throws IOException {
    Path real = SourceFile.resolve(path);
    List<String> names = new ArrayList<>();
    Stream.ofNullable(before.file(real.toUri().toString())).forEach(file -> names.add(file.name()));
    Stream.of(real, SourceFile.resolveFolder(path), path.toAbsolutePath().normalize())
        .map(SourceFile::nameOf)
        .flatMap(name -> Stream.of(name, MemberNames.spell(name, path.getFileSystem())))
        .distinct()
        .forEach(names::add);
    return names;
  }

  private boolean hasMoved(Path path) throws IOException {
    for (String name : spellings(path)) {
      String folder = IndexPass.prefix(name, path);
      if (before.formerNames(name).stream()
          .anyMatch(old -> old.equals(name) || old.startsWith(folder))) {
        return true;
      }
    }
    return false;
  }

  private boolean drop(Path path) throws IOException {
    boolean found = false;
    for (String name : spellings(path)) {
      found |= drop(before.files(name).limit(1).filter(file -> file.name().equals(name)));
      found |= drop(before.files(IndexPass.prefix(name, path)));
      found |= name.contains(MemberNames.SEPARATOR) && drop(before.files(name + "/"));
      found |= drop(MemberKeys.members(before, name));
    }
    return found;
  }

  private boolean drop(Stream<FileRecord> records) throws IOException {
    Iterator<FileRecord> all = records.iterator();
    boolean found = all.hasNext();
    while (all.hasNext()) {
      FileRecord file = all.next();
      if (dropped.add(file.key())) {
        writer.remove(file);
        openedBoxes.addAll(MemberKeys.boxes(file.key()));
        files += file.isPlainBox() ? 0 : 1;
      }
    }
    return found;
  }

  /** Indexing a box again brings a member back, as indexing a folder does a file. */
  private void reopenBoxes() throws IOException {
    openedBoxes.removeAll(dropped);
    for (String key : openedBoxes) {
      FileRecord box = before.file(key);
      if (box != null) {
        writer.amend(box.with(FileRecord.READ_AGAIN, box.reading()));
      }
    }
  }
}

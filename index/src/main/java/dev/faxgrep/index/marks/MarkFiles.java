package dev.faxgrep.index.marks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.Causes;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;

/**
 * The saved marks of a catalogue, each a {@link MarkRecord} in a file that is named by a digest of
 * the mark's name. Safe to share between threads and processes.
 *
 * <p>A change is written to a draft, synced, and renamed over the file, so a reader needs no lock
 * and a crash leaves the mark as it was before or after. Changes take turns by a lock of their own,
 * which the system frees when its holder dies. Lucene's writer neither takes that lock nor touches
 * these files, so marks can change while pages are indexed.
 *
 * <p>A mark is renamed by changing the name inside its file, and then moving the file. Between the
 * two, or after a crash there, the file is <em>astray</em>: readers find it by looking at all
 * files, and the next change to any mark that it could be mistaken for moves it.
 */
public final class MarkFiles {
  private static final String PREFIX = "faxgrep-mark-";
  private static final String SUFFIX = ".bin";
  private static final String DRAFT = "faxgrep-marks.tmp";
  private static final String LOCK = "faxgrep-marks.lock";

  /** A file's lock is held by the whole process, so its threads take turns on this. */
  private static final Object THREADS = new Object();

  private final Path folder;

  /** The marks in the folder of a catalogue, or of its shards. */
  public MarkFiles(Path folder) {
    this.folder = folder;
  }

  /**
   * Every sound mark, in order of name.
   *
   * @param damage is given each file that cannot be read, and why
   */
  public List<MarkRecord> list(BiConsumer<String, String> damage) throws IOException {
    return all(damage).values().stream().sorted(Comparator.comparing(MarkRecord::name)).toList();
  }

  private Map<Path, MarkRecord> all(BiConsumer<String, String> damage) throws IOException {
    Map<Path, MarkRecord> marks = new HashMap<>();
    boolean whole = true;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
      Map<String, String> damaged = new TreeMap<>();
      for (Path file : files) {
        try {
          Optional<MarkRecord> mark = read(file);
          mark.ifPresent(sound -> marks.put(file, sound));
          whole &= mark.isPresent() || Files.isSymbolicLink(file);
        } catch (IOException e) {
          damaged.put(file.toString(), whyUnreadable(e));
        }
      }
      if (whole) {
        damaged.forEach(damage);
        return marks;
      }
    }
    // A file went while the others were read, and may only have been renamed.
    return all(damage);
  }

  /** The mark of this name, if there is one. */
  public Optional<MarkRecord> get(String name) throws IOException {
    Predicate<MarkRecord> named = mark -> mark.name().equals(name);
    Optional<MarkRecord> mark = readOwn(name).filter(named);
    return mark.isPresent() ? mark : list((file, cause) -> {}).stream().filter(named).findFirst();
  }

  /** The mark with this id, if there is one. It reads all marks. */
  public Optional<MarkRecord> find(String id) throws IOException {
    return list((file, cause) -> {}).stream().filter(mark -> mark.id().equals(id)).findFirst();
  }

  /**
   * Saves what {@code change} returns, with no other change since it began. It may read any mark.
   *
   * @throws IllegalStateException if another mark has the name of the one returned
   */
  public MarkRecord update(IOSupplier<MarkRecord> change) throws IOException {
    return locked(
        () -> {
          MarkRecord changed = change.get();
          Path file = file(changed.name());
          if (readOwn(changed.name()).filter(old -> old.id().equals(changed.id())).isPresent()) {
            write(changed, file);
            return changed;
          }
          Map<Path, MarkRecord> marks = tidy();
          if (Files.exists(file)
              && !changed
                  .id()
                  .equals(Optional.ofNullable(marks.get(file)).map(MarkRecord::id).orElse(""))) {
            throw new IllegalStateException(
                "another mark is saved as '" + changed.name() + "'; give another name");
          }
          Path old =
              marks.entrySet().stream()
                  .filter(e -> e.getValue().id().equals(changed.id()))
                  .map(Map.Entry::getKey)
                  .findFirst()
                  .orElse(file);
          write(changed, old);
          move(old, file);
          return changed;
        });
  }

  /** Deletes a mark, sound or not, and says whether there was one. */
  public boolean remove(String name) throws IOException {
    return locked(
        () -> {
          tidy();
          Files.deleteIfExists(Arrivals.journalOf(file(name)));
          return Files.deleteIfExists(file(name));
        });
  }

  /** The file that holds the mark of a name, or would. */
  public Path file(String name) {
    return folder.resolve(PREFIX + UUID.nameUUIDFromBytes(name.getBytes(UTF_8)) + SUFFIX);
  }

  /** Moves the files that are astray, and returns every sound mark by its file. */
  private Map<Path, MarkRecord> tidy() throws IOException {
    for (Map.Entry<Path, MarkRecord> mark : all((file, cause) -> {}).entrySet()) {
      if (Files.notExists(file(mark.getValue().name()))) {
        move(mark.getKey(), file(mark.getValue().name()));
      }
    }
    return all((file, cause) -> {});
  }

  private static void move(Path from, Path to) throws IOException {
    if (!from.equals(to)) {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      if (Files.exists(Arrivals.journalOf(from))) {
        Files.move(
            Arrivals.journalOf(from), Arrivals.journalOf(to), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private void write(MarkRecord mark, Path file) throws IOException {
    Path draft = folder.resolve(DRAFT);
    Files.deleteIfExists(draft); // Another user's crash may have left one.
    Files.write(draft, mark.encode());
    IOUtils.fsync(draft, false);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private Optional<MarkRecord> readOwn(String name) throws IOException {
    try {
      return read(file(name));
    } catch (IOException e) {
      throw new CatalogueException(file(name), whyUnreadable(e), e);
    }
  }

  private <T> T locked(IOSupplier<T> change) throws IOException {
    synchronized (THREADS) {
      try (FileChannel lock = FileChannel.open(folder.resolve(LOCK), CREATE, WRITE);
          FileLock unused = lock.lock()) {
        T result = change.get();
        IOUtils.fsync(folder, true);
        return result;
      } catch (IOException e) {
        throw e instanceof CatalogueException ? e : CatalogueException.unwritable(folder, e);
      }
    }
  }

  private static Optional<MarkRecord> read(Path file) throws IOException {
    try {
      return Optional.of(MarkRecord.decode(Files.readAllBytes(file)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static String whyUnreadable(IOException cause) {
    return cause instanceof IndexFormatTooNewException
        ? "this mark was saved by a newer version of faxgrep; upgrade faxgrep to use it"
        : "this saved mark cannot be read (%s); restore the file, or delete it and save the mark again"
            .formatted(Causes.describe(cause));
  }
}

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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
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
    List<MarkRecord> marks = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
      for (Path file : files) {
        try {
          read(file).ifPresent(marks::add);
        } catch (IOException e) {
          damage.accept(file.toString(), whyUnreadable(e));
        }
      }
    }
    marks.sort(Comparator.comparing(MarkRecord::name));
    return marks;
  }

  /** The mark of this name, if there is one. */
  public Optional<MarkRecord> get(String name) throws IOException {
    try {
      return read(file(name));
    } catch (IOException e) {
      throw new CatalogueException(file(name), whyUnreadable(e), e);
    }
  }

  /** Replaces a mark by what {@code change} makes of it, with no other change in between. */
  public MarkRecord update(String name, Function<Optional<MarkRecord>, MarkRecord> change)
      throws IOException {
    return locked(
        () -> {
          MarkRecord changed = change.apply(get(name));
          Path draft = folder.resolve(DRAFT);
          Files.deleteIfExists(draft); // Another user's crash may have left one.
          Files.write(draft, changed.encode());
          IOUtils.fsync(draft, false);
          Files.move(draft, file(name), StandardCopyOption.ATOMIC_MOVE);
          return changed;
        });
  }

  /** Deletes a mark, sound or not, and says whether there was one. */
  public boolean remove(String name) throws IOException {
    return locked(() -> Files.deleteIfExists(file(name)));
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

  private Path file(String name) {
    return folder.resolve(PREFIX + UUID.nameUUIDFromBytes(name.getBytes(UTF_8)) + SUFFIX);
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

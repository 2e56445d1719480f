package dev.faxgrep.index.marks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.faxgrep.index.format.CatalogueException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The files that have been indexed, but not yet searched for the saved marks. A name goes in before
 * its pages are committed, so if the indexer is killed in between, the next one knows what is still
 * owed. Only the holder of the catalogue's write lock uses it, from any number of threads.
 *
 * <p>The journal is the names in UTF-8, each between two NULs: one that a crash cut short cannot
 * spoil the next. It is not synced, which would cost a disk write a file, so a loss of power may
 * lose its last seconds.
 */
public final class Arrivals {
  private static final String SEPARATOR = "\0";

  private static final String MISSED = ".missed";

  private final Path folder;
  private final Path journal;

  /** The arrivals of the catalogue in a folder. */
  public Arrivals(Path folder) {
    this(folder, folder.resolve("faxgrep-marks.arrivals"));
  }

  private Arrivals(Path folder, Path journal) {
    this.folder = folder;
    this.journal = journal;
  }

  /** What arrived while one mark's file could not be read, and is owed to that mark alone. */
  public Arrivals missedBy(Path markFile) {
    return new Arrivals(folder, journalOf(markFile));
  }

  /** Whether any mark has {@linkplain #missedBy missed} something. */
  public boolean anyMissed() throws IOException {
    try (DirectoryStream<Path> journals = Files.newDirectoryStream(folder, "*" + MISSED)) {
      return journals.iterator().hasNext();
    }
  }

  static Path journalOf(Path markFile) {
    return markFile.resolveSibling(markFile.getFileName() + MISSED);
  }

  /** Notes a file's name. */
  public synchronized void add(String name) throws CatalogueException {
    try {
      Files.write(journal, (SEPARATOR + name + SEPARATOR).getBytes(UTF_8), CREATE, APPEND);
    } catch (IOException e) {
      throw CatalogueException.unwritable(folder, e);
    }
  }

  /** The names noted since the last {@link #clear}, by this process or an earlier one. */
  public Set<String> names() throws CatalogueException {
    try {
      String text = Files.exists(journal) ? new String(Files.readAllBytes(journal), UTF_8) : "";
      return Pattern.compile(SEPARATOR)
          .splitAsStream(text)
          .filter(name -> !name.isEmpty())
          .collect(Collectors.toUnmodifiableSet());
    } catch (IOException e) {
      throw CatalogueException.damaged(folder, e);
    }
  }

  /** Forgets the names, once their marks have been reported. */
  public void clear() throws CatalogueException {
    try {
      Files.deleteIfExists(journal);
    } catch (IOException e) {
      throw CatalogueException.unwritable(folder, e);
    }
  }
}

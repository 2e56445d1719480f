package dev.faxgrep.search.internal.diff;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.search.Diff;
import dev.faxgrep.search.PageSource;
import dev.faxgrep.search.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** One of the two revisions of a {@link Diff}, open for reading. For one thread at a time. */
public final class DiffSide implements Closeable {
  /** Opens a revision, as often as it is needed. */
  @FunctionalInterface
  public interface Opener {
    DiffSide open() throws IOException;
  }

  private final PageSource pages;
  private final Optional<String> fileDamage;
  private final NavigableMap<Integer, String> pageDamage = new TreeMap<>();

  /** Pages that the program holds, or reads itself. */
  public DiffSide(PageSource pages) throws IOException {
    this.pages = pages;
    this.fileDamage = pages.damage();
  }

  /** The pages of a file, decoded each time that they are asked for. */
  public static DiffSide open(Path path, List<String> passwords) throws IOException {
    return new DiffSide(
        new FilePages(path.toString(), ScanFile.open(path, passwords), new HashMap<>()));
  }

  public String name() {
    return pages.name();
  }

  public int pageCount() {
    return pages.count();
  }

  /** A page, counted from 0, unless nothing of it can be read. */
  public Optional<Scan> read(int index) throws IOException {
    Optional<Scan> scan = pages.read(index + 1);
    pages.damage(index + 1).ifPresent(cause -> pageDamage.put(index, cause));
    return scan;
  }

  /** What is wrong with a page that has been read. */
  Optional<String> ownDamage(int index) {
    return Optional.ofNullable(pageDamage.get(index));
  }

  /** What is wrong with a page that has been read, or else with the file. */
  Optional<String> damage(int index) {
    return ownDamage(index).or(() -> fileDamage);
  }

  /** Whether the file may once have had more pages at its end. */
  boolean mayLackPages() {
    return fileDamage.filter(Loss::isToldBy).isPresent()
        || ownDamage(pageCount() - 1).filter(cause -> cause.contains("truncated")).isPresent();
  }

  /** What is wrong with the file and the pages read so far, in page order. */
  public List<Problem> problems() {
    List<String> causes = new ArrayList<>(fileDamage.stream().toList());
    pageDamage.forEach(
        (index, cause) -> {
          if (!fileDamage.orElse("").contains(cause)) {
            causes.add(
                pageCount() == 1 || cause.startsWith("page ")
                    ? cause
                    : "page " + (index + 1) + ": " + cause);
          }
        });
    return causes.stream().map(cause -> new Problem(name(), cause, false)).toList();
  }

  @Override
  public void close() throws IOException {
    if (pages instanceof FilePages own) {
      own.file.close();
    }
  }

  private record FilePages(String name, ScanFile file, Map<Integer, String> causes)
      implements PageSource {
    @Override
    public int count() {
      return file.pageCount();
    }

    @Override
    public Optional<Scan> read(int number) throws IOException {
      try {
        Page page = file.read(number);
        if (page.damage() != null) {
          causes.put(number, page.damage());
        }
        return Optional.of(page.scan());
      } catch (UnreadableException e) {
        if (count() == 1) {
          throw e;
        }
        causes.put(number, e.reason());
        return Optional.empty();
      }
    }

    @Override
    public Optional<String> damage() {
      return Optional.ofNullable(file.damage());
    }

    @Override
    public Optional<String> damage(int page) {
      return Optional.ofNullable(causes.get(page));
    }
  }
}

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
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** One of the two revisions of a {@link Diff}, open for reading. For one thread at a time. */
public interface DiffSide extends Closeable {
  /** Opens a revision, as often as it is needed. */
  @FunctionalInterface
  interface Opener {
    DiffSide open() throws IOException;
  }

  int pageCount();

  /** A page, counted from 0, unless nothing of it can be read. */
  Optional<Scan> read(int index) throws IOException;

  /** What is wrong with the file and the pages read so far, in page order. */
  Collection<Problem> problems();

  /** Pages that the program holds, or reads itself. */
  record OfPages(PageSource pages) implements DiffSide {
    @Override
    public int pageCount() {
      return pages.count();
    }

    @Override
    public Optional<Scan> read(int index) throws IOException {
      return pages.read(index + 1);
    }

    @Override
    public Collection<Problem> problems() {
      return List.of();
    }

    @Override
    public void close() {}
  }

  /** The pages of a file, decoded each time that they are asked for. */
  final class OfFile implements DiffSide {
    private final String name;
    private final ScanFile file;
    private final SortedMap<Integer, Problem> problems = new TreeMap<>();

    public OfFile(Path path, List<String> passwords) throws IOException {
      name = path.toString();
      file = ScanFile.open(path, passwords);
      if (file.damage() != null) {
        problems.put(-1, new Problem(name, file.damage(), false));
      }
    }

    @Override
    public int pageCount() {
      return file.pageCount();
    }

    @Override
    public Optional<Scan> read(int index) throws IOException {
      try {
        Page page = file.read(index + 1);
        if (page.damage() != null) {
          String where = pageCount() > 1 ? "page " + (index + 1) + ": " : "";
          problems.put(index, new Problem(name, where + page.damage(), false));
        }
        return Optional.of(page.scan());
      } catch (UnreadableException e) {
        if (pageCount() == 1) {
          throw e;
        }
        problems.put(index, new Problem(name, e.reason(), false));
        return Optional.empty();
      }
    }

    @Override
    public Collection<Problem> problems() {
      return problems.values();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}

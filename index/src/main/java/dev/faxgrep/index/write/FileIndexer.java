package dev.faxgrep.index.write;

import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.text.PageNotes;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.text.Labels;
import dev.faxgrep.ingest.text.OcrText;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes one file's own pages into a catalogue in two steps: {@link #read}, after which the outcome
 * can be looked at, and {@link #store}. Whatever is wrong with the file becomes its {@link
 * #problem}; only the catalogue's own failures are thrown. For one thread, which the {@link Crew}
 * may help with both steps.
 */
final class FileIndexer implements Closeable {
  /** Problems that are spelt out, so that a file's stay one readable line. */
  private static final int NAMED_PROBLEMS = 5;

  /** A helper opens the file anew, which costs about as much as reading one page in so many. */
  private static final int PAGES_AN_OPENING = 200;

  private final CatalogueWriter writer;
  private final Crew crew;
  private final IndexObserver observer;
  private final Input input;
  private final PageBatch batch;
  private final List<String> fileProblems = new ArrayList<>();
  private final SortedMap<Integer, String> pageProblems = new ConcurrentSkipListMap<>();
  private final Map<Origin, Integer> origins = new ConcurrentHashMap<>();
  private Map<Integer, String> labels = Map.of();
  private List<String> texts = List.of();
  private boolean box;
  private boolean notAScan;

  /** Whether the next run should try again, as memory may have lacked or a file may be mended. */
  private volatile boolean readAgain;

  FileIndexer(CatalogueWriter writer, Crew crew, IndexObserver observer, Input input) {
    this.writer = writer;
    this.crew = crew;
    this.observer = observer;
    this.input = input;
    this.batch = writer.newBatch(input.name());
  }

  /** Opens the file, or notes why it cannot be read and returns null. */
  @Nullable ScanFile open(List<String> passwords) throws CatalogueException {
    try {
      return ScanFile.openAsIs(input.bytes().get(), input.name(), passwords);
    } catch (CatalogueException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      notAScan = e instanceof UnreadableException unreadable && unreadable.notAScan();
      fail(Causes.describe(e));
      return null;
    }
  }

  /**
   * Decodes and describes every page.
   *
   * @param earlierLabels are kept unless a load file names the file
   * @return false if the observer ended the reading, which must then not be stored
   */
  boolean read(ScanFile file, Map<Integer, String> earlierLabels) throws IOException {
    int pages = file.pageCount();
    String damage = file.damage();
    if (damage != null) {
      fileProblems.add(damage);
    }
    box = pages == 0;
    if (box) {
      return true;
    }
    Labels listed = input.labels();
    labels = listed == null ? earlierLabels : listed.byPage(pages);
    if (listed != null && !listed.fit(pages)) {
      fail(
          "its load file has %s rows for it, and it has %s %s; mend the rows, or restore the file"
              .formatted(listed.rows().size(), pages, pages == 1 ? "page" : "pages"));
    }
    texts = readText(pages);
    return crew.forEach(
        pages, 2 + pages / PAGES_AN_OPENING, index -> readPage(file, index), () -> helper(file));
  }

  private List<String> readText(int pages) throws CatalogueException {
    Input.Text text = input.text();
    if (text != null) {
      try (ByteSource bytes = text.bytes().get()) {
        return OcrText.read(bytes, pages);
      } catch (CatalogueException e) {
        throw e;
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        fail("its text " + text.name() + " is left out: " + Causes.describe(e));
      }
    }
    return Collections.nCopies(pages, "");
  }

  private Crew.@Nullable Task helper(ScanFile file) {
    ScanFile own;
    try {
      own = file.fork();
    } catch (IOException noRoomForAnother) {
      return null;
    }
    return new Crew.Task() {
      @Override
      public boolean run(int index) throws IOException {
        return readPage(own, index);
      }

      @Override
      public void close() throws IOException {
        own.close();
      }
    };
  }

  private boolean readPage(ScanFile file, int index) throws CatalogueException {
    if (!observer.proceeds()) {
      return false;
    }
    int number = index + 1;
    try {
      Page page = file.read(number);
      notePage(file, number, page.damage());
      String text = (ownText(file, number) + "\n" + texts.get(index)).strip();
      batch.add(
          number, page.scan(), page.damage(), new PageNotes(labels.getOrDefault(number, ""), text));
      origins.merge(page.origin(), 1, Integer::sum);
    } catch (CatalogueException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      readAgain = true;
      notePage(file, number, Causes.describe(e));
    }
    return true;
  }

  /** A page whose text cannot be read still has its pixels. */
  private String ownText(ScanFile file, int number) throws IOException {
    try {
      return file.text(number);
    } catch (UnreadableException e) {
      if (!pageProblems.containsKey(number)) {
        notePage(file, number, e.reason());
      }
      return "";
    }
  }

  private void notePage(ScanFile file, int number, @Nullable String damage) {
    if (damage != null) {
      boolean numbered = file.pageCount() == 1 || damage.startsWith("page " + number);
      pageProblems.put(number, numbered ? damage : "page " + number + ": " + damage);
    }
  }

  /** Notes a problem of the whole file, which is then tried again on each run. */
  void fail(String problem) {
    readAgain = true;
    fileProblems.add(problem);
  }

  /** Whether the file is something else than a scan or a box, and never claimed to be one. */
  boolean notAScan() {
    return notAScan;
  }

  /** Whether the file is sound, and has no page of its own. */
  boolean isPlainBox() {
    return box && problem() == null;
  }

  /** Why the file could not be read, or what in it is damaged. */
  @Nullable String problem() {
    List<String> problems = new ArrayList<>(fileProblems);
    problems.addAll(pageProblems.values());
    if (problems.isEmpty() || notAScan) {
      return null;
    }
    int named = Math.min(problems.size(), NAMED_PROBLEMS);
    int more = problems.size() - named;
    return String.join("; ", problems.subList(0, named))
        + (more == 0
            ? ""
            : "; and " + more + (pageProblems.size() >= more ? " more pages" : " more"));
  }

  /**
   * Writes the outcome. A file that can no longer be read keeps the pages that it had.
   *
   * @param earlier what the catalogue held under the file's key
   * @return what it holds now
   */
  FileRecord store(@Nullable FileRecord earlier) throws IOException {
    boolean skipped = batch.size() == 0 && !box;
    if (skipped && earlier != null && earlier.pages() > 0) {
      FileRecord kept =
          new FileRecord(
              input.key(),
              earlier.name(),
              input.size(),
              FileRecord.READ_AGAIN,
              earlier.pages(),
              true,
              problem() + " (its pages from an earlier reading are kept)",
              earlier.reading());
      if (!kept.equals(earlier)) {
        writer.amend(kept);
      }
      return kept;
    }
    long modified = readAgain ? FileRecord.READ_AGAIN : input.modified();
    FileRecord record =
        new FileRecord(
            input.key(),
            input.name(),
            input.size(),
            modified,
            batch.size(),
            skipped,
            problem(),
            input.reading());
    if (batch.size() > 0) {
      observer.adding(input.name());
      writer.replace(record, batch, crew);
      observer.added(origins);
    } else if (!record.equals(earlier)) {
      writer.replace(record, batch, crew);
    }
    return record;
  }

  @Override
  public void close() throws IOException {
    batch.close();
  }
}

package dev.faxgrep.index.write;

import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.format.Digests;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.Reading;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.text.DocumentNotes;
import dev.faxgrep.index.text.PageNotes;
import dev.faxgrep.ingest.ReaderVersion;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.text.Labels;
import dev.faxgrep.ingest.text.Listed;
import dev.faxgrep.ingest.text.OcrText;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.lucene.util.IOFunction;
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

  private static final String TOO_MANY_WORDS =
      String.format(
          Locale.ROOT,
          "too large: a page may have %,d different words; part the text's pages by form feeds",
          PageNotes.MOST_WORDS);

  private final CatalogueWriter writer;
  private final Crew crew;
  private final IndexObserver observer;
  private final Input input;
  private final PageBatch batch;
  private final List<String> fileProblems = new ArrayList<>();
  private final SortedMap<Integer, String> pageProblems = new ConcurrentSkipListMap<>();
  private final Map<Origin, Integer> origins = new ConcurrentHashMap<>();
  private int pages;
  private String content = "";
  private List<String> texts = List.of();
  private @Nullable String warning;

  /** Whether only a newer reader had the file read again, and it gave the same pixels. */
  private boolean redrawnAlike;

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
   * @return false if the observer ended the reading, which must then not be stored
   */
  boolean read(ScanFile file) throws IOException {
    pages = file.pageCount();
    String damage = file.damage();
    if (damage != null) {
      fileProblems.add(damage);
    }
    box = pages == 0;
    if (box) {
      return true;
    }
    texts = readText();
    return crew.forEach(
        pages, 2 + pages / PAGES_AN_OPENING, index -> readPage(file, index), () -> helper(file));
  }

  /** Takes the pages that the catalogue has of a sound file, and says whether it could. */
  boolean copy(CatalogueReader before, FileRecord file) throws IOException {
    PageCursor check = before.cursor();
    int[] ids = before.pages(file.name()).stream().toArray();
    try {
      for (int id : ids) {
        check.digest(id);
      }
    } catch (CatalogueException damagedInTheCatalogue) {
      return false;
    }
    pages = ids.length;
    Supplier<Crew.Task> copier =
        () -> {
          PageCursor cursor = before.cursor();
          return index -> {
            batch.copy(cursor, ids[index]);
            return true;
          };
        };
    return crew.forEach(pages, 2, copier.get(), copier::get);
  }

  /**
   * Gives the pages their labels, from a load file or from the pages that they succeed.
   *
   * @param origin the record of the file as it was last read, under whatever name
   * @param sameBytes whether the file has not changed since
   */
  void label(CatalogueReader before, @Nullable FileRecord origin, boolean sameBytes)
      throws IOException {
    Listed<Input.Text> said = input.listed();
    Labels listed = said == null ? null : said.labels();
    if (batch.size() == 0 || (listed == null && origin == null)) {
      return;
    }
    if (said != null) {
      checkCount(said);
    }
    BitSet ids = origin == null ? new BitSet() : before.pages(origin.name());
    boolean listIsNew =
        listed != null && (ids.isEmpty() || origin == null || !hasRows(before, origin, input));
    Succession succession = new Succession(before.cursor(), ids, batch.digests(), sameBytes);
    redrawnAlike =
        sameBytes
            && origin != null
            && origin.reading().version() < ReaderVersion.CURRENT
            && succession.isAlike();
    List<String> lost =
        succession.handDown(
            batch,
            listed == null ? Map.of() : listed.byPage(pages),
            said == null ? null : documents(said.documents()),
            listIsNew);
    if (!lost.isEmpty()) {
      String names =
          lost.size() <= NAMED_PROBLEMS
              ? String.join(", ", lost)
              : lost.get(0) + " and " + (lost.size() - 1) + " more";
      warning =
          "the pages labelled "
              + names
              + " are no longer in it, so those labels are dropped; index a load file for the file as it is now";
    }
  }

  private void checkCount(Listed<Input.Text> said) {
    String has = pages + (pages == 1 ? " page" : " pages");
    if (!said.labels().fit(pages)) {
      fail(
          "its load file has %s rows for it, and it has %s; mend the rows, or restore the file"
              .formatted(said.labels().rows().size(), has));
    } else if (said.pages() > 0 && said.pages() != pages) {
      fail(
          "its load file counts %s %s for it, and it has %s; mend the count, or restore the file"
              .formatted(said.pages(), said.pages() == 1 ? "page" : "pages", has));
    }
  }

  /** The document of each page, for pages in rising order. A lone row stands for all of them. */
  private IntFunction<DocumentNotes> documents(List<Listed.Document<Input.Text>> rows)
      throws CatalogueException {
    List<DocumentNotes> notes = new ArrayList<>();
    for (Listed.Document<Input.Text> row : rows) {
      String text =
          row.file() == null
              ? row.text()
              : readText(row.file(), bytes -> List.of(OcrText.whole(bytes)))
                  .orElse(List.of(""))
                  .get(0);
      notes.add(new DocumentNotes(row.name(), row.key(), text));
    }
    return number -> {
      int row = notes.size() == 1 ? 0 : number - 1;
      return row < notes.size() ? notes.set(row, notes.get(row).withoutText()) : DocumentNotes.NONE;
    };
  }

  /** Whether what a load file says of a file, if one does, was applied when it was last read. */
  static boolean hasRows(CatalogueReader before, FileRecord earlier, Input input)
      throws IOException {
    Listed<Input.Text> listed = input.listed();
    if (listed == null) {
      return true;
    }
    return earlier.reading().rows() != 0
        ? earlier.reading().rows() == input.rowsDigest()
        : listed.labels().byPage(earlier.pages()).equals(before.labels(earlier.name()));
  }

  /** Works out the digest of the file's bytes. It is empty if they cannot be read. */
  String digest(ScanFile file) {
    try {
      content = Digests.of(file.content());
    } catch (IOException readingWillSayWhy) {
      content = "";
    }
    return content;
  }

  /** How the file has been read now. */
  Reading reading(@Nullable FileRecord origin) {
    Reading old = origin == null ? Reading.FIRST_RELEASE : origin.reading();
    return new Reading(
        ReaderVersion.CURRENT,
        input.textDigest(),
        input.listed() == null ? old.rows() : input.rowsDigest(),
        content,
        origin != null && isMove(origin) ? origin.name() : old.movedFrom(),
        input.listed() == null ? old.documents() : input.documentsDigest());
  }

  private boolean isMove(FileRecord origin) {
    return !origin.key().equals(input.key());
  }

  private List<String> readText() throws CatalogueException {
    Input.Text text = input.text();
    List<String> none = Collections.nCopies(pages, "");
    return text == null
        ? none
        : readText(text, bytes -> OcrText.read(bytes, text.name(), pages)).orElse(none);
  }

  /** The parts of a text file, or nothing and a problem. */
  private Optional<List<String>> readText(
      Input.Text text, IOFunction<ByteSource, List<String>> reader) throws CatalogueException {
    try (ByteSource bytes = text.bytes().get()) {
      List<String> parts = reader.apply(bytes);
      if (parts.stream().distinct().allMatch(PageNotes::fits)) {
        return Optional.of(parts);
      }
      fail("its text " + text.name() + " is left out: " + TOO_MANY_WORDS);
    } catch (CatalogueException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail("its text " + text.name() + " is left out: " + Causes.describe(e));
    }
    return Optional.empty();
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
      batch.add(number, page.scan(), page.damage(), new PageNotes("", text));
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
      String text = file.text(number);
      if (PageNotes.fits(text)) {
        return text;
      }
      notePage(file, number, "its text is left out: it has too many different words");
      return "";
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

  /** Has the next run open the file again, as that may want members which this one left out. */
  void openAgainNextTime() {
    readAgain = true;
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
   * @param origin the same, or what it held of the file before a move
   * @return what it holds now
   */
  FileRecord store(@Nullable FileRecord earlier, @Nullable FileRecord origin) throws IOException {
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
            reading(origin));
    // A moved file that can no longer be read leaves its pages under their old name.
    FileRecord moved = origin != null && isMove(origin) && !skipped ? origin : null;
    String formerKey = moved == null ? input.key() : moved.key();
    if (batch.size() == 0) {
      if (!record.equals(earlier)) {
        writer.replace(record, formerKey, batch, crew);
      }
    } else if (moved != null && moved.pages() > 0) {
      observer.moving(moved.name(), input.name());
      writer.replace(record, formerKey, batch, crew);
    } else {
      if (!redrawnAlike) {
        observer.adding(input.name());
      }
      writer.replace(record, formerKey, batch, crew);
      observer.added(origins);
    }
    if (warning != null) {
      observer.warning(input.name(), warning);
    }
    return record;
  }

  @Override
  public void close() throws IOException {
    batch.close();
  }
}

package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.files.PathGlob;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.marks.MarkFiles;
import dev.faxgrep.index.read.CatalogueChecker;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.Documents;
import dev.faxgrep.search.internal.FileNames;
import dev.faxgrep.search.internal.Infos;
import dev.faxgrep.search.internal.PageLookup;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.query.JudgedSearch;
import dev.faxgrep.search.internal.query.Search;
import dev.faxgrep.search.internal.render.HitPicture;
import dev.faxgrep.search.internal.review.History;
import dev.faxgrep.search.internal.review.Judgements;
import dev.faxgrep.search.internal.review.Locator;
import dev.faxgrep.search.internal.review.Tally;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A catalogue, or a folder of shards, open for reading. Safe to share between threads, and to use
 * while an {@link Indexer} writes: it sees what was there when it was opened or last {@linkplain
 * #refresh refreshed}. It needs none of the source files.
 *
 * <p>The messages of its exceptions name the cause and what to do, ready for the user.
 */
public final class Catalogue implements Closeable {
  private final Object refreshing = new Object();
  private final Path folder;
  private @Nullable CatalogueReader current;

  private Catalogue(CatalogueReader reader) {
    this.folder = reader.folder();
    this.current = reader;
  }

  /** Opens the catalogue in {@code folder}. */
  public static Catalogue open(Path folder) throws IOException {
    return new Catalogue(CatalogueReader.open(folder));
  }

  /**
   * Verifies every checksum and decodes every page, even of a catalogue that does not open.
   *
   * @param damage is told of each damaged file, the catalogue's own, a saved mark's or a source's
   *     pages
   * @return the number of sound pages
   */
  public static long check(Path folder, Consumer<Problem> damage) throws IOException {
    long pages =
        CatalogueChecker.check(
            folder, (file, cause) -> damage.accept(new Problem(file, cause, false)));
    new MarkFiles(folder).list((file, cause) -> damage.accept(new Problem(file, cause, false)));
    return pages;
  }

  /**
   * Catches up with what has been indexed since. Cheap if nothing has; searches that are under way
   * are not disturbed.
   *
   * @return whether anything had changed
   */
  public boolean refresh() throws IOException {
    synchronized (refreshing) {
      try (CatalogueReader old = acquire()) {
        if (old.isCurrent()) {
          return false;
        }
        swap(CatalogueReader.open(old.folder()));
        return true;
      }
    }
  }

  /**
   * Finds a template.
   *
   * @throws IllegalArgumentException if the template cannot be searched for, as a blank one cannot
   */
  public SearchResult search(Scan template, SearchOptions options) throws IOException {
    try (CatalogueReader reader = acquire()) {
      return Search.run(new SearchContext(reader, options.settings()), template);
    }
  }

  /**
   * Finds a mark by all its examples, and obeys the decisions that they stand for: a liked place
   * that is on the pages to search is a confident hit at distance 0, and an unliked one is no hit.
   * The exact and approximate modes find the first example alone, less the unliked places.
   *
   * @throws IllegalArgumentException if an example cannot be searched for, as a blank one cannot
   */
  public SearchResult search(Examples examples, SearchOptions options) throws IOException {
    try (CatalogueReader reader = acquire()) {
      Locator locator = new Locator(reader);
      Judgements judged =
          new Judgements(
              locator.places(examples.likes()), List.of(), locator.places(examples.unlikes()));
      return JudgedSearch.run(reader, options.settings(), examples, judged);
    }
  }

  /**
   * Finds a mark by a review's examples, and obeys its decisions as {@link #search(Examples,
   * SearchOptions)} does. A disputed place is a hit at distance 0 that is not confident.
   */
  public SearchResult search(Review review, SearchOptions options) throws IOException {
    try (CatalogueReader reader = acquire()) {
      return JudgedSearch.run(reader, options.settings(), review.examples(), review.judgements());
    }
  }

  /**
   * What some decisions come to. Nothing is saved.
   *
   * @throws IllegalArgumentException if none says yes to a place that can be searched for
   */
  public Review review(List<Decision> decisions) throws IOException {
    return review(History.EMPTY, decisions);
  }

  /** A review as it would be after more decisions, on today's pages. Nothing is saved. */
  public Review review(Review review, List<Decision> decisions) throws IOException {
    return review(review.stored(), decisions);
  }

  private Review review(History history, List<Decision> decisions) throws IOException {
    try (CatalogueReader reader = acquire()) {
      Tally tally = new Tally(reader, history);
      tally.add(decisions, (late, later) -> {});
      return new Review(tally);
    }
  }

  /**
   * The digest of the page of each place that is in the catalogue: a short text that depends on the
   * page's pixels alone, in every release.
   */
  public Map<Place, String> digests(List<Place> places) throws IOException {
    try (CatalogueReader reader = acquire()) {
      PageLookup pages = new PageLookup(reader);
      PageCursor cursor = reader.cursor();
      Map<Integer, String> byId = new HashMap<>();
      Map<Place, String> digests = new HashMap<>();
      for (Place place : places) {
        int id = pages.idOf(place);
        if (id >= 0) {
          String digest = byId.containsKey(id) ? byId.get(id) : cursor.digest(id);
          byId.put(id, digest);
          digests.put(place, digest);
        }
      }
      return digests;
    }
  }

  /** What is wrong with a file, or with any of its pages, if the catalogue knows of something. */
  public Optional<String> damage(String file) throws IOException {
    try (CatalogueReader reader = acquire()) {
      return Optional.ofNullable(reader.problems(Set.of(file)).get(file));
    }
  }

  /**
   * A page's pixels, with what was wrong with it and with its file.
   *
   * @throws NoSuchElementException if the catalogue has no such page
   */
  public DecodedPage decode(String file, int page) throws IOException {
    List<PageInfo> pages = pages(file);
    Scan scan = read(file, page);
    Optional<String> own =
        pages.stream().filter(p -> p.page() == page).findFirst().flatMap(PageInfo::damage);
    return new DecodedPage(scan, pages.size(), own, damage(file));
  }

  /** The signatures, stamps and logos that were found on its pages as they were indexed. */
  public Detections detections() {
    return new Detections(this);
  }

  /** Counts a legend's symbols on its pages. */
  public Counter counter() {
    return new Counter(this);
  }

  /**
   * The files that have none of some hits, in order of name, among those with a page that the
   * options select. Give all the hits: a list that was cut short makes files seem to have none.
   */
  public List<FileInfo> filesWithout(List<Hit> hits, SearchOptions options) throws IOException {
    try (CatalogueReader reader = acquire()) {
      Set<String> names =
          new HashSet<>(reader.names(new SearchContext(reader, options.settings()).pages()));
      hits.forEach(hit -> names.remove(hit.file()));
      return reader.files("", "", names::contains).map(Infos::of).toList();
    }
  }

  /** As {@link #filesWithout}, for the documents of productions and the files that are in none. */
  public List<DocumentInfo> documentsWithout(List<Hit> hits, SearchOptions options)
      throws IOException {
    Set<String> found =
        hits.stream().map(hit -> hit.document().orElse(hit.file())).collect(Collectors.toSet());
    try (CatalogueReader reader = acquire()) {
      return Documents.with(reader, new SearchContext(reader, options.settings()).pages()).stream()
          .map(Documents.Group::info)
          .filter(document -> !found.contains(document.name().orElse(document.file())))
          .toList();
    }
  }

  /** The marks that are saved in this catalogue. */
  public SavedMarks marks() throws IOException {
    try (CatalogueReader reader = acquire()) {
      return new SavedMarks(this, reader.folder());
    }
  }

  /**
   * The name under which the catalogue has pages of a file, however its path is spelt and whether
   * or not the file still exists.
   */
  public Optional<String> nameOf(Path file) throws IOException {
    try (CatalogueReader reader = acquire()) {
      return FileNames.find(reader, file);
    }
  }

  /** The number of pages. Unlike {@link #info}, it reads nothing. */
  public long pageCount() throws IOException {
    try (CatalogueReader reader = acquire()) {
      return reader.pages().cardinality();
    }
  }

  /** Whether some page may have a {@linkplain Hit#label label}. It reads nothing. */
  public boolean hasLabels() throws IOException {
    try (CatalogueReader reader = acquire()) {
      return reader.hasLabels();
    }
  }

  /** Whether some page may have {@linkplain SearchOptions#text text}. It reads nothing. */
  public boolean hasText() throws IOException {
    try (CatalogueReader reader = acquire()) {
      return reader.hasText();
    }
  }

  /** Counts what the catalogue holds. Linear in the files. */
  public CatalogueInfo info() throws IOException {
    try (CatalogueReader reader = acquire()) {
      long files = 0;
      long skipped = 0;
      long damaged = 0;
      long outdated = 0;
      for (Iterator<FileRecord> all = reader.files("").iterator(); all.hasNext(); ) {
        FileRecord file = all.next();
        files += file.pages() > 0 ? 1 : 0;
        skipped += file.skipped() ? 1 : 0;
        damaged += !file.skipped() && file.problem() != null ? 1 : 0;
        outdated += file.seemsOutdated() ? 1 : 0;
      }
      long pages = reader.pages().cardinality();
      return new CatalogueInfo(
          files, pages, reader.bytes(), reader.format(), skipped, damaged, outdated);
    }
  }

  /** Every file, skipped ones too, in order of name and read as needed. Close the stream. */
  public Stream<FileInfo> files() throws IOException {
    return files("", name -> true);
  }

  /** The {@linkplain #files() files} that a {@linkplain SearchOptions#path glob} selects. */
  public Stream<FileInfo> files(String glob) throws IOException {
    return filesFrom("", glob);
  }

  /** As {@link #files(String)}, from the name {@code first} on. Those before it cost nothing. */
  public Stream<FileInfo> filesFrom(String first, String glob) throws IOException {
    return files(first, new PathGlob(glob));
  }

  private Stream<FileInfo> files(String first, Predicate<String> names) throws IOException {
    CatalogueReader reader = acquire();
    try {
      return reader.files("", first, names).map(Infos::of).onClose(reader::release);
    } catch (IOException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  /** The pages of a file in order: none, if the catalogue has no file of that name. */
  public List<PageInfo> pages(String file) throws IOException {
    try (CatalogueReader reader = acquire()) {
      List<PageInfo> pages = new ArrayList<>();
      PageCursor cursor = reader.cursor();
      for (int id : reader.pages(file).stream().toArray()) {
        pages.add(Infos.of(cursor.record(id)));
      }
      pages.sort(Comparator.comparingInt(PageInfo::page));
      return List.copyOf(pages);
    }
  }

  /**
   * A page's pixels.
   *
   * @throws NoSuchElementException if the catalogue has no such page
   */
  public Scan read(String file, int page) throws IOException {
    try (CatalogueReader reader = acquire()) {
      return reader.cursor().scan(find(reader, file, page));
    }
  }

  /**
   * A region of a page, decoding only the rows that cross it.
   *
   * @throws NoSuchElementException if the catalogue has no such page
   * @throws IllegalArgumentException if the region reaches outside the page
   */
  public Scan read(String file, int page, Box region) throws IOException {
    try (CatalogueReader reader = acquire()) {
      return reader.cursor().scan(find(reader, file, page), region);
    }
  }

  /** The pixels at a place, as {@link #read(String, int, Box)} gives them. */
  public Scan read(Place place) throws IOException {
    return read(place.file(), place.page(), place.box());
  }

  /** Writes a PNG of a hit, outlined in its surroundings, and leaves the stream open. */
  public void writeCrop(Hit hit, OutputStream out) throws IOException {
    writeCrop(hit.place(), out);
  }

  void writeCrop(Place hit, OutputStream out) throws IOException {
    try (CatalogueReader reader = acquire()) {
      HitPicture.write(reader.cursor(), find(reader, hit.file(), hit.page()), hit.box(), out);
    }
  }

  /**
   * Writes every page to a file of its own in {@code folder}, named as {@code letter.tif-1.png}.
   *
   * @param written is told of each page and its image, in order of file and page
   */
  public void export(
      Path folder, ImageFormat format, int threads, BiConsumer<PageInfo, Path> written)
      throws IOException {
    export(folder, format, threads, new Outputs(), written);
  }

  /**
   * The same, sparing what some outputs do, besides this catalogue. If one is refused, none is
   * written.
   */
  public void export(
      Path folder,
      ImageFormat format,
      int threads,
      Outputs outputs,
      BiConsumer<PageInfo, Path> written)
      throws IOException {
    try (CatalogueReader reader = acquire()) {
      new Exporter(reader, folder, format.writer(), threads, outputs.sparing(this)).run(written);
    }
  }

  private static int find(CatalogueReader reader, String file, int page) throws IOException {
    PageCursor cursor = reader.cursor();
    BitSet ids = reader.pages(file);
    for (int id = ids.nextSetBit(0); id >= 0; id = ids.nextSetBit(id + 1)) {
      if (cursor.record(id).number() == page) {
        return id;
      }
    }
    throw new NoSuchElementException(
        file + ": the catalogue has no page " + page + " of this file");
  }

  synchronized CatalogueReader acquire() {
    if (current == null) {
      throw new IllegalStateException("the catalogue is closed");
    }
    return current.retain();
  }

  /** The saved marks stay usable after the catalogue is closed, as they are files of their own. */
  synchronized CatalogueReader acquireEvenIfClosed() throws IOException {
    return current == null ? CatalogueReader.open(folder) : current.retain();
  }

  private synchronized void swap(@Nullable CatalogueReader next) throws IOException {
    CatalogueReader old = current;
    current = next;
    if (old != null) {
      old.close();
    }
  }

  /** Lets go of the catalogue once the searches that are under way have ended. */
  @Override
  public void close() throws IOException {
    synchronized (refreshing) {
      swap(null);
    }
  }
}

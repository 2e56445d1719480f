package dev.faxgrep.search;

import dev.faxgrep.index.files.PathGlob;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.text.TextFilter;
import dev.faxgrep.search.internal.Documents;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The signatures, stamps and logos that indexing found in a catalogue.
 *
 * <pre>{@code
 * Detections signatures = catalogue.detections().kinds(Set.of(Detection.Kind.SIGNATURE));
 * for (Detections.Unmarked file : signatures.missing().files()) {
 *   System.out.println(file.file() + (file.doubtful() > 0 ? " may be signed" : " is unsigned"));
 * }
 * }</pre>
 *
 * <p>No page's pixels are read, and time is linear in the pages. Immutable: each filter returns a
 * changed copy.
 */
public final class Detections {
  /**
   * A file with no confident mark.
   *
   * @param file the absolute path that it was indexed under
   * @param pages how many of its pages the catalogue holds
   * @param doubtful how many of its places may be such a mark all the same
   * @param likeliest the one of those with the highest score
   * @param damage what is wrong with the file; the mark may be on a page that was lost
   * @param document if documents were asked for and this is one, its first Bates number. The file
   *     is then its first
   */
  public record Unmarked(
      String file,
      int pages,
      int doubtful,
      Optional<Detection> likeliest,
      Optional<String> damage,
      Optional<String> document) {}

  /**
   * The files with no confident mark.
   *
   * @param files those files, in order of name
   * @param searched how many files were looked at
   * @param unread the files that could not be read at all, which are not among those
   */
  public record Missing(List<Unmarked> files, int searched, List<String> unread) {}

  private final Catalogue catalogue;
  private final Set<Detection.Kind> kinds;
  private final Predicate<String> path;
  private final @Nullable TextFilter text;

  Detections(Catalogue catalogue) {
    this(catalogue, Set.of(Detection.Kind.values()), name -> true, null);
  }

  private Detections(
      Catalogue catalogue,
      Set<Detection.Kind> kinds,
      Predicate<String> path,
      @Nullable TextFilter text) {
    this.catalogue = catalogue;
    this.kinds = kinds;
    this.path = path;
    this.text = text;
  }

  /** Keeps to some kinds of mark, of which there is at least one. The default is all. */
  public Detections kinds(Collection<Detection.Kind> some) {
    if (some.isEmpty()) {
      throw new IllegalArgumentException("name at least one kind of mark");
    }
    return new Detections(catalogue, Set.copyOf(some), path, text);
  }

  /** Keeps to the files that a {@linkplain SearchOptions#path glob} selects. */
  public Detections path(String glob) {
    return new Detections(catalogue, kinds, new PathGlob(glob), text);
  }

  /** Keeps to the pages that have some {@linkplain SearchOptions#text words}. */
  public Detections text(String words) {
    return new Detections(catalogue, kinds, path, new TextFilter(words));
  }

  /** Whether the catalogue holds its pages' marks. One in format 1 or 2 needs an upgrade first. */
  public boolean areStored() throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      return reader.hasDetections();
    }
  }

  /**
   * The confident marks, by file and page and then from the top down.
   *
   * @throws IllegalArgumentException unless they {@link #areStored}
   */
  public List<Detection> confident() throws IOException {
    return all().stream().filter(Detection::confident).toList();
  }

  /** As {@link #confident}, with the doubtful places among them. */
  public List<Detection> all() throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      return read(reader, selected(reader));
    }
  }

  /**
   * The files that have no confident mark of any of the kinds. Words select a file by any of its
   * pages, and a mark on any other counts: a contract is seldom signed on its first page.
   *
   * @throws IllegalArgumentException unless the marks {@link #areStored}
   */
  public Missing missing() throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      Set<String> names = Set.copyOf(reader.names(selected(reader)));
      Map<String, List<Detection>> marks =
          read(reader, reader.pages(names::contains)).stream()
              .collect(Collectors.groupingBy(mark -> mark.place().file()));
      List<Unmarked> unmarked = new ArrayList<>();
      List<String> unread = new ArrayList<>();
      for (Iterator<FileRecord> files = reader.files("", "", path).iterator(); files.hasNext(); ) {
        FileRecord file = files.next();
        List<Detection> own = marks.getOrDefault(file.name(), List.of());
        if (file.pages() == 0 && file.problem() != null) {
          unread.add(file.name());
        } else if (names.contains(file.name()) && own.stream().noneMatch(Detection::confident)) {
          Optional<Detection> best = own.stream().max(Comparator.comparingDouble(Detection::score));
          Optional<String> damage = Optional.ofNullable(file.problem());
          unmarked.add(
              new Unmarked(file.name(), file.pages(), own.size(), best, damage, Optional.empty()));
        }
      }
      return new Missing(List.copyOf(unmarked), names.size(), List.copyOf(unread));
    }
  }

  /** As {@link #missing}, for the documents of productions and the files that are in none. */
  public Missing missingByDocument() throws IOException {
    try (CatalogueReader reader = catalogue.acquire()) {
      List<Documents.Group> documents = Documents.with(reader, selected(reader));
      PageCursor cursor = reader.cursor();
      List<Unmarked> unmarked = new ArrayList<>();
      for (Documents.Group document : documents) {
        DocumentInfo info = document.info();
        List<Detection> own = new ArrayList<>();
        for (int id : document.ids()) {
          own.addAll(onPage(cursor, id, file -> info.damage().orElse(null)));
        }
        if (own.stream().noneMatch(Detection::confident)) {
          Optional<Detection> best = own.stream().max(Comparator.comparingDouble(Detection::score));
          unmarked.add(
              new Unmarked(
                  info.file(), info.pages(), own.size(), best, info.damage(), info.name()));
        }
      }
      List<String> unread =
          reader
              .files("", "", path)
              .filter(file -> file.pages() == 0 && file.problem() != null)
              .map(FileRecord::name)
              .toList();
      return new Missing(List.copyOf(unmarked), documents.size(), unread);
    }
  }

  private BitSet selected(CatalogueReader reader) throws IOException {
    if (!reader.hasDetections()) {
      throw new IllegalArgumentException(
          reader.folder()
              + ": this catalogue is in format "
              + reader.format()
              + ", which holds no detected marks; add them with: faxgrep upgrade CATALOGUE");
    }
    BitSet ids = reader.pages(path);
    if (text != null) {
      reader.retainText(text, ids);
    }
    return ids;
  }

  private List<Detection> read(CatalogueReader reader, BitSet ids) throws IOException {
    Map<String, String> problems = reader.problems(Set.copyOf(reader.names(ids)));
    PageCursor cursor = reader.cursor();
    List<Detection> found = new ArrayList<>();
    for (int id = ids.nextSetBit(0); id >= 0; id = ids.nextSetBit(id + 1)) {
      found.addAll(onPage(cursor, id, problems::get));
    }
    return found.stream().sorted(Detection.IN_READING_ORDER).toList();
  }

  private List<Detection> onPage(
      PageCursor cursor, int id, Function<String, @Nullable String> problems) throws IOException {
    PageRecord page = cursor.record(id);
    Optional<String> label = Optional.ofNullable(page.label());
    Optional<String> damage =
        Optional.ofNullable(page.damage() == null ? problems.apply(page.file()) : page.damage());
    return Objects.requireNonNull(cursor.marks(id)).marks().stream()
        .map(mark -> Detection.of(mark, page.file(), page.number(), label, damage))
        .filter(mark -> kinds.contains(mark.kind()))
        .toList();
  }
}

package dev.faxgrep.search.internal.review;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.Digests;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.marks.MarkFiles;
import dev.faxgrep.index.marks.MarkRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.internal.PageLookup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;

/**
 * Finds where a decision lies in a catalogue: on each page with its digest, under any name. One
 * without a digest lies at its own place, while the pixels there are those that were judged. For
 * one thread.
 */
public final class Locator {

  /**
   * A decision's place on one page.
   *
   * @param id that page
   * @param digest the digest that the page has now
   */
  record Site(int id, String digest, Place place) {}

  private static final Comparator<Site> BY_NAME =
      Comparator.comparing((Site site) -> site.place.file())
          .thenComparingInt(site -> site.place.page());

  private final CatalogueReader reader;
  private final PageCursor cursor;
  private final PageLookup pages;
  private final Map<Integer, String> digests = new HashMap<>();
  private final Map<String, Redrawing> redrawings = new HashMap<>();

  public Locator(CatalogueReader reader) {
    this.reader = reader;
    this.cursor = reader.cursor();
    this.pages = new PageLookup(reader);
  }

  /**
   * Gives digests to the decisions of all saved marks that lack them, so that they can follow their
   * pages. It is called before any page changes. A mark that cannot be read is left alone.
   */
  public static void pinAll(CatalogueReader reader) throws IOException {
    MarkFiles files = new MarkFiles(reader.folder());
    Locator locator = new Locator(reader);
    for (MarkRecord mark : files.list((file, cause) -> {})) {
      History history = History.of(mark);
      try {
        if (!locator.pinned(history).equals(history)) {
          files.update(
              () -> locator.pinned(History.of(files.find(mark.id()).orElseThrow())).toRecord());
        }
      } catch (NoSuchElementException | CatalogueException e) {
        // The mark was removed meanwhile, or its page is damaged; indexing may be what mends that.
      }
    }
  }

  /** A history whose decisions have a digest wherever their page is in the catalogue. */
  public History pinned(History history) throws IOException {
    List<Decision> pinned = new ArrayList<>();
    for (Decision d : history.decisions()) {
      Optional<String> digest = d.digest().isPresent() ? d.digest() : digestAtPlace(d);
      pinned.add(
          new Decision(
              d.id(), d.by(), d.time(), d.answer(), d.place(), digest, d.pixels(), d.overrules()));
    }
    return history.with(pinned);
  }

  /** Where some crops lie, each with its copies. */
  public List<Place> places(List<Example> crops) throws IOException {
    List<Place> places = new ArrayList<>();
    for (Example crop : crops) {
      sites(Decision.of(Decision.Answer.NONE, crop)).forEach(site -> places.add(site.place));
    }
    return places;
  }

  /** Where a decision lies: at its own place first if it is still there, then in order of name. */
  List<Site> sites(Decision decision) throws IOException {
    Optional<String> digest =
        decision.digest().isPresent() ? decision.digest() : digestAtPlace(decision);
    if (digest.isEmpty() || !Digests.bounds(digest.get()).contains(decision.place().box())) {
      return List.of();
    }
    int own = pages.idOf(decision.place());
    Set<Integer> ids = new HashSet<>();
    Arrays.stream(reader.pagesWithDigest(digest.get())).forEach(ids::add);
    // A page that an earlier release indexed cannot be looked up by its digest.
    if (own >= 0 && digest(own).equals(digest.get())) {
      ids.add(own);
    }
    List<Site> sites = new ArrayList<>();
    for (int id : ids) {
      PageRecord page = cursor.record(id);
      Box box =
          digest(id).equals(digest.get())
              ? decision.place().box()
              : redrawn(decision, digest.get(), id);
      sites.add(new Site(id, digest(id), new Place(page.file(), page.number(), box)));
    }
    sites.sort(Comparator.comparing((Site site) -> site.id != own).thenComparing(BY_NAME));
    return sites;
  }

  Scan pixels(Site site) throws IOException {
    return cursor.scan(site.id, site.place.box());
  }

  Optional<String> label(Site site) throws IOException {
    return Optional.ofNullable(cursor.record(site.id).label());
  }

  private Optional<String> digestAtPlace(Decision decision) throws IOException {
    Box box = decision.place().box();
    int id = pages.idOf(decision.place());
    boolean there =
        id >= 0
            && cursor.record(id).bounds().contains(box)
            && decision.pixels().isPresent()
            && cursor.cut(id, box).equals(decision.pixels().get().image());
    return there ? Optional.of(digest(id)) : Optional.empty();
  }

  /** The digest of the page that is at a place now. */
  Optional<String> digestAt(Place place) throws IOException {
    int id = pages.idOf(place);
    return id < 0 ? Optional.empty() : Optional.of(digest(id));
  }

  private String digest(int id) throws IOException {
    String digest = digests.get(id);
    if (digest == null) {
      digest = cursor.digest(id);
      digests.put(id, digest);
    }
    return digest;
  }

  /** All decisions on one page move alike, in the way that the first of them suggests. */
  private Box redrawn(Decision decision, String formerDigest, int id) throws IOException {
    String key = formerDigest + digest(id);
    Redrawing redrawing = redrawings.get(key);
    if (redrawing == null) {
      redrawing = Redrawing.of(Digests.bounds(formerDigest), decision, cursor.scan(id).image());
      redrawings.put(key, redrawing);
    }
    return redrawing.apply(decision.place().box());
  }
}

package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A search that obeys a reviewer's decisions. A similar search learns from them too, but learning
 * only moves places up and down; here an accepted place is always a hit, and a rejected one never.
 *
 * <p>A decision holds while the page has the pixels that were judged. Once its file is scanned
 * again, the box may hold anything, and the crop is only an example.
 */
public final class JudgedSearch {
  /** A hit is a judged place found again if they share this much of their union. */
  private static final double SAME_PLACE = 0.5;

  /** An accepted box may be drawn loosely: up to this many times the area of the mark in it. */
  private static final int LOOSEST_BOX = 8;

  private final SearchContext context;
  private final boolean similar;
  private final Map<String, List<Place>> accepted;
  private final Map<String, List<Place>> rejected;

  private JudgedSearch(SearchContext context, Examples examples) throws IOException {
    this.context = context;
    this.similar = context.settings().mode == Mode.SIMILAR;
    this.accepted = standing(similar ? examples.likes() : List.of());
    this.rejected = standing(examples.unlikes());
  }

  /** Searches for the first example, and in the similar mode for the others too. */
  public static SearchResult run(CatalogueReader reader, SearchSettings settings, Examples examples)
      throws IOException {
    SearchContext context = new SearchContext(reader, settings.with(s -> widen(s, examples)));
    return new JudgedSearch(context, examples).run(examples.query().pixels(), settings.limit());
  }

  /** Adds the examples, and makes room for the hits that decisions will strike out. */
  private static void widen(SearchSettings settings, Examples examples) {
    List<Example> likes = examples.likes();
    if (settings.mode == Mode.SIMILAR) {
      settings.likes = joined(settings.likes, likes.subList(1, likes.size()));
      settings.unlikes = joined(settings.unlikes, examples.unlikes());
    }
    if (settings.limit() > 0) {
      long wanted = (long) settings.limit() + likes.size() + examples.unlikes().size();
      settings.top = OptionalInt.of((int) Math.min(wanted, Integer.MAX_VALUE));
    }
  }

  private static List<Scan> joined(List<Scan> scans, List<Example> examples) {
    return Stream.concat(scans.stream(), examples.stream().map(Example::pixels)).toList();
  }

  private SearchResult run(Scan query, int limit) throws IOException {
    for (List<Place> places : accepted.values()) {
      places.forEach(p -> context.hits().add(new Hit(p.file(), p.page(), p.box(), 0, 1, 0, true)));
    }
    SearchResult found = Search.run(context, query);
    Set<Place> listed = new HashSet<>();
    List<Hit> hits =
        found.hits().stream().filter(h -> stays(h.place()) && listed.add(h.place())).toList();
    int kept = limit == 0 ? hits.size() : Math.min(limit, hits.size());
    boolean cutShort = found.cutShort() || kept < hits.size();
    return new SearchResult(
        hits.subList(0, kept),
        cutShort,
        found.counts(),
        found.nearest().filter(hit -> stays(hit.place())),
        found.turnedCopiesLikely());
  }

  private boolean stays(Place hit) {
    List<Box> yes = boxesOnPage(accepted, hit);
    List<Box> no = boxesOnPage(rejected, hit);
    Box box = hit.box();
    if (!similar) {
      return !no.contains(box); // These modes list overlapping hits, each on its own.
    }
    return yes.contains(box)
        || (yes.stream().noneMatch(judged -> isSame(judged, box) || holds(judged, box))
            && no.stream().noneMatch(judged -> isSame(judged, box)));
  }

  private static List<Box> boxesOnPage(Map<String, List<Place>> judged, Place hit) {
    return judged.getOrDefault(hit.file(), List.of()).stream()
        .filter(place -> place.page() == hit.page())
        .map(Place::box)
        .toList();
  }

  private static boolean isSame(Box a, Box b) {
    long shared = a.sharedArea(b);
    return shared >= SAME_PLACE * (a.area() + b.area() - shared);
  }

  /** Whether a hit is the mark that a loose box was drawn around. */
  private static boolean holds(Box loose, Box hit) {
    return loose.sharedArea(hit) >= SAME_PLACE * hit.area()
        && loose.area() <= LOOSEST_BOX * hit.area();
  }

  /** The places, by file, that are on the pages to search and still have their pixels. */
  private Map<String, List<Place>> standing(List<Example> examples) throws IOException {
    PageCursor cursor = context.reader().cursor();
    List<Place> places = new ArrayList<>();
    for (Example example : examples) {
      Place place = example.place();
      BitSet ids = context.reader().pages(place.file());
      ids.and(context.pages());
      for (int id = ids.nextSetBit(0); id >= 0; id = ids.nextSetBit(id + 1)) {
        PageRecord page = cursor.record(id);
        if (page.number() == place.page()
            && page.bounds().contains(place.box())
            && cursor.scan(id, place.box()).image().equals(example.pixels().image())) {
          places.add(place);
        }
      }
    }
    return places.stream().collect(Collectors.groupingBy(Place::file));
  }
}

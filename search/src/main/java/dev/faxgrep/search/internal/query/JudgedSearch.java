package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.PageLookup;
import dev.faxgrep.search.internal.context.HitNotes;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import dev.faxgrep.search.internal.count.Twins;
import dev.faxgrep.search.internal.review.Judgements;
import java.io.IOException;
import java.util.ArrayList;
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
 */
public final class JudgedSearch {
  /** A hit lies in a loose box if this much of it does. */
  private static final double INSIDE = 0.5;

  /** An accepted box may be drawn loosely: up to this many times the area of the mark in it. */
  private static final int LOOSEST_BOX = 8;

  private final SearchContext context;
  private final boolean similar;
  private final Judgements judged;

  /**
   * By file, the boxes that are listed whatever the search finds: the accepted and the disputed.
   */
  private final Map<String, List<Place>> listed;

  private final Map<String, List<Place>> rejected;

  private JudgedSearch(SearchContext context, Judgements judged) {
    this.context = context;
    this.similar = context.settings().mode == Mode.SIMILAR;
    this.judged = judged;
    this.listed =
        Stream.concat(judged.accepted().stream(), judged.disputed().stream())
            .collect(Collectors.groupingBy(Place::file));
    this.rejected = judged.rejected().stream().collect(Collectors.groupingBy(Place::file));
  }

  /** Searches for the first example, and in the similar mode for the others too. */
  public static SearchResult run(
      CatalogueReader reader, SearchSettings settings, Examples examples, Judgements judged)
      throws IOException {
    SearchContext context =
        new SearchContext(reader, settings.with(s -> widen(s, examples, judged)));
    return new JudgedSearch(context, judged).run(examples.query().pixels(), settings.limit());
  }

  /** Adds the examples, and makes room for the hits that decisions will strike out. */
  private static void widen(SearchSettings settings, Examples examples, Judgements judged) {
    List<Example> likes = examples.likes();
    if (settings.mode == Mode.SIMILAR) {
      settings.likes = joined(settings.likes, likes.subList(1, likes.size()));
      settings.unlikes = joined(settings.unlikes, examples.unlikes());
    }
    if (settings.limit() > 0) {
      long wanted =
          (long) settings.limit()
              + judged.accepted().size()
              + judged.disputed().size()
              + judged.rejected().size();
      settings.top = OptionalInt.of((int) Math.min(wanted, Integer.MAX_VALUE));
    }
  }

  private static List<Scan> joined(List<Scan> scans, List<Example> examples) {
    return Stream.concat(scans.stream(), examples.stream().map(Example::pixels)).toList();
  }

  private SearchResult run(Scan query, int limit) throws IOException {
    SearchResult found = Search.run(context, query);
    List<Hit> hits = new ArrayList<>(similar ? decided() : List.of());
    List<Hit> left = found.hits().stream().filter(hit -> stays(hit.place())).toList();
    for (Hit hit : similar ? Twins.demoted(context, query, left) : left) {
      if (hit.confident() || !context.settings().confidentOnly()) {
        hits.add(hit);
      }
    }
    hits.sort(Hit.BEST_FIRST);
    int kept = limit == 0 ? hits.size() : Math.min(limit, hits.size());
    boolean cutShort = found.cutShort() || kept < hits.size();
    return new SearchResult(
        List.copyOf(hits.subList(0, kept)),
        cutShort,
        found.counts(),
        found.nearest().filter(hit -> stays(hit.place())),
        found.turnedCopiesLikely(),
        found.explanation());
  }

  /** The accepted and the disputed places that are on the pages to search. */
  private List<Hit> decided() throws IOException {
    PageLookup pages = new PageLookup(context.reader());
    Set<Place> accepted = new HashSet<>(judged.accepted());
    List<Hit> hits = new ArrayList<>();
    for (Place p : listed.values().stream().flatMap(List::stream).distinct().toList()) {
      int id = pages.idOf(p);
      if (id >= 0 && context.pages().get(id)) {
        hits.add(new Hit(p.file(), p.page(), p.box(), 0, 1, 0, accepted.contains(p)));
      }
    }
    return HitNotes.add(hits, context.reader());
  }

  private boolean stays(Place hit) {
    List<Box> no = boxesOnPage(rejected, hit);
    Box box = hit.box();
    if (!similar) {
      return !no.contains(box); // These modes list overlapping hits, each on its own.
    }
    return boxesOnPage(listed, hit).stream()
            .noneMatch(drawn -> Judgements.isSame(drawn, box) || holds(drawn, box))
        && no.stream().noneMatch(drawn -> Judgements.isSame(drawn, box));
  }

  private static List<Box> boxesOnPage(Map<String, List<Place>> places, Place hit) {
    return places.getOrDefault(hit.file(), List.of()).stream()
        .filter(place -> place.page() == hit.page())
        .map(Place::box)
        .toList();
  }

  /** Whether a hit is the mark that a loose box was drawn around. */
  private static boolean holds(Box loose, Box hit) {
    return loose.sharedArea(hit) >= INSIDE * hit.area() && loose.area() <= LOOSEST_BOX * hit.area();
  }
}

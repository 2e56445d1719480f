package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.internal.context.SearchSettings;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The last stage, and the only one that knows which pages and how many hits are wanted. It changes
 * no judgement: a longer list only adds places that are not confident.
 */
final class Lister {
  /**
   * A place that was passed over keeps this share of its rough score. That is below the least that
   * {@link Judging} ever calls confident.
   */
  private static final double PASSED_OVER = 0.25;

  /** A mark whose pixels were not read has this share of its cosine for a rough score. */
  private static final double UNREAD = 0.25;

  /** The fewest candidates that are drawn to fill a list: the best places of a page or two. */
  private static final int FEWEST_CANDIDATES = 100;

  /**
   * A list stays short after this many candidates for each hit, as where few have a wanted size.
   */
  private static final int MOST_DRAWN = 16;

  /** So many places are taken to spare, since one that lies off its page is no hit. */
  private static final int OFF_THE_PAGE = 4;

  /** The hits whose stages are explained. */
  private static final int EXPLAINED = 5;

  /** A chance is an estimate. Rounded up, it stays on its side of {@link Chance#CONFIDENT}. */
  private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.UP);

  /**
   * The hits of a search.
   *
   * @param hits best first
   * @param cutShort whether the limit left some out
   * @param nearest the best place that was left out because it is not confident
   * @param stages what was measured at the best hits
   */
  record Listing(
      List<Hit> hits,
      boolean cutShort,
      Optional<Hit> nearest,
      Map<Place, Map<String, Double>> stages) {}

  private final Run run;
  private final Verifier query;
  private final Scope wanted;

  /** Lists the places on the pages of a scope, and of its sizes. */
  Lister(Run run, Verifier query, Scope wanted) {
    this.run = run;
    this.query = query;
    this.wanted = wanted;
  }

  /** Lists what was found, as the search's settings ask. */
  Listing list(Ranked ranked) throws IOException {
    SearchSettings settings = run.context().settings();
    int sure = wantedOf(ranked.confident()).size();
    // One more than is listed says whether there are more, or which is the nearest.
    long needed = 1L + (settings.confidentOnly() ? sure : settings.limit());
    Map<Hit, Trace> traces = new HashMap<>();
    List<ScoredPlace> best = new ArrayList<>();
    for (ScoredPlace place : places(ranked, 1L + settings.limit())) {
      if (settings.top.orElse(1) > 0
          && best.size() >= needed + OFF_THE_PAGE
          && distance(place) > distance(best.get(best.size() - 1))) {
        break;
      }
      best.add(place);
    }
    best.sort(Comparator.comparingInt(ScoredPlace::page));
    PageCursor cursor = run.cursor();
    for (ScoredPlace place : best) {
      hit(cursor, place, ranked.chance()).ifPresent(hit -> traces.put(hit, place.trace()));
    }
    List<Hit> all = traces.keySet().stream().sorted(Hit.BEST_FIRST).toList();
    List<Hit> hits =
        settings.confidentOnly()
            ? all.stream().filter(Hit::confident).toList()
            : all.stream().limit(settings.limit() == 0 ? all.size() : settings.limit()).toList();
    Optional<Hit> nearest =
        all.stream().filter(hit -> settings.confidentOnly() && !hit.confident()).findFirst();
    Map<Place, Map<String, Double>> stages = new LinkedHashMap<>();
    Stream.concat(hits.stream(), nearest.stream())
        .limit(EXPLAINED)
        .forEach(
            hit -> stages.put(hit.place(), Objects.requireNonNull(traces.get(hit)).measures()));
    return new Listing(
        hits, !settings.confidentOnly() && hits.size() < all.size(), nearest, stages);
  }

  /** The places on the wanted pages, best first: at least so many, if so many have a vote. */
  private List<ScoredPlace> places(Ranked ranked, long needed) throws IOException {
    List<ScoredPlace> judged = wantedOf(ranked.places());
    List<ScoredPlace> rough = new ArrayList<>(wantedOf(ranked.sifted()));
    List<ScoredPlace> places = merged(judged, rough);
    int step = (int) Math.max(FEWEST_CANDIDATES, Math.min(2 * needed, 1 << 12));
    if (places.size() < needed && ranked.byMarks()) {
      Proposer marks = new NearestMarks(run, query.mark(), query.views(), wanted, places);
      // So far down the list, a mark's vector says as much as a coarse match would.
      for (ScoredPlace near :
          wantedOf(marks.next((int) Math.min(2 * (needed - places.size()), step)))) {
        rough.add(near.scored(UNREAD * near.trace().cosine()));
      }
      places = merged(judged, rough);
    }
    if (places.size() < needed && !wanted.pages().isEmpty()) {
      Proposer votes = new Votes(run, new Shortlister(run, query.mark(), wanted), step, List.of());
      for (int drawn = 0; places.size() < needed && drawn < MOST_DRAWN * Math.max(needed, step); ) {
        List<ScoredPlace> more = votes.next(Math.max(step, drawn));
        if (more.isEmpty()) {
          break;
        }
        rough.addAll(wantedOf(query.sift(more)));
        drawn += more.size();
        places = merged(judged, rough);
      }
    }
    return places;
  }

  private List<ScoredPlace> wantedOf(List<ScoredPlace> places) {
    return places.stream()
        .filter(place -> wanted.pages().get(place.page()))
        .filter(place -> wanted.poses().allows(scale(place)))
        .toList();
  }

  private double scale(ScoredPlace place) {
    return round(query.mark().scale(place.pose()), 1000);
  }

  /** The judged places, and those of the others that lie elsewhere, best first. */
  private List<ScoredPlace> merged(List<ScoredPlace> judged, List<ScoredPlace> rough) {
    PlaceSet known = new PlaceSet(query.mark(), judged);
    Stream<ScoredPlace> others =
        PlaceSet.distinct(query.mark(), rough).stream()
            .filter(place -> known.at(place).isEmpty())
            .map(place -> place.scored(PASSED_OVER * Math.min(place.score(), 1)));
    return Stream.concat(judged.stream(), others).sorted(ScoredPlace.BEST_FIRST).toList();
  }

  /** The hit at a place, unless that is off the page. */
  private Optional<Hit> hit(PageCursor cursor, ScoredPlace place, Chance chance)
      throws IOException {
    PageRecord page = cursor.record(place.page());
    Mark mark = query.mark();
    double angle = round(place.pose().angle(), 10);
    boolean sure = chance.isConfident(place.score());
    double expected =
        BigDecimal.valueOf(chance.expected(place.score())).round(TWO_DIGITS).doubleValue();
    return mark.box(place.pose(), page.resolution(), page.bounds())
        .map(
            box ->
                new Hit(
                    page.file(),
                    page.number(),
                    box,
                    distance(place),
                    scale(place),
                    angle,
                    sure,
                    expected))
        .map(hit -> place.pose().isMirrored() ? hit.asMirrored() : hit);
  }

  private static double distance(ScoredPlace place) {
    return round(Math.max(0, Math.min(1 - place.score(), 1)), 10_000);
  }

  private static double round(double value, double steps) {
    return Math.round(value * steps) / steps;
  }
}

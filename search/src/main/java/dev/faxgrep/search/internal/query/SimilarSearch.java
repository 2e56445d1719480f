package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.internal.query.Reranker.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the same mark on other scans, by a cascade. The index's words vote for a shortlist; a
 * coarse match sifts it; a fine match gives the survivors their distance. The shortlist is taken in
 * rounds, for as long as a round's tail is still rich enough in likely hits.
 */
final class SimilarSearch {
  /** The least score of a confident hit. */
  private static final double CONFIDENT = 0.39;

  /** The candidates of a round, for an upright mark. */
  private static final int ROUND = 600;

  /** The part of a round past this share is its tail. */
  private static final double HEAD = 0.5;

  /** The least score of a place that calls for another round, while rounds are short. */
  private static final double LIKELY = 0.35;

  /** So many of a round's places are matched finely whatever their coarse score. */
  private static final int FINALISTS = 50;

  /** And so are all from this coarse score on. */
  private static final double PROMISING = 0.33;

  /** From this fine score on a place is matched again, in the pose that the last match found. */
  private static final double WORTH_REFINING = 0.25;

  /** Until its size and angle change by less than this share, or four times that if it is weak. */
  private static final double SETTLED = 0.01;

  private static final int MOST_PASSES = 3;

  /** Two places are one if they are nearer than this, by {@link Mark#separation}. */
  private static final double SAME_PLACE = 0.5;

  private static final int ANY_ANGLES = 24;

  private final SearchContext context;
  private final Mark mark;
  private final Reranker reranker;
  private final PartModel coarse;
  private final PartModel fine;

  /** The distinct places that were matched finely, best first. */
  private List<Place> found = List.of();

  SimilarSearch(SearchContext context, Scan query) {
    this.context = context;
    this.mark = new Mark(query);
    this.reranker = new Reranker(context, mark);
    this.coarse = PartModel.coarse(mark);
    this.fine = PartModel.fine(mark);
  }

  void run() throws IOException {
    int angles =
        switch (context.settings().rotation) {
          case NONE -> 1;
          case RIGHT -> 4;
          case ANY -> ANY_ANGLES;
        };
    Shortlister shortlister = new Shortlister(context, mark, angles);
    int round = (int) (ROUND * Math.sqrt(angles));
    // A longer list means voting again, which costs more the more pages there are.
    int asked = Math.max(2 * round, Math.min(context.pages().cardinality(), 32 * round));
    List<Candidate> shortlist = shortlister.best(asked);
    for (int done = 0; done < shortlist.size(); ) {
      int end = Math.min(done + Math.max(round, done / 2), shortlist.size());
      int due = done == 0 ? 1 : Math.max(1, (end - done) / ROUND);
      if (!examine(shortlist.subList(done, end), due)) {
        break;
      }
      done = end;
      if (done == asked) {
        asked *= 8;
        shortlist = shortlister.best(asked);
      }
    }
    report();
  }

  /**
   * Matches one round of candidates, and says whether another is called for.
   *
   * @param due the good places that the tail must add. It grows with the round, since any long
   *     enough list holds a stray one.
   */
  private boolean examine(List<Candidate> candidates, int due) throws IOException {
    List<Place> sifted =
        reranker.match(
            coarse, candidates.stream().map(c -> new Place(c.page(), c.pose(), 0)).toList());
    context.count("candidates", sifted.size());

    int limit = context.settings().limit();
    List<Place> best = distinct(sifted);
    boolean all = limit == 0 && !context.settings().confidentOnly();
    long missing = all ? best.size() : limit / 8 + 1L + limit - found.size();
    int finalists = (int) Math.min(Math.max(FINALISTS, missing), best.size());
    while (finalists < best.size() && best.get(finalists).score() >= PROMISING) {
      finalists++;
    }
    int tail = (int) (sifted.size() * HEAD);
    List<Place> known = new ArrayList<>(found);
    known.addAll(sifted.subList(0, tail));
    List<Place> matched = matchFinely(best.subList(0, finalists));
    found = distinct(Stream.concat(matched.stream(), found.stream()).toList());
    if (found.size() < limit) {
      return true;
    }
    double least = due == 1 ? LIKELY : CONFIDENT;
    least = limit == 0 ? least : Math.max(least, found.get(limit - 1).score());
    return countNew(distinct(matched), least, known) >= due;
  }

  private List<Place> matchFinely(List<Place> places) throws IOException {
    List<Place> matched = new ArrayList<>();
    List<Place> moving = places;
    for (int pass = 0; pass < MOST_PASSES && !moving.isEmpty(); pass++) {
      List<Place> before = moving;
      List<Place> after = reranker.match(fine, before);
      matched.addAll(after);
      moving =
          IntStream.range(0, after.size())
              .filter(i -> isWorthRefining(before.get(i), after.get(i)))
              .mapToObj(after::get)
              .toList();
    }
    context.count("fine matches", matched.size());
    return matched;
  }

  private static boolean isWorthRefining(Place before, Place after) {
    double change = after.pose().change(before.pose());
    return after.score() >= WORTH_REFINING && change > (isConfident(after) ? SETTLED : 4 * SETTLED);
  }

  /** How many places have at least this score, and none of the known ones near them. */
  private long countNew(List<Place> places, double least, List<Place> known) {
    Map<Integer, List<Place>> byPage = new HashMap<>();
    for (Place place : known) {
      byPage.computeIfAbsent(place.page(), page -> new ArrayList<>()).add(place);
    }
    return places.stream()
        .filter(p -> p.score() >= least && !isAmong(p, byPage.getOrDefault(p.page(), List.of())))
        .count();
  }

  /** The places, best first, without those that lie on a better one. */
  private List<Place> distinct(List<Place> places) {
    Map<Integer, List<Place>> byPage = new HashMap<>();
    List<Place> distinct = new ArrayList<>();
    for (Place place : places.stream().sorted(Place.BEST_FIRST).toList()) {
      List<Place> better = byPage.computeIfAbsent(place.page(), page -> new ArrayList<>());
      if (!isAmong(place, better)) {
        better.add(place);
        distinct.add(place);
      }
    }
    return distinct;
  }

  private boolean isAmong(Place place, List<Place> samePage) {
    for (Place other : samePage) {
      if (mark.separation(other.pose(), place.pose()) < SAME_PLACE) {
        return true;
      }
    }
    return false;
  }

  private static boolean isConfident(Place place) {
    return place.score() >= CONFIDENT;
  }

  private void report() throws IOException {
    PageCursor cursor = context.reader().cursor();
    for (Place place : found) {
      if (context.settings().confidentOnly() && !isConfident(place)) {
        break;
      }
      PageRecord page = cursor.record(place.page());
      double distance = round(Math.min(1 - place.score(), 1), 10_000);
      double scale = round(place.pose().scale(), 1000);
      double angle = round(place.pose().angle(), 10);
      mark.box(place.pose(), page.resolution(), page.bounds())
          .map(
              b ->
                  new Hit(
                      page.file(), page.number(), b, distance, scale, angle, isConfident(place)))
          .ifPresent(context.hits()::add);
    }
  }

  private static double round(double value, double steps) {
    return Math.round(value * steps) / steps;
  }
}

package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Matches one mark with its candidates, round by round: a coarse match sifts them, and a fine match
 * gives the survivors their score.
 */
final class Cascade {
  /** The least score of a confident hit. */
  static final double CONFIDENT = 0.39;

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

  private final SearchContext context;
  private final Mark mark;
  private final Reranker reranker;
  private final PartModel coarse;
  private final PartModel fine;
  private List<ScoredPlace> found = List.of();

  Cascade(SearchContext context, Mark mark) {
    this.context = context;
    this.mark = mark;
    this.reranker = new Reranker(context, mark);
    this.coarse = PartModel.coarse(mark);
    this.fine = PartModel.fine(mark);
  }

  Mark mark() {
    return mark;
  }

  /** The distinct places that were matched finely, best first. */
  List<ScoredPlace> found() {
    return found;
  }

  /** Scores places that another mark found: the same ones, in the same order. */
  List<ScoredPlace> score(List<ScoredPlace> places) throws IOException {
    context.count("fine matches", places.size());
    return reranker.match(fine, reranker.match(coarse, places));
  }

  /**
   * Matches one round of candidates, and says whether another is called for.
   *
   * @param due the good places that the tail must add. It grows with the round, since any long
   *     enough list holds a stray one.
   */
  boolean examine(List<Candidate> candidates, int due) throws IOException {
    List<ScoredPlace> sifted =
        reranker.match(
            coarse, candidates.stream().map(c -> new ScoredPlace(c.page(), c.pose(), 0)).toList());
    context.count("candidates", sifted.size());

    int limit = context.settings().limit();
    List<ScoredPlace> best = distinct(sifted);
    boolean all = limit == 0 && !context.settings().confidentOnly();
    long missing = all ? best.size() : limit / 8 + 1L + limit - found.size();
    int finalists = (int) Math.min(Math.max(FINALISTS, missing), best.size());
    while (finalists < best.size() && best.get(finalists).score() >= PROMISING) {
      finalists++;
    }
    int tail = (int) (sifted.size() * HEAD);
    List<ScoredPlace> known = new ArrayList<>(found);
    known.addAll(sifted.subList(0, tail));
    List<ScoredPlace> matched = matchFinely(best.subList(0, finalists));
    found = distinct(Stream.concat(matched.stream(), found.stream()).toList());
    if (found.size() < limit) {
      return true;
    }
    double least = due == 1 ? LIKELY : CONFIDENT;
    least = limit == 0 ? least : Math.max(least, found.get(limit - 1).score());
    return countNew(distinct(matched), least, known) >= due;
  }

  private List<ScoredPlace> matchFinely(List<ScoredPlace> places) throws IOException {
    List<ScoredPlace> matched = new ArrayList<>();
    List<ScoredPlace> moving = places;
    for (int pass = 0; pass < MOST_PASSES && !moving.isEmpty(); pass++) {
      List<ScoredPlace> before = moving;
      List<ScoredPlace> after = reranker.match(fine, before);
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

  private static boolean isWorthRefining(ScoredPlace before, ScoredPlace after) {
    double change = after.pose().change(before.pose());
    return after.score() >= WORTH_REFINING && change > (isConfident(after) ? SETTLED : 4 * SETTLED);
  }

  /** How many places have at least this score, and none of the known ones near them. */
  private long countNew(List<ScoredPlace> places, double least, List<ScoredPlace> known) {
    Map<Integer, List<ScoredPlace>> byPage = new HashMap<>();
    for (ScoredPlace place : known) {
      byPage.computeIfAbsent(place.page(), page -> new ArrayList<>()).add(place);
    }
    return places.stream()
        .filter(p -> p.score() >= least && !isAmong(p, byPage.getOrDefault(p.page(), List.of())))
        .count();
  }

  /** The places, best first, without those that lie on a better one. */
  List<ScoredPlace> distinct(List<ScoredPlace> places) {
    Map<Integer, List<ScoredPlace>> byPage = new HashMap<>();
    List<ScoredPlace> distinct = new ArrayList<>();
    for (ScoredPlace place : places.stream().sorted(ScoredPlace.BEST_FIRST).toList()) {
      List<ScoredPlace> better = byPage.computeIfAbsent(place.page(), page -> new ArrayList<>());
      if (!isAmong(place, better)) {
        better.add(place);
        distinct.add(place);
      }
    }
    return distinct;
  }

  private boolean isAmong(ScoredPlace place, List<ScoredPlace> samePage) {
    for (ScoredPlace other : samePage) {
      if (mark.separation(other.pose(), place.pose()) < SAME_PLACE) {
        return true;
      }
    }
    return false;
  }

  private static boolean isConfident(ScoredPlace place) {
    return place.score() >= CONFIDENT;
  }
}

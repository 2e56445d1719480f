package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import dev.faxgrep.engine.internal.similar.match.Judging;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The one loop of similar search: propose candidates, verify them, judge the scores, and go on
 * until {@link Stopping} has seen enough. What several proposers bring is judged together.
 */
final class Rounds {
  /** A detected mark is measured anew if its coarse score has risen by this much. */
  private static final double BETTER_POSE = 0.02;

  /** The chance can be learnt once this share of the further finalists are wrong places. */
  private static final double SAMPLED = 0.75;

  /** So many rounds of nothing but good places are no reason for more. */
  private static final int MOST_ROUNDS_TO_SAMPLE = 3;

  private final Run run;
  private final Verifier verifier;
  private final Scope scope;
  private final Stopping stopping;
  private Ranked found;

  Rounds(Run run, Verifier verifier, Scope scope, Stopping stopping) {
    this.run = run;
    this.verifier = verifier;
    this.scope = scope;
    this.stopping = stopping;
    this.found = new Ranked(List.of(), List.of(), judge(run, scope, List.of()), false);
  }

  /** All that has been found so far. */
  Ranked found() {
    return found;
  }

  /**
   * Verifies a proposer's candidates, round by round.
   *
   * @param round the candidates of the first
   * @param further how many are matched finely in all, though they are not promising
   * @param few and how many at least in each round, if one angle is tried
   */
  void draw(Proposer proposer, int round, double further, int few) throws IOException {
    Mark mark = verifier.mark();
    List<ScoredPlace> sifted = new ArrayList<>();
    List<ScoredPlace> measured = new ArrayList<>();
    int least = (int) Math.min(further, few * Math.sqrt(scope.angles()));
    while (true) {
      List<ScoredPlace> latest = verifier.sift(proposer.next(Math.max(round, sifted.size() / 2)));
      sifted.addAll(latest);
      int wanted = Math.max((int) further - unpromising(measured), least);
      measured.addAll(verifier.measure(finalists(run, mark, worthMeasuring(latest), wanted)));
      List<ScoredPlace> judged =
          PlaceSet.distinct(
              mark, Stream.concat(found.places().stream(), measured.stream()).toList());
      found =
          new Ranked(
              judged,
              Stream.concat(found.sifted().stream(), latest.stream()).toList(),
              judge(run, scope, judged),
              false);
      // A round that is mostly copies leaves too few wrong places to learn the chance from.
      boolean sampled =
          unpromising(judged) >= SAMPLED * further || sifted.size() > MOST_ROUNDS_TO_SAMPLE * round;
      Ranked own = new Ranked(PlaceSet.distinct(mark, measured), sifted, found.chance(), false);
      if (latest.isEmpty()
          || (sampled && stopping.hasSeenEnough(mark, scope, found, own, latest.size()))) {
        return;
      }
    }
  }

  private int unpromising(List<ScoredPlace> places) {
    double least = run.parameters().effort().promising();
    return (int) places.stream().filter(place -> place.score() < least).count();
  }

  /** Some sifted places, less the detected marks that have been measured from as good a pose. */
  private List<ScoredPlace> worthMeasuring(List<ScoredPlace> sifted) {
    PlaceSet measured = new PlaceSet(verifier.mark(), found.places());
    Predicate<ScoredPlace> done =
        place ->
            measured
                .at(place)
                .filter(old -> old.trace().coarse() + BETTER_POSE > place.trace().coarse())
                .isPresent();
    return sifted.stream().filter(place -> place.trace().isVoted() || !done.test(place)).toList();
  }

  /** Of some sifted places, the promising ones and so many of the next best. */
  static List<ScoredPlace> finalists(Run run, Mark mark, List<ScoredPlace> sifted, int further) {
    List<ScoredPlace> best = PlaceSet.distinct(mark, sifted);
    double least = run.parameters().effort().promising();
    long promising = best.stream().takeWhile(place -> place.score() >= least).count();
    return best.subList(0, (int) Math.min(promising + further, best.size()));
  }

  /**
   * Learns the chance in the whole catalogue from the best places of a scope. The nearest marks of
   * a catalogue that has few are poor rivals, so it is no laxer than those places say that only the
   * votes speak for, if those are enough for a pile.
   */
  static Chance judge(Run run, Scope scope, List<ScoredPlace> places) {
    SearchContext context = run.context();
    long all = (long) context.reader().pages().cardinality() * context.settings().shards;
    Judging judging = run.parameters().judging();
    int searched = scope.pages().cardinality();
    // The vectors doubt most wrong places. If that lowered the level, it would stop none of them.
    ToDoubleFunction<ScoredPlace> undoubted = place -> place.score() + place.trace().doubt();
    double[] scores = places.stream().mapToDouble(undoubted).toArray();
    double neutral = run.parameters().matching().scoring().neutral();
    double[] voted =
        places.stream()
            .filter(p -> p.trace().isVoted() && !(p.trace().cosine() > neutral))
            .mapToDouble(undoubted)
            .toArray();
    Chance ofAll = judging.chance(scores, searched, all);
    return voted.length < Judging.PILE
        ? ofAll
        : ofAll.orStricter(judging.chance(voted, searched, all));
  }
}

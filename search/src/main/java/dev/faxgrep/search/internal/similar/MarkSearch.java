package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The one loop of similar search: propose candidates, verify them, judge the scores, and go on
 * until {@link Stopping} has seen enough.
 */
final class MarkSearch {
  /** The finalists that any list of candidates has beside its promising ones, for a faint copy. */
  static final int FEW = 16;

  private MarkSearch() {}

  static Ranked run(Run run, Verifier verifier, Scope scope, Stopping stopping) throws IOException {
    Mark mark = verifier.mark();
    Effort effort = run.parameters().effort();
    int round = scope.round(effort);
    Proposer proposer = new Proposer(run, mark, scope, round);
    List<ScoredPlace> sifted = new ArrayList<>();
    List<ScoredPlace> judged = List.of();
    while (true) {
      List<Candidate> candidates = proposer.next(Math.max(round, sifted.size() / 2));
      List<ScoredPlace> latest = verifier.sift(candidates, sifted.size());
      sifted.addAll(latest);
      // The wrong places of one round are sample enough.
      long sampled = judged.stream().filter(p -> p.trace().coarse() < effort.promising()).count();
      int further =
          (int)
              Math.max(
                  effort.further() * scope.thoroughness() - sampled,
                  FEW * Math.sqrt(scope.angles()));
      List<ScoredPlace> measured = verifier.measure(finalists(run, mark, latest, further));
      judged = PlaceSet.distinct(mark, Stream.concat(judged.stream(), measured.stream()).toList());
      Ranked found = new Ranked(judged, sifted, judge(run, scope, judged));
      if (latest.isEmpty() || stopping.hasSeenEnough(mark, scope, found, latest.size())) {
        return found;
      }
    }
  }

  /** Of some sifted places, the promising ones and so many of the next best. */
  static List<ScoredPlace> finalists(Run run, Mark mark, List<ScoredPlace> sifted, int further) {
    List<ScoredPlace> best = PlaceSet.distinct(mark, sifted);
    double least = run.parameters().effort().promising();
    long promising = best.stream().takeWhile(place -> place.score() >= least).count();
    return best.subList(0, (int) Math.min(promising + further, best.size()));
  }

  /** Learns the chance in the whole catalogue from the best places of a scope. */
  static Chance judge(Run run, Scope scope, List<ScoredPlace> places) {
    SearchContext context = run.context();
    long all = (long) context.reader().pages().cardinality() * context.settings().shards;
    double[] scores = places.stream().mapToDouble(ScoredPlace::score).toArray();
    return run.parameters().judging().chance(scores, scope.pages().cardinality(), all);
  }
}

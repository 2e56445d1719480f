package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A similar search with further examples and counter-examples. Each example searches, and is then
 * matched at the best places of the others. A place scores halfway between the examples' mean,
 * which evens out their accidents, and their best, which allows for a mark of several forms. It
 * loses twice what a counter-example fits it better.
 *
 * <p>A review gathers hundreds of examples, so only a few are used, and the time is bounded.
 */
final class ExampleSearch {
  /** The most further examples that are used, and the most counter-examples. */
  private static final int MOST = 4;

  /** The places that all examples judge, beside the confident ones. */
  private static final int JUDGED = 100;

  /** Who gives examples is after the faint copies, so each has this many times the candidates. */
  private static final double THOROUGH = 4;

  /**
   * An example or a counter-example.
   *
   * @param verifier matches it
   * @param fromQuery takes the query's dots to its own
   */
  private record Example(Verifier verifier, Pose fromQuery) {
    List<ScoredPlace> toQuery(List<ScoredPlace> own) {
      return own.stream().map(place -> place.after(fromQuery)).toList();
    }

    /** Its scores at places of the query. Those that it has found itself cost nothing. */
    double[] scoresAt(List<ScoredPlace> places, List<ScoredPlace> found) throws IOException {
      PlaceSet known = new PlaceSet(verifier.mark(), found);
      List<ScoredPlace> own = places.stream().map(p -> p.after(fromQuery.inverse())).toList();
      Iterator<ScoredPlace> measured =
          verifier.measure(own.stream().filter(p -> known.at(p).isEmpty()).toList()).iterator();
      return own.stream().mapToDouble(p -> known.at(p).orElseGet(measured::next).score()).toArray();
    }
  }

  private final Run run;
  private final Verifier query;
  private final Scope scope;
  private final Stopping stopping;

  /** Searches the pages of a scope at its angles. */
  ExampleSearch(Run run, Verifier query, Scope scope, Stopping stopping) {
    this.run = run;
    this.query = query;
    this.scope = scope;
    this.stopping = stopping;
  }

  /** What the query finds with these, of which there may be none. */
  Ranked run(List<Scan> likes, List<Scan> unlikes) throws IOException {
    List<Example> against = examples(unlikes);
    Ranked liked =
        likes.isEmpty()
            ? Expansion.widen(run, query, scope, MarkSearch.run(run, query, scope, stopping))
            : together(examples(likes));
    return against.isEmpty() ? liked : doubted(liked, against);
  }

  /** At most {@link #MOST}, evenly from early and late decisions, and always the last. */
  private List<Example> examples(List<Scan> all) throws IOException {
    int count = Math.min(MOST, all.size());
    List<Example> examples = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      Mark mark = new Mark(all.get(i * all.size() / count - 1));
      examples.add(
          new Example(new Verifier(run, mark, scope.angles()), query.poseOn(mark, scope.angles())));
    }
    return examples;
  }

  private Ranked together(List<Example> further) throws IOException {
    List<Example> likes = new ArrayList<>(further);
    likes.add(0, new Example(query, Pose.of(1, 0, 0, 0)));
    Scope thorough = scope.with(scope.pages(), THOROUGH);
    List<Ranked> found = new ArrayList<>();
    for (Example like : likes) {
      found.add(MarkSearch.run(run, like.verifier, thorough, stopping));
    }
    List<ScoredPlace> pooled = new ArrayList<>();
    Set<ScoredPlace> sure = new HashSet<>();
    for (int k = 0; k < likes.size(); k++) {
      pooled.addAll(likes.get(k).toQuery(found.get(k).places()));
      sure.addAll(likes.get(k).toQuery(found.get(k).confident()));
    }
    List<ScoredPlace> all = PlaceSet.distinct(query.mark(), pooled);
    long count = all.stream().filter(sure::contains).count() + JUDGED;
    List<ScoredPlace> places = all.subList(0, (int) Math.min(count, all.size()));
    double[] best = places.stream().mapToDouble(ScoredPlace::score).toArray();
    double[] mean = new double[best.length];
    for (int k = 0; k < likes.size(); k++) {
      double[] scores = likes.get(k).scoresAt(places, found.get(k).places());
      for (int i = 0; i < scores.length; i++) {
        best[i] = Math.max(best[i], scores[i]);
        mean[i] += scores[i] / likes.size();
      }
    }
    List<ScoredPlace> joined = rescored(places, i -> (best[i] + mean[i]) / 2);
    Chance chance = Rounds.judge(run, scope, joined);
    return new Ranked(
        joined,
        all.subList(places.size(), all.size()),
        chance,
        found.stream().allMatch(Ranked::byMarks));
  }

  private Ranked doubted(Ranked liked, List<Example> unlikes) throws IOException {
    List<ScoredPlace> places = liked.places();
    int likely = Math.min(liked.confident().size() + JUDGED / 4, places.size());
    double[] scores = places.stream().mapToDouble(ScoredPlace::score).toArray();
    for (Example unlike : unlikes) {
      double[] against = unlike.scoresAt(places.subList(0, likely), List.of());
      for (int i = 0; i < likely; i++) {
        double own = places.get(i).score();
        scores[i] = Math.min(scores[i], own + 2 * (own - against[i]));
      }
    }
    return liked.with(rescored(places, i -> scores[i]));
  }

  private static List<ScoredPlace> rescored(List<ScoredPlace> places, IntToDoubleFunction scores) {
    return IntStream.range(0, places.size())
        .mapToObj(i -> places.get(i).scored(scores.applyAsDouble(i)))
        .sorted(ScoredPlace.BEST_FIRST)
        .toList();
  }
}

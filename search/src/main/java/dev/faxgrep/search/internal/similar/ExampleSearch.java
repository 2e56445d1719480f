package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import dev.faxgrep.engine.internal.similar.match.MarkMatcher;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private static final int JUDGED = 60;

  /** The counter-examples judge this many, beside the confident ones. */
  private static final int DOUBTED = 25;

  /**
   * Who gives examples is after the faint copies, so each has this many times the usual candidates.
   */
  private static final double THOROUGH = 2;

  /** An example that was not asked for has this share of them, which finds as much as all. */
  private static final double BRIEF = 0.6;

  /**
   * An example or a counter-example.
   *
   * @param cascade matches it
   * @param fromQuery takes the query's dots to its own
   */
  private record Example(Cascade cascade, Pose fromQuery) {
    ScoredPlace toOwn(ScoredPlace ofQuery) {
      return ofQuery.after(fromQuery.inverse());
    }

    ScoredPlace toQuery(ScoredPlace own) {
      return own.after(fromQuery);
    }
  }

  private final SearchContext context;
  private final Mark mark;
  private final List<Example> likes = new ArrayList<>();
  private final List<Example> unlikes = new ArrayList<>();

  ExampleSearch(SearchContext context, Cascade query) {
    this.context = context;
    this.mark = query.mark();
    likes.add(new Example(query, Pose.of(1, 0, 0, 0)));
    spread(context.settings().likes).forEach(scan -> likes.add(example(new Mark(scan))));
    spread(context.settings().unlikes).forEach(scan -> unlikes.add(example(new Mark(scan))));
  }

  /** At most {@link #MOST}, evenly from early and late decisions, and always the last. */
  private static List<Scan> spread(List<Scan> all) {
    int count = Math.min(MOST, all.size());
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> all.get(i * all.size() / count - 1))
        .toList();
  }

  private Example example(Mark other) {
    MarkMatcher query = likes.get(0).cascade.matcher();
    return new Example(
        new Cascade(context, other), query.poseOn(other, SimilarSearch.angles(context)));
  }

  Ranked run() throws IOException {
    for (Example like : likes) {
      search(like, likes.size() == 1 ? 1 : THOROUGH);
    }
    return ranked();
  }

  /** Lets one more example search, after {@link #run}. */
  Ranked add(Mark other) throws IOException {
    Example like = example(other);
    likes.add(like);
    search(like, likes.size() == 2 ? BRIEF : THOROUGH);
    return ranked();
  }

  private void search(Example like, double effort) throws IOException {
    like.cascade.setEffort(effort);
    SimilarSearch.run(context, like.cascade);
  }

  private Ranked ranked() throws IOException {
    Ranked liked = likes.size() == 1 ? likes.get(0).cascade.ranked() : joined();
    return new Ranked(doubted(liked), liked.chance());
  }

  private Ranked joined() throws IOException {
    double usual =
        likes.stream().mapToDouble(ExampleSearch::confidentScore).average().orElseThrow();
    List<ScoredPlace> pooled = new ArrayList<>();
    for (Example like : likes) {
      for (ScoredPlace own : like.cascade.ranked().places()) {
        pooled.add(like.toQuery(own).plus(usual - confidentScore(like)));
      }
    }
    List<ScoredPlace> places = PlaceSet.distinct(mark, pooled);
    int sample = (int) places.stream().filter(p -> p.score() >= usual).count() + JUDGED;
    places =
        places.subList(
            0, (int) Math.min(Math.max(sample, context.settings().places()), places.size()));

    double[] best = places.stream().mapToDouble(ScoredPlace::score).toArray();
    double[] mean = new double[best.length];
    for (Example like : likes) {
      double[] scores = like.cascade.scoresAt(places.stream().map(like::toOwn).toList());
      for (int i = 0; i < scores.length; i++) {
        double score = scores[i] + usual - confidentScore(like);
        best[i] = Math.max(best[i], score);
        mean[i] += score / likes.size();
      }
    }
    double[] scores = new double[best.length];
    Arrays.setAll(scores, i -> (best[i] + mean[i]) / 2);
    Chance chance = context.chance(Arrays.copyOf(scores, Math.min(sample, scores.length)));
    return new Ranked(rescored(places, scores), chance);
  }

  /** Chance treats the examples differently, so their scores are compared from here. */
  private static double confidentScore(Example like) {
    return like.cascade.ranked().chance().confidentScore();
  }

  private List<ScoredPlace> doubted(Ranked liked) throws IOException {
    List<ScoredPlace> places = liked.places();
    List<ScoredPlace> top =
        places.subList(0, Math.min(liked.confident().size() + DOUBTED, places.size()));
    double[] scores = places.stream().mapToDouble(ScoredPlace::score).toArray();
    for (Example unlike : unlikes) {
      double[] against = unlike.cascade.scoresAt(top.stream().map(unlike::toOwn).toList());
      for (int i = 0; i < against.length; i++) {
        scores[i] = Math.min(scores[i], top.get(i).score() + 2 * (top.get(i).score() - against[i]));
      }
    }
    return rescored(places, scores);
  }

  private static List<ScoredPlace> rescored(List<ScoredPlace> places, double[] scores) {
    return IntStream.range(0, scores.length)
        .mapToObj(i -> new ScoredPlace(places.get(i).page(), places.get(i).pose(), scores[i]))
        .sorted(ScoredPlace.BEST_FIRST)
        .toList();
  }
}

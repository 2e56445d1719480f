package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Hit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the places that the query and its further examples found into hits. Every example is
 * matched at every place, and the place scores halfway between their mean and their best. It loses
 * as much as a counter-example fits it better.
 */
final class SimilarRanking {
  /** The rise in score that makes a place e times rarer by chance. */
  private static final double TAIL = 0.02;

  private final SearchContext context;
  private final List<Cascade> examples = new ArrayList<>();
  private final List<Cascade> counterExamples = new ArrayList<>();
  private final Mark mark;

  SimilarRanking(SearchContext context, Scan query) {
    this.context = context;
    this.mark = new Mark(query);
    examples.add(new Cascade(context, mark));
    context.settings().likes.forEach(s -> examples.add(new Cascade(context, new Mark(s))));
    context.settings().unlikes.forEach(s -> counterExamples.add(new Cascade(context, new Mark(s))));
  }

  void run() throws IOException {
    List<ScoredPlace> places = new ArrayList<>();
    for (Cascade example : examples) {
      SimilarSearch.run(context, example);
      example.found().forEach(place -> places.add(resized(place, example.mark(), mark)));
    }
    List<ScoredPlace> distinct = examples.get(0).distinct(places);
    report(examples.size() + counterExamples.size() == 1 ? distinct : joined(distinct));
  }

  private List<ScoredPlace> joined(List<ScoredPlace> places) throws IOException {
    List<List<ScoredPlace>> liked = score(examples, places);
    List<List<ScoredPlace>> unliked = score(counterExamples, places);
    List<ScoredPlace> joined = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      ScoredPlace place = places.get(i);
      double best = place.score();
      double mean = 0;
      for (List<ScoredPlace> scored : liked) {
        best = Math.max(best, scored.get(i).score());
        mean += scored.get(i).score() / liked.size();
      }
      double against = best;
      for (List<ScoredPlace> scored : unliked) {
        against = Math.max(against, scored.get(i).score());
      }
      joined.add(new ScoredPlace(place.page(), place.pose(), (best + mean) / 2 - (against - best)));
    }
    return joined;
  }

  private List<List<ScoredPlace>> score(List<Cascade> cascades, List<ScoredPlace> places)
      throws IOException {
    List<List<ScoredPlace>> scored = new ArrayList<>();
    for (Cascade other : cascades) {
      scored.add(other.score(places.stream().map(p -> resized(p, mark, other.mark())).toList()));
    }
    return scored;
  }

  /** The place of one mark as that of another, which covers the same area there. */
  private static ScoredPlace resized(ScoredPlace place, Mark from, Mark to) {
    double scale = Math.sqrt(from.width * from.height / (to.width * to.height));
    return new ScoredPlace(place.page(), Pose.of(scale, 0, 0, 0).then(place.pose()), place.score());
  }

  private void report(List<ScoredPlace> places) throws IOException {
    PageCursor cursor = context.reader().cursor();
    for (ScoredPlace place : places) {
      boolean confident = place.score() >= Cascade.CONFIDENT;
      if (context.settings().confidentOnly() && !confident) {
        continue;
      }
      PageRecord page = cursor.record(place.page());
      double distance = round(Math.min(1 - place.score(), 1), 10_000);
      double scale = round(place.pose().scale(), 1000);
      double angle = round(place.pose().angle(), 10);
      double chance = 0.1 * Math.exp((Cascade.CONFIDENT - place.score()) / TAIL);
      mark.box(place.pose(), page.resolution(), page.bounds())
          .map(
              b ->
                  new Hit(page.file(), page.number(), b, distance, scale, angle, confident, chance))
          .ifPresent(context.hits()::add);
    }
  }

  private static double round(double value, double steps) {
    return Math.round(value * steps) / steps;
  }
}

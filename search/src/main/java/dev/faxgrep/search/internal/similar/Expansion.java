package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Query expansion (Chum and others, ICCV 2007): the weakest confident hit, which is the least like
 * the query, searches as a further example. It finds the forms of a signature that lie beyond it.
 *
 * <p>This only orders the places that are not confident. No one has looked at the example, so it
 * never makes a place confident, and never changes one that is.
 */
final class Expansion {
  /**
   * If half of a lone query's hits score this much, they are copies of one print, and teach
   * nothing.
   */
  private static final double COPY = 0.55;

  /** The span of scores below a confident one into which all that would be higher are pressed. */
  private static final double SQUEEZE = 0.02;

  private Expansion() {}

  /** What some examples have found, with a better tail if that is asked for and to be had. */
  static Ranked improve(SearchContext context, Mark mark, ExampleSearch examples, Ranked found)
      throws IOException {
    List<ScoredPlace> sure = found.confident();
    int limit = context.settings().limit();
    if (context.settings().confidentOnly()
        || sure.isEmpty()
        || (limit > 0 && sure.size() >= limit)
        || (context.settings().likes.isEmpty() && sure.get(sure.size() / 2).score() >= COPY)) {
      return found;
    }
    Optional<Mark> weakest = cut(context.reader().cursor(), mark, sure.get(sure.size() - 1));
    return weakest.isEmpty() ? found : withTail(mark, found, examples.add(weakest.get()));
  }

  /** The mark at a place, unless too little of it is on the page. */
  private static Optional<Mark> cut(PageCursor cursor, Mark mark, ScoredPlace place)
      throws IOException {
    PageRecord page = cursor.record(place.page());
    Optional<Box> box = mark.box(place.pose(), page.resolution(), page.bounds());
    if (box.isEmpty()) {
      return Optional.empty();
    }
    Scan crop = new Scan(cursor.cut(place.page(), box.get()), page.resolution());
    try {
      return Optional.of(new Mark(crop));
    } catch (IllegalArgumentException tooSmall) {
      return Optional.empty();
    }
  }

  /** The confident places of one list, and then the other places of another, in their order. */
  static Ranked withTail(Mark mark, Ranked head, Ranked tail) {
    List<ScoredPlace> places = new ArrayList<>(head.confident());
    PlaceSet sure = new PlaceSet(mark, places);
    double confident = head.chance().confidentScore();
    for (ScoredPlace place : tail.places()) {
      if (sure.at(place).isEmpty()) {
        double gap = tail.chance().confidentScore() - place.score();
        double below = gap >= SQUEEZE ? gap : SQUEEZE * SQUEEZE / (2 * SQUEEZE - gap);
        places.add(new ScoredPlace(place.page(), place.pose(), confident - below));
      }
    }
    return new Ranked(places, head.chance());
  }
}

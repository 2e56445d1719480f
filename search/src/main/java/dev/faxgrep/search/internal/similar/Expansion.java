package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Query expansion (Chum and others, ICCV 2007): the weaker hits, which are the least like the
 * query, propose candidates too. These <em>guides</em> lead to the forms of a signature that lie
 * beyond them.
 *
 * <p>This is for a search by votes. The index of marks has its own {@link Guides}.
 *
 * <p>No one has looked at a guide, so it has no say in a score: the query alone is matched there.
 */
final class Expansion {
  /** A guide has this share of a round's candidates, which finds as much as all. */
  private static final double BRIEF = 0.6;

  /** Each guide costs the votes of all pages. */
  private static final int GUIDES = 2;

  private Expansion() {}

  /** What a query has found, with the further places that its hits lead to. */
  static Ranked widen(Run run, Verifier query, Scope scope, Ranked found) throws IOException {
    Effort effort = run.parameters().effort();
    List<ScoredPlace> sure = found.confident();
    if (found.byMarks()
        || run.parameters().lookup().guides() == 0
        || sure.isEmpty()
        || sure.get(sure.size() / 2).score() >= effort.copy()) {
      return found;
    }
    double least = found.chance().confidentScore() - effort.likely();
    List<ScoredPlace> known = found.places().stream().takeWhile(p -> p.score() >= least).toList();
    List<ScoredPlace> weak = known.stream().filter(p -> p.score() < effort.copy()).toList();
    List<ScoredPlace> places = new ArrayList<>(found.places());
    // Turned votes cost too much for what a guide adds, and few signatures lie at an angle.
    int guides = scope.angles() > 1 ? 0 : Math.min(GUIDES, weak.size());
    PlaceSet old = new PlaceSet(query.mark(), known);
    for (int i = 1; i <= guides; i++) {
      ScoredPlace guide = weak.get(i * weak.size() / guides - 1);
      List<ScoredPlace> fresh =
          proposedBy(run, query.mark(), guide, scope).stream()
              .filter(p -> old.at(p).isEmpty())
              .toList();
      places.addAll(query.measure(Rounds.finalists(run, query.mark(), fresh, MarkSearch.FEW)));
    }
    return found.with(PlaceSet.distinct(query.mark(), places));
  }

  /** The places of a mark that the pixels at one of them propose and sift. */
  private static List<ScoredPlace> proposedBy(Run run, Mark mark, ScoredPlace place, Scope scope)
      throws IOException {
    PageCursor cursor = run.cursor();
    PageRecord page = cursor.record(place.page());
    Box box = mark.box(place.pose(), page.resolution(), page.bounds()).orElse(new Box(0, 0, 1, 1));
    Mark guide;
    try {
      guide = new Mark(cursor.scan(place.page(), box));
    } catch (IllegalArgumentException tooLittleOnThePage) {
      return List.of();
    }
    Pose fromMark = place.pose().then(guide.poseAt(box.x(), box.y(), page.resolution()).inverse());
    int round = scope.with(scope.pages(), BRIEF).round(run.parameters().effort());
    return new Verifier(run, guide, Views.NONE)
            .sift(new Votes(run, new Shortlister(run, guide, scope), round, List.of()).next(round))
            .stream()
            .map(own -> own.after(fromMark))
            .toList();
  }
}

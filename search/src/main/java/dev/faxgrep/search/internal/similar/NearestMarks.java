package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.vote.Poses;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.MarkIndex.Neighbour;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Proposes the detected marks whose vectors are nearest to the query's, in a time that hardly grows
 * with the catalogue.
 */
final class NearestMarks implements Proposer {
  /** A detected box may be off by so many octaves of size. */
  private static final double BOX_SLACK = 0.4;

  /** One mark is often detected as two kinds. Its poses then differ by less than this share. */
  private static final double SAME_POSE = 0.15;

  private final Run run;
  private final Mark mark;
  private final Views views;
  private final Scope scope;
  private final PlaceSet known;
  private final PlaceSet proposed;

  /** The marks that have been looked at, each as its page and its index there. */
  private final Set<List<Integer>> seen = new HashSet<>();

  private int handedOut;

  /** Proposes a mark's places, but for the known ones. */
  NearestMarks(Run run, Mark mark, Views views, Scope scope, List<ScoredPlace> known) {
    this.run = run;
    this.mark = mark;
    this.views = views;
    this.scope = scope;
    this.known = new PlaceSet(mark, known);
    this.proposed = new PlaceSet(mark, List.of());
  }

  @Override
  public List<ScoredPlace> next(int count) throws IOException {
    List<ScoredPlace> places = new ArrayList<>();
    PageCursor cursor = run.cursor();
    // Up to half of the nearest are known, or have a size that is not looked for.
    int asked = seen.size() + known.size() + 2 * count;
    for (Neighbour near : run.marks().nearest(views.vectors(), asked)) {
      if (places.size() < count
          && seen.add(List.of(near.page(), near.mark()))
          && scope.pages().get(near.page())) {
        PageRecord page = cursor.record(near.page());
        Box box = Objects.requireNonNull(cursor.marks(near.page())).marks().get(near.mark()).box();
        Pose pose = views.onto(near.target(), page, box);
        ScoredPlace place =
            new ScoredPlace(near.page(), pose, 0, Trace.near(handedOut + 1, near.cosine()));
        if (scope
                .poses()
                .tries(mark, Poses.octaves(pose.scale()), BOX_SLACK, page.resolution().guessed())
            && isFresh(place)) {
          proposed.add(place);
          places.add(place);
          handedOut++;
        }
      }
    }
    run.work().nearestMarks.add(places.size());
    return places;
  }

  private boolean isFresh(ScoredPlace place) {
    return known.at(place).isEmpty()
        && proposed.at(place).filter(old -> old.pose().change(place.pose()) < SAME_POSE).isEmpty();
  }
}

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
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
    // Up to half of the nearest are known, or have a size that is not looked for.
    List<Neighbour> nearest =
        run.marks().nearest(views.vectors(), seen.size() + known.size() + 2 * count).stream()
            .filter(near -> scope.pages().get(near.page()) && !seen.contains(key(near)))
            .toList();
    Map<Neighbour, Pose> poses = poses(nearest);
    List<ScoredPlace> places = new ArrayList<>();
    for (int i = 0; i < nearest.size() && places.size() < count; i++) {
      Neighbour near = nearest.get(i);
      seen.add(key(near));
      Pose pose = poses.get(near);
      if (pose != null) {
        ScoredPlace place =
            new ScoredPlace(near.page(), pose, 0, Trace.near(proposed.size() + 1, near.cosine()));
        if (isFresh(place)) {
          proposed.add(place);
          places.add(place);
        }
      }
    }
    run.work().nearestMarks.add(places.size());
    return places;
  }

  private static List<Integer> key(Neighbour near) {
    return List.of(near.page(), near.mark());
  }

  /** How the query lies on those of some marks whose size is looked for. */
  private Map<Neighbour, Pose> poses(List<Neighbour> marks) throws IOException {
    Map<Neighbour, Pose> poses = new HashMap<>();
    PageCursor cursor = run.cursor();
    for (Neighbour near :
        marks.stream().sorted(Comparator.comparingInt(Neighbour::page)).toList()) {
      PageRecord page = cursor.record(near.page());
      Box box = Objects.requireNonNull(cursor.marks(near.page())).marks().get(near.mark()).box();
      Pose pose = views.onto(near.target(), page, box);
      if (scope
          .poses()
          .tries(mark, Poses.octaves(pose.scale()), BOX_SLACK, page.resolution().guessed())) {
        poses.put(near, pose);
      }
    }
    return poses;
  }

  private boolean isFresh(ScoredPlace place) {
    return known.at(place).isEmpty()
        && proposed.at(place).filter(old -> old.pose().change(place.pose()) < SAME_POSE).isEmpty();
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.vote.Poses;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.MarkIndex.Neighbour;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.read.VectorSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Proposes the detected marks whose vectors are nearest to the query's, in a time that hardly grows
 * with the catalogue.
 */
final class NearestMarks implements Proposer {
  /** A detected box may be off by so many octaves of size. */
  private static final double BOX_SLACK = 0.4;

  /** One mark is often detected as two kinds. Its poses then differ by less than this share. */
  private static final double SAME_POSE = 0.15;

  /** The index is asked for twice as many marks only so often, however few have a wanted size. */
  private static final int MOST_TRIES = 4;

  /** It is searched for this many times the marks that are needed, which serves further rounds. */
  private static final int AHEAD = 4;

  private final Run run;
  private final Mark mark;
  private final Views views;
  private final Scope scope;
  private final PlaceSet known;
  private final PlaceSet proposed;

  /** The marks that have been looked at, each as its page and its index there. */
  private final Set<Long> seen = new HashSet<>();

  private @Nullable VectorSearch search;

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
    // Some of the nearest are known, are one mark twice, or have a size that is not looked for.
    int asked = seen.size() + known.size() + count + count / 4;
    for (int tries = 0; tries < MOST_TRIES && places.size() < count; tries++, asked *= 2) {
      List<Neighbour> nearest = nearest(asked);
      add(
          nearest.stream()
              .filter(near -> scope.pages().get(near.page()) && !seen.contains(key(near)))
              .toList(),
          places,
          count);
      if (nearest.size() < asked) {
        break;
      }
    }
    run.work().nearestMarks.add(places.size());
    return places;
  }

  private List<Neighbour> nearest(int count) throws IOException {
    if (search == null || count > search.count()) {
      VectorSearch wider = run.marks().search(views.vectors(), AHEAD * count);
      run.forEach(wider.parts(), () -> wider::run);
      search = wider;
    }
    return search.nearest(count);
  }

  private void add(List<Neighbour> nearest, List<ScoredPlace> places, int count)
      throws IOException {
    Pose[] poses = poses(nearest);
    for (int i = 0; i < nearest.size() && places.size() < count; i++) {
      Neighbour near = nearest.get(i);
      seen.add(key(near));
      if (poses[i] != null) {
        Trace trace = Trace.near(proposed.size() + 1, near.mark(), near.cosine());
        ScoredPlace place = new ScoredPlace(near.page(), poses[i], 0, trace);
        if (isFresh(place)) {
          proposed.add(place);
          places.add(place);
        }
      }
    }
  }

  private static long key(Neighbour near) {
    return (long) near.page() << Integer.SIZE | near.mark();
  }

  /** How the query lies on those of some marks whose size is looked for. */
  private @Nullable Pose[] poses(List<Neighbour> marks) throws IOException {
    @Nullable Pose[] poses = new Pose[marks.size()];
    PageCursor cursor = run.cursor();
    for (int i : PageCursor.readingOrder(marks.stream().mapToInt(Neighbour::page).toArray())) {
      Neighbour near = marks.get(i);
      PageRecord page = cursor.record(near.page());
      Box box = Objects.requireNonNull(cursor.marks(near.page())).marks().get(near.mark()).box();
      Pose pose = views.onto(near.target(), page, box);
      if (scope
          .poses()
          .tries(mark, Poses.octaves(pose.scale()), BOX_SLACK, page.resolution().guessed())) {
        poses[i] = pose;
      }
    }
    return poses;
  }

  private boolean isFresh(ScoredPlace place) {
    return known.at(place).isEmpty()
        && proposed.at(place).filter(old -> old.pose().change(place.pose()) < SAME_POSE).isEmpty();
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Places of one mark, to be looked up by where they lie. */
final class PlaceSet {
  /** Two places are one if they are nearer than this, by {@link Mark#separation}. */
  private static final double SAME_PLACE = 0.5;

  private final Mark mark;
  private int size;
  private final Map<Integer, List<ScoredPlace>> byPage = new HashMap<>();

  PlaceSet(Mark mark, List<ScoredPlace> places) {
    this.mark = mark;
    places.forEach(this::add);
  }

  /** The places, best first, without those that lie on a better one. */
  static List<ScoredPlace> distinct(Mark mark, List<ScoredPlace> places) {
    PlaceSet better = new PlaceSet(mark, List.of());
    List<ScoredPlace> distinct = new ArrayList<>();
    for (ScoredPlace place : places.stream().sorted(ScoredPlace.BEST_FIRST).toList()) {
      if (better.at(place).isEmpty()) {
        better.add(place);
        distinct.add(place);
      }
    }
    return distinct;
  }

  int size() {
    return size;
  }

  void add(ScoredPlace place) {
    byPage.computeIfAbsent(place.page(), page -> new ArrayList<>()).add(place);
    size++;
  }

  /** The first of these places that another lies on. */
  Optional<ScoredPlace> at(ScoredPlace other) {
    for (ScoredPlace place : byPage.getOrDefault(other.page(), List.of())) {
      if (mark.separation(place.pose(), other.pose()) < SAME_PLACE) {
        return Optional.of(place);
      }
    }
    return Optional.empty();
  }
}

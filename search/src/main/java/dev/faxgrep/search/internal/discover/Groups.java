package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Detection;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The groups that are known so far. A place that two marks claim goes to the one that it is nearer.
 * A signature is often written over a stamp, so signatures and other marks do not compete.
 */
final class Groups {
  /** A place, and its distance from the picture that found it. */
  record Copy(Place place, double distance) {}

  /** Two places are the same ink if this share of the smaller lies in the other. */
  private static final double SAME_INK = 0.5;

  /** Two boxes are one whole mark if they have this share of the larger in common. */
  private static final double WHOLE = 0.5;

  /** Two searches found one mark if they have this share of each one's places in common. */
  private static final double SAME_MARK = 0.3;

  /** More copies than this make a mark no more telling, or a heading would outrank every logo. */
  private static final int MANY = 50;

  private static final class Group {
    final List<Copy> copies = new ArrayList<>();
    double score;
    boolean signature;
    boolean turned;

    double worth() {
      return score * Math.log(Math.min(copies.size(), MANY));
    }
  }

  private record Page(String file, int number) {}

  private record Member(Copy copy, Group group) {
    boolean isWhole(Place place) {
      return Groups.isWhole(copy.place.box(), place.box());
    }
  }

  private final List<Group> groups = new ArrayList<>();
  private final Map<Page, List<Member>> byPage = new HashMap<>();

  static boolean isSameInk(Place one, Place other) {
    return page(one).equals(page(other))
        && one.box().sharedArea(other.box())
            >= SAME_INK * Math.min(one.box().area(), other.box().area());
  }

  /** Whether two boxes on a page are one whole mark, and not a mark and its part. */
  static boolean isWhole(Box one, Box other) {
    return one.sharedArea(other) >= WHOLE * Math.max(one.area(), other.area());
  }

  private static Page page(Place place) {
    return new Page(place.file(), place.page());
  }

  private List<Member> onPageOf(Place place) {
    return byPage.computeIfAbsent(page(place), page -> new ArrayList<>());
  }

  /** The member that has a place's ink. The whole of it is one mark, whatever it was taken for. */
  private Optional<Member> owner(Place place, boolean signature) {
    return onPageOf(place).stream()
        .filter(
            m -> m.group.signature == signature ? isSameInk(m.copy.place, place) : m.isWhole(place))
        .findFirst();
  }

  /** Whether a group has a place as part of a larger or smaller mark, or else within a distance. */
  boolean explains(Place place, Detection.Kind kind, double distance) {
    return explains(place, kind == Detection.Kind.SIGNATURE, distance);
  }

  private boolean explains(Place place, boolean signature, double distance) {
    return owner(place, signature)
        .filter(m -> !m.isWhole(place) || m.copy.distance <= distance)
        .isPresent();
  }

  /**
   * Takes the copies of one mark, the best picture first, as a new group or into a known one.
   *
   * @param score how sure the detector is of the first
   */
  void add(List<Copy> copies, Detection.Kind kind, double score, boolean turned) {
    boolean signature = kind == Detection.Kind.SIGNATURE;
    Map<Group, Integer> shared = new LinkedHashMap<>();
    int parts = 0;
    for (Copy copy : copies) {
      Member member = owner(copy.place, signature).orElse(null);
      if (member != null && member.isWhole(copy.place)) {
        shared.merge(member.group, 1, Integer::sum);
      } else if (member != null) {
        parts++;
      }
    }
    for (Map.Entry<Group, Integer> known : shared.entrySet()) {
      int both = known.getValue();
      if (both >= SAME_MARK * copies.size() && both >= SAME_MARK * known.getKey().copies.size()) {
        known.getKey().turned |= turned;
        copies.forEach(copy -> offer(copy, known.getKey()));
        return;
      }
    }
    if (2 * parts < copies.size() && copies.size() >= 2) {
      Group group = new Group();
      group.score = score;
      group.signature = signature;
      group.turned = turned;
      groups.add(group);
      copies.forEach(copy -> offer(copy, group));
    }
  }

  private void offer(Copy copy, Group group) {
    if (explains(copy.place, group.signature, copy.distance)) {
      return;
    }
    Member old = owner(copy.place, group.signature).orElse(null);
    if (old != null) {
      old.group.copies.remove(old.copy);
      onPageOf(copy.place).remove(old);
    }
    group.copies.add(copy);
    onPageOf(copy.place).add(new Member(copy, group));
  }

  /** The groups by their score times the logarithm of their size, the highest first. */
  List<Discovery.Group> ranked() {
    return groups.stream()
        .filter(group -> group.copies.size() >= 2)
        .sorted(Comparator.comparingDouble(Group::worth).reversed())
        .map(group -> new Discovery.Group(nearestFirst(group.copies), group.turned))
        .toList();
  }

  private static List<Place> nearestFirst(List<Copy> copies) {
    return copies.stream()
        .sorted(Comparator.comparingDouble(Copy::distance))
        .map(Copy::place)
        .toList();
  }
}

package dev.faxgrep.search.internal.discover;

import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The groups that are known so far. No place is in two of them. */
final class Groups {
  /** Two places are the same ink if this share of the smaller lies in the other. */
  private static final double SAME_INK = 0.5;

  /** A mark is an earlier group's if that has this share of its places. */
  private static final double SAME_MARK = 0.5;

  /** It is all of that group's mark, and no part of it, if their boxes share this much of both. */
  private static final double WHOLE = 0.5;

  /** A place is beside another within this share of the taller one's height. */
  private static final double BESIDE = 0.5;

  /** A mark that is mostly beside an earlier one, as a name under a crest, is this telling. */
  private static final double COMPANION = 0.3;

  /** The most salience that lettering has. */
  private static final double LETTERING = 0.5;

  private static final class Group {
    final List<Place> places = new ArrayList<>();
    double salience;
    boolean picture;
    boolean turned;

    double worth() {
      return salience * Math.log(places.size());
    }
  }

  private record Page(String file, int number) {}

  private record Member(Place place, Group group) {}

  private final List<Group> groups = new ArrayList<>();
  private final Map<Page, List<Member>> byPage = new HashMap<>();

  static boolean isSameInk(Place one, Place other) {
    return page(one).equals(page(other))
        && one.box().sharedArea(other.box())
            >= SAME_INK * Math.min(one.box().area(), other.box().area());
  }

  private static Page page(Place place) {
    return new Page(place.file(), place.page());
  }

  private List<Member> onPageOf(Place place) {
    return byPage.getOrDefault(page(place), List.of());
  }

  /**
   * The member that has most of a place, or is a picture in it. A mere word of it does not count.
   */
  private Optional<Member> owner(Place place) {
    return onPageOf(place).stream()
        .filter(
            member ->
                member.group.picture
                    ? isSameInk(member.place, place)
                    : member.place.box().sharedArea(place.box()) >= SAME_INK * place.box().area())
        .findFirst();
  }

  /** Whether some group has the ink at a place. */
  boolean has(Place place) {
    return owner(place).isPresent();
  }

  /** Takes the places of one mark, the best picture first, as a new group or into a known one. */
  void add(List<Place> places, double salience, boolean turned) {
    List<Place> fresh = new ArrayList<>();
    Map<Group, Integer> whole = new LinkedHashMap<>();
    for (Place place : places) {
      Member member = owner(place).orElse(null);
      if (member == null) {
        fresh.add(place);
      } else if (place.box().sharedArea(member.place.box())
          >= WHOLE * Math.max(place.box().area(), member.place.box().area())) {
        whole.merge(member.group, 1, Integer::sum);
      }
    }
    if (places.size() - fresh.size() >= SAME_MARK * places.size()) {
      whole.entrySet().stream()
          .filter(shared -> shared.getValue() >= SAME_MARK * places.size())
          .findFirst()
          .ifPresent(shared -> join(fresh, shared.getKey()));
    } else if (fresh.size() >= 2) {
      Group group = new Group();
      boolean companion = 2 * fresh.stream().filter(this::isBesideAMember).count() > fresh.size();
      group.salience = salience * (companion ? COMPANION : 1);
      group.picture = salience > LETTERING;
      group.turned = turned;
      groups.add(group);
      join(fresh, group);
    }
  }

  private boolean isBesideAMember(Place place) {
    return onPageOf(place).stream()
        .map(member -> member.place.box())
        .anyMatch(
            box -> {
              int across = Math.max(box.x() - place.box().right(), place.box().x() - box.right());
              int down = Math.max(box.y() - place.box().bottom(), place.box().y() - box.bottom());
              return Math.max(across, down) < BESIDE * Math.max(box.height(), place.box().height());
            });
  }

  private void join(List<Place> places, Group group) {
    for (Place place : places) {
      if (!has(place)) {
        group.places.add(place);
        byPage.computeIfAbsent(page(place), p -> new ArrayList<>()).add(new Member(place, group));
      }
    }
  }

  /** The groups by their salience times the logarithm of their size, the highest first. */
  List<Discovery.Group> ranked() {
    return groups.stream()
        .filter(group -> group.places.size() >= 2)
        .sorted(Comparator.comparingDouble(Group::worth).reversed())
        .map(group -> new Discovery.Group(group.places, group.turned))
        .toList();
  }
}

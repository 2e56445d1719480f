package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Boxes;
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
 */
final class Groups {
  /** A place, and its distance from the picture that found it. */
  record Copy(Place place, double distance) {}

  /** Two places are the same ink if this share of the smaller lies in the other. */
  private static final double SAME_INK = 0.5;

  /**
   * They are the same whole mark, and not a mark and its part, if it is this share of the larger.
   */
  private static final double WHOLE = 0.5;

  /** Two searches found one mark if they have this share of each one's places in common. */
  private static final double SAME_MARK = 0.3;

  /** A place is beside another within this share of the taller one's height. */
  private static final double BESIDE = 0.8;

  /** A mark that is mostly beside an earlier one, as a name under a crest, is this telling. */
  private static final double COMPANION = 0.3;

  /** Two marks are halves of one if this share of each is beside the other, at about its height. */
  private static final double HALVES = 0.75;

  /** The most salience that lettering has. */
  private static final double LETTERING = 0.5;

  /** More copies than this make a mark no more telling, or a heading would outrank every logo. */
  private static final int MANY = 50;

  private static final class Group {
    final List<Copy> copies = new ArrayList<>();
    double salience;
    boolean picture;
    boolean turned;

    double worth() {
      return salience * Math.log(Math.min(copies.size(), MANY));
    }
  }

  private record Page(String file, int number) {}

  private record Member(Copy copy, Group group) {
    Box box() {
      return copy.place.box();
    }

    boolean isWhole(Place place) {
      return box().sharedArea(place.box()) >= WHOLE * Math.max(box().area(), place.box().area());
    }

    /** Whether it has most of a place, or is a picture in it. A mere word of it does not count. */
    boolean owns(Place place) {
      return group.picture
          ? isSameInk(copy.place, place)
          : box().sharedArea(place.box()) >= SAME_INK * place.box().area();
    }

    boolean isBeside(Box other) {
      int across = Math.max(box().x() - other.right(), other.x() - box().right());
      int down = Math.max(box().y() - other.bottom(), other.y() - box().bottom());
      return Math.max(across, down) < BESIDE * Math.max(box().height(), other.height());
    }
  }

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
    return byPage.computeIfAbsent(page(place), page -> new ArrayList<>());
  }

  private Optional<Member> owner(Place place) {
    return onPageOf(place).stream().filter(member -> member.owns(place)).findFirst();
  }

  /** Whether a group has a place as part of a larger or smaller mark, or else within a distance. */
  boolean explains(Place place, double distance) {
    return owner(place).filter(m -> !m.isWhole(place) || m.copy.distance <= distance).isPresent();
  }

  /** Takes the copies of one mark, the best picture first, as a new group or into a known one. */
  void add(List<Copy> copies, double salience, boolean turned) {
    Map<Group, Integer> shared = new LinkedHashMap<>();
    int parts = 0;
    for (Copy copy : copies) {
      Member member = owner(copy.place).orElse(null);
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
    if (2 * parts < copies.size() && copies.size() >= 2 && !completes(copies)) {
      Group group = new Group();
      long beside = copies.stream().filter(copy -> isBesideAMember(copy.place)).count();
      group.salience = salience * (2 * beside > copies.size() ? COMPANION : 1);
      group.picture = salience > LETTERING;
      group.turned = turned;
      groups.add(group);
      copies.forEach(copy -> offer(copy, group));
    }
  }

  /**
   * Widens the places of a group, if these copies are the rest of its mark: its second word, say.
   */
  private boolean completes(List<Copy> copies) {
    Map<Group, Map<Member, Box>> halves = new LinkedHashMap<>();
    for (Copy copy : copies) {
      Box box = copy.place.box();
      for (Member member : onPageOf(copy.place)) {
        int taller = Math.max(box.height(), member.box().height());
        boolean level = 3 * Math.abs(box.height() - member.box().height()) <= taller;
        if (level && !member.owns(copy.place) && member.isBeside(box)) {
          halves.computeIfAbsent(member.group, group -> new LinkedHashMap<>()).put(member, box);
        }
      }
    }
    for (Map.Entry<Group, Map<Member, Box>> half : halves.entrySet()) {
      if (half.getValue().size() >= HALVES * Math.max(copies.size(), half.getKey().copies.size())) {
        half.getValue().forEach(this::widen);
        return true;
      }
    }
    return false;
  }

  private void widen(Member member, Box rest) {
    Place old = member.copy.place;
    Place whole = new Place(old.file(), old.page(), Boxes.union(old.box(), rest));
    Copy copy = new Copy(whole, member.copy.distance);
    member.group.copies.set(member.group.copies.indexOf(member.copy), copy);
    onPageOf(old).set(onPageOf(old).indexOf(member), new Member(copy, member.group));
  }

  private boolean isBesideAMember(Place place) {
    return onPageOf(place).stream().anyMatch(m -> !m.owns(place) && m.isBeside(place.box()));
  }

  private void offer(Copy copy, Group group) {
    if (explains(copy.place, copy.distance)) {
      return;
    }
    Member old = owner(copy.place).orElse(null);
    if (old != null) {
      old.group.copies.remove(old.copy);
      onPageOf(copy.place).remove(old);
    }
    group.copies.add(copy);
    onPageOf(copy.place).add(new Member(copy, group));
  }

  /** The groups by their salience times the logarithm of their size, the highest first. */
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

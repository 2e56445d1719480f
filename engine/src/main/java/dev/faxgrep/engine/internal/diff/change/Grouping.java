package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Boxes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Gathers spots that lie close together, in sweeps down the page. Boxes are in cells. */
final class Grouping {
  /** Spots this close are parts of one letter, or of its neighbour. */
  private static final double STROKE_GAP_MM = 1;

  /** Spots this close are one change: a space between words, and less than that between lines. */
  private static final double GAP_ACROSS_MM = 2.2;

  private static final double GAP_DOWN_MM = 1.2;

  /** Spots this close are in one picture or shaded area. */
  private static final double AREA_GAP_MM = 10;

  /** A spot whose box is larger than a square of this side, such as a frame, stands alone. */
  private static final double SPRAWL_MM = 70;

  /** The side of the largest letter. */
  private static final double LETTER_MM = 15;

  /** Spots, and the box around them. */
  static final class Group {
    final List<Spot> spots = new ArrayList<>();
    Box box;

    Group(Spot spot) {
      spots.add(spot);
      box = spot.box();
    }

    double mass() {
      return spots.stream().mapToDouble(Spot::mass).sum();
    }

    double mass(Predicate<Spot> counts) {
      return spots.stream().filter(counts).mapToDouble(Spot::mass).sum();
    }

    /** Moves the smaller group's spots to the larger, which it returns. */
    Group join(Group other) {
      if (other.spots.size() > spots.size()) {
        return other.join(this);
      }
      spots.addAll(other.spots);
      box = Boxes.union(box, other.box);
      return this;
    }
  }

  private final Grid grid;

  Grouping(Grid grid) {
    this.grid = grid;
  }

  /** The groups of spots that are as close as the strokes of a letter. */
  List<Group> letters(List<Spot> spots) {
    return gather(spots, grid.across(STROKE_GAP_MM), grid.down(STROKE_GAP_MM));
  }

  /** The groups of spots that are as close as the words of a line. */
  List<Group> lines(List<Spot> spots) {
    return gather(spots, grid.across(GAP_ACROSS_MM), grid.down(GAP_DOWN_MM));
  }

  /** The groups of spots that are as close as the parts of a picture. */
  List<Group> areas(List<Spot> spots) {
    return gather(spots, grid.across(AREA_GAP_MM), grid.down(AREA_GAP_MM));
  }

  /**
   * Joins the changes that overlap one small change of the opposite kind. Where a letter was
   * written over another, their common ink cuts each into parts.
   */
  List<Group> bridge(List<Group> changes, List<Box> opposite) {
    List<Group> joined = new ArrayList<>(changes);
    for (Box over : opposite) {
      if (over.height() < grid.down(LETTER_MM) && over.width() < grid.across(LETTER_MM)) {
        List<Group> parts =
            joined.stream()
                .filter(part -> part.box.sharedArea(over) > part.box.area() / 4)
                .toList();
        if (parts.size() > 1) {
          joined.removeAll(parts);
          joined.add(parts.stream().reduce(Group::join).orElseThrow());
        }
      }
    }
    return joined;
  }

  private List<Group> gather(List<Spot> spots, double gapX, double gapY) {
    List<Group> sprawling = new ArrayList<>();
    List<Group> groups = new ArrayList<>();
    for (Spot spot : spots) {
      boolean sprawls = spot.box().area() > grid.cells(SPRAWL_MM * SPRAWL_MM);
      (sprawls ? sprawling : groups).add(new Group(spot));
    }
    int before;
    do {
      before = groups.size();
      groups = sweep(groups, gapX, gapY);
    } while (groups.size() < before);
    groups.addAll(sprawling);
    return groups;
  }

  private static List<Group> sweep(List<Group> groups, double gapX, double gapY) {
    groups.sort(Comparator.comparingInt(group -> group.box.y()));
    List<Group> closed = new ArrayList<>();
    List<Group> open = new ArrayList<>();
    for (Group group : groups) {
      int top = group.box.y();
      Group grown = group;
      for (int i = open.size() - 1; i >= 0; i--) {
        Box other = open.get(i).box;
        if (other.bottom() + gapY < top) {
          closed.add(open.remove(i));
        } else if (other.x() - gapX <= grown.box.right() && grown.box.x() - gapX <= other.right()) {
          grown = grown.join(open.remove(i));
        }
      }
      open.add(grown);
    }
    closed.addAll(open);
    return closed;
  }
}

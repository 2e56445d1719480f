package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.DisjointSets;
import java.util.List;

/**
 * The changes at one place of a page: a removal or an addition alone, or those by which one thing
 * took the place of another, as when a value is altered.
 *
 * @param changes at least one, in order of their numbers
 */
public record Edit(List<Change> changes) {

  /** A small change is no part of one that is over this many times as thick as it is long. */
  private static final int MOST_GROWTH = 10;

  /** A change up to this many pixels thick, as a few lines of print are, has parts of any size. */
  private static final int COMPACT = 150;

  /** Copies the changes. */
  public Edit {
    changes = List.copyOf(changes);
  }

  /** The number of its first change. */
  public int number() {
    return changes.get(0).number();
  }

  /** The box around all its changes, in the pixels of A's page. */
  public Box box() {
    return changes.stream().map(Change::box).reduce(Boxes::union).orElseThrow();
  }

  /** Gathers the changes of a page, which come from the top down. */
  static List<Edit> of(List<Change> changes) {
    DisjointSets places = new DisjointSets(changes.size());
    for (int i = 0; i < changes.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (changes.get(i).kind() != changes.get(j).kind()
            && isOnePlace(changes.get(i).box(), changes.get(j).box())) {
          places.join(i, j);
        }
      }
    }
    return places.sets(1).stream()
        .map(members -> new Edit(members.stream().map(changes::get).toList()))
        .toList();
  }

  /** In a line of print, two boxes are this near if less than half its height lies between. */
  private static boolean isOnePlace(Box one, Box other) {
    int shorter = Math.min(length(one), length(other));
    int thicker = Math.max(thickness(one), thickness(other));
    int gap = Math.min(shorter, thicker / 2) + 1;
    return thicker <= Math.max(COMPACT, MOST_GROWTH * shorter)
        && Boxes.widen(one, gap, gap).sharedArea(other) > 0;
  }

  private static int length(Box box) {
    return Math.max(box.width(), box.height());
  }

  private static int thickness(Box box) {
    return Math.min(box.width(), box.height());
  }
}

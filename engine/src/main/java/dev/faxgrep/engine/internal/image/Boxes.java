package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.Box;

/** Arithmetic on boxes. */
public final class Boxes {
  private Boxes() {}

  /** The smallest box around two. */
  public static Box union(Box one, Box other) {
    int x = Math.min(one.x(), other.x());
    int y = Math.min(one.y(), other.y());
    return new Box(
        x, y, Math.max(one.right(), other.right()) - x, Math.max(one.bottom(), other.bottom()) - y);
  }

  /** The box, shifted. */
  public static Box move(Box box, int x, int y) {
    return new Box(box.x() + x, box.y() + y, box.width(), box.height());
  }

  /** The box with so much more on each side. */
  public static Box widen(Box box, int x, int y) {
    return new Box(box.x() - x, box.y() - y, box.width() + 2 * x, box.height() + 2 * y);
  }

  /** Where a box of a page lies once the page has been turned clockwise by quarter turns. */
  public static Box turn(Box box, Box page, int turns) {
    int right = page.width() - box.right();
    int below = page.height() - box.bottom();
    return switch (turns & 3) {
      case 0 -> box;
      case 1 -> new Box(below, box.x(), box.height(), box.width());
      case 2 -> new Box(right, below, box.width(), box.height());
      default -> new Box(box.y(), right, box.height(), box.width());
    };
  }
}

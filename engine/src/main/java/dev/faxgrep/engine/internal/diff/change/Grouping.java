package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Gathers pieces of unmatched ink into changes, and drops what a rescan alone explains.
 *
 * <p>A piece is <em>firm</em> if it is too large for a speck, and too thick for a ragged edge or a
 * hairline that one scanner missed; the others are <em>crumbs</em>. Firm pieces that come as close
 * as the letters of a word are joined, in sweeps down the page. A group is a change if it has
 * enough ink, and the dirtier the paper around it the more that takes. It then takes in the crumbs
 * next to it, but crumbs never link up with each other. Areas are in square grains.
 */
public final class Grouping {
  /** Smaller pieces are not even crumbs. */
  public static final double SPECK = 5;

  private static final double FIRM_AREA = 14;
  private static final double FIRM_THICKNESS = 1.1;
  private static final double LEAST_INK = 30;
  private static final double MORE_INK_A_CRUMB = 3;

  /** On a clean page, a piece counts more if it adjoins ink, as in an 8 that was a 3. */
  private static final double ADJOINING_WEIGHT = 2;

  /** A page is clean if it has this many square millimetres for each speck. */
  private static final double CLEAN_MM2_A_SPECK = 150;

  private static final double GAP_ACROSS_MM = 2.2;
  private static final double GAP_DOWN_MM = 1.2;

  /** A piece whose box is larger than a square of this side, such as a frame, stands alone. */
  private static final double SPRAWL_MM = 70;

  /** The side of the largest letter. */
  private static final double LETTER_MM = 15;

  private record Group(Box box, double ink) {}

  private final CommonScale grain;
  private final double gapX;
  private final double gapY;
  private final List<Box> crumbs = new ArrayList<>();

  private Grouping(CommonScale grain) {
    this.grain = grain;
    gapX = GAP_ACROSS_MM * grain.mmX();
    gapY = GAP_DOWN_MM * grain.mmY();
  }

  /**
   * The boxes of the changes among pieces, in order of their top rows, that {@code other} lacks.
   */
  public static List<Box> of(List<Piece> pieces, RunImage other, CommonScale grain) {
    return new Grouping(grain).gather(pieces, other);
  }

  private List<Box> gather(List<Piece> pieces, RunImage other) {
    List<Box> changes = new ArrayList<>();
    List<Group> firm = new ArrayList<>();
    long specks = pieces.stream().filter(piece -> piece.area() < FIRM_AREA * grain.area()).count();
    boolean clean =
        specks < other.bounds().area() / (grain.mmX() * grain.mmY()) / CLEAN_MM2_A_SPECK;
    for (Piece piece : pieces) {
      double weight = clean && adjoins(piece, other) ? ADJOINING_WEIGHT : 1;
      double ink = weight * piece.area() / grain.area();
      if (ink < FIRM_AREA || grain.thickness(piece) < FIRM_THICKNESS) {
        crumbs.add(piece.box());
      } else if (piece.box().area() > SPRAWL_MM * SPRAWL_MM * grain.mmX() * grain.mmY()) {
        changes.add(piece.box());
      } else {
        firm.add(new Group(piece.box(), ink));
      }
    }
    List<Group> kept = new ArrayList<>();
    for (Group group : join(firm)) {
      if (group.ink >= LEAST_INK + MORE_INK_A_CRUMB * crumbsNear(group.box, 2).size()) {
        Box grown = crumbsNear(group.box, 1).stream().reduce(group.box, Grouping::union);
        kept.add(new Group(grown, group.ink));
      }
    }
    join(kept).forEach(group -> changes.add(group.box));
    return changes;
  }

  /**
   * Joins the changes that overlap one small change of the opposite kind. Where a letter was
   * written over another, their common ink cuts each into parts.
   */
  public static List<Box> bridge(List<Box> changes, List<Box> opposite, CommonScale grain) {
    List<Box> joined = new ArrayList<>(changes);
    for (Box over : opposite) {
      if (over.height() < LETTER_MM * grain.mmY() && over.width() < LETTER_MM * grain.mmX()) {
        List<Box> parts = joined.stream().filter(box -> isPartUnder(box, over)).toList();
        joined.removeAll(parts);
        parts.stream().reduce(Grouping::union).ifPresent(joined::add);
      }
    }
    return joined;
  }

  private static boolean isPartUnder(Box part, Box over) {
    return part.sharedArea(over) > part.area() / 4;
  }

  private boolean adjoins(Piece piece, RunImage other) {
    int near = (int) Math.ceil(2 * Math.max(grain.x(), grain.y()));
    Box around = piece.box().grow(near, other.bounds());
    for (int y = around.y(); y < around.bottom(); y++) {
      int i = other.edgeAfter(around.x(), y) & ~1;
      if (i < other.rowEnd(y) && other.edge(i) < around.right()) {
        return true;
      }
    }
    return false;
  }

  /** The crumbs that lie wholly within some gaps of a box. */
  private List<Box> crumbsNear(Box box, int gaps) {
    int marginX = (int) (gaps * gapX);
    int marginY = (int) (gaps * gapY);
    Box around =
        new Box(
            box.x() - marginX,
            box.y() - marginY,
            box.width() + 2 * marginX,
            box.height() + 2 * marginY);
    int low = 0;
    int high = crumbs.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (crumbs.get(middle).y() < around.y()) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return crumbs.subList(low, crumbs.size()).stream()
        .takeWhile(crumb -> crumb.y() < around.bottom())
        .filter(around::contains)
        .toList();
  }

  private List<Group> join(List<Group> groups) {
    List<Group> joined = groups;
    int before;
    do {
      before = joined.size();
      joined = sweep(joined);
    } while (joined.size() < before);
    return joined;
  }

  private List<Group> sweep(List<Group> groups) {
    groups.sort(Comparator.comparingInt(group -> group.box.y()));
    List<Group> closed = new ArrayList<>();
    List<Group> open = new ArrayList<>();
    for (Group group : groups) {
      Group grown = group;
      for (int i = open.size() - 1; i >= 0; i--) {
        Box other = open.get(i).box;
        if (other.bottom() + gapY < group.box.y()) {
          closed.add(open.remove(i));
        } else if (other.x() - gapX <= grown.box.right() && grown.box.x() - gapX <= other.right()) {
          grown = new Group(union(other, grown.box), open.remove(i).ink + grown.ink);
        }
      }
      open.add(grown);
    }
    closed.addAll(open);
    return closed;
  }

  /** The smallest box around two. */
  public static Box union(Box one, Box other) {
    int x = Math.min(one.x(), other.x());
    int y = Math.min(one.y(), other.y());
    return new Box(
        x, y, Math.max(one.right(), other.right()) - x, Math.max(one.bottom(), other.bottom()) - y);
  }
}

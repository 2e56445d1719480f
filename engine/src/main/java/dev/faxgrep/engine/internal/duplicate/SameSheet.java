package dev.faxgrep.engine.internal.duplicate;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.Revision;
import dev.faxgrep.engine.internal.diff.change.Edit;
import java.util.Optional;

/**
 * Says whether two scans show one sheet: whether a diff of them finds no edit but in the margins,
 * where a fax prints its header and holes are punched, and where a copy gets its Bates number.
 */
public final class SameSheet {
  /** The margins, as a share of the page's shorter side: 17 mm on a letter. */
  static final double MARGIN_SHARE = 0.08;

  /** An edit shorter than this share of that side, 1.3 mm, is dust, and less than any letter. */
  private static final double DUST_SHARE = 0.006;

  /** A Bates number starts beyond this share of the page's width and height: at the lower right. */
  private static final double CORNER_SHARE = 0.64;

  /** A Bates number lies beyond this share of the way to the bottom or the right edge. */
  private static final double EDGE_SHARE = 0.82;

  /** A Bates number's greatest height, as a share of the page's shorter side: 11 mm, with tilt. */
  private static final double NUMBER_SHARE = 0.05;

  /** Where less of the ink agrees, what differs in that corner is the page's content. */
  private static final double NUMBERED_LIKENESS = 0.95;

  private SameSheet() {}

  /** About the most memory that {@link #test} takes, the two scans included. */
  public static long bytesNeeded(Scan a, Scan b) {
    return Revision.bytesNeeded(a, b);
  }

  /** Registers and compares two scans, starting from where their layouts lie on each other. */
  public static boolean test(Scan a, Layout ofA, Scan b, Layout ofB) {
    LayoutMatch.Fit fit = new LayoutMatch(ofA).with(ofB);
    Optional<Revision> found =
        fit.share() > 0
            ? Revision.near(a, b, ofA.inPixels(fit.map(), ofB))
            : Revision.between(a, b);
    return found.filter(revision -> isHarmless(revision, a)).isPresent();
  }

  private static boolean isHarmless(Revision revision, Scan page) {
    boolean mayBeNumbered = revision.likeness() >= NUMBERED_LIKENESS;
    return revision.edits().stream().allMatch(edit -> isHarmless(edit, page, mayBeNumbered));
  }

  private static boolean isHarmless(Edit edit, Scan page, boolean mayBeNumbered) {
    int width = page.image().width();
    int height = page.image().height();
    double rowHeight = page.resolution().x() / page.resolution().y();
    double side = Math.min(width, height * rowHeight);
    // The shadow of the paper's edge may go around a corner, so its box says nothing.
    int left = Math.max(edit.box().x(), (int) (MARGIN_SHARE * side));
    int top = Math.max(edit.box().y(), (int) (MARGIN_SHARE * side / rowHeight));
    int right = Math.min(edit.box().right(), width - (int) (MARGIN_SHARE * side));
    int bottom = Math.min(edit.box().bottom(), height - (int) (MARGIN_SHARE * side / rowHeight));
    if (right <= left || bottom <= top) {
      return true;
    }
    Box within = new Box(left - edit.box().x(), top - edit.box().y(), right - left, bottom - top);
    Box ink = edit.ink().crop(within).inkBounds().orElse(new Box(0, 0, 1, 1));
    double across = ink.width() / side;
    double down = ink.height() * rowHeight / side;
    boolean inCorner =
        left + ink.x() > CORNER_SHARE * width
            && top + ink.y() > CORNER_SHARE * height
            && (across > down
                ? top + ink.y() > EDGE_SHARE * height
                : left + ink.x() > EDGE_SHARE * width);
    return Math.max(across, down) < DUST_SHARE
        || (mayBeNumbered && inCorner && Math.min(across, down) < NUMBER_SHARE);
  }
}

package dev.faxgrep.engine.internal.duplicate;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.Revision;
import dev.faxgrep.engine.internal.diff.change.Edit;

/**
 * Says whether two scans show one sheet: whether a diff of them finds no edit but in the margins,
 * where a fax prints its header, a hole is punched and a copy gets its number.
 */
public final class SameSheet {
  /** The margins, as a share of the page's shorter side: 17 mm on a letter. */
  static final double MARGIN_SHARE = 0.08;

  /** An edit shorter than this share of that side, 1.3 mm, is dust, and less than any letter. */
  private static final double DUST_SHARE = 0.006;

  private SameSheet() {}

  /** About the most memory that {@link #test} takes, the two scans included. */
  public static long bytesNeeded(Scan a, Scan b) {
    return Revision.bytesNeeded(a, b);
  }

  /** Registers and compares two scans. */
  public static boolean test(Scan a, Scan b) {
    return Revision.between(a, b)
        .filter(revision -> revision.edits().stream().allMatch(edit -> isHarmless(edit, a)))
        .isPresent();
  }

  private static boolean isHarmless(Edit edit, Scan page) {
    double rowHeight = page.resolution().x() / page.resolution().y();
    double width = page.image().width();
    double height = page.image().height() * rowHeight;
    double side = Math.min(width, height);
    double margin = MARGIN_SHARE * side;
    Box box = edit.box();
    return Math.max(box.width(), box.height() * rowHeight) < DUST_SHARE * side
        || box.right() < margin
        || box.x() > width - margin
        || box.bottom() * rowHeight < margin
        || box.y() * rowHeight > height - margin;
  }
}

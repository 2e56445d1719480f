package dev.faxgrep.search.internal.diff;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.Revision;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The parts of a damaged page that may be lost, and where missing ink is therefore no change.
 *
 * <p>A catalogue keeps only a page's pixels and the words for its damage, so it goes by those. Data
 * that ends early leaves equal rows at the bottom of the page, or at another edge if the page was
 * stored turned. Other damage may lie anywhere. Line noise loses single rows, and no part.
 *
 * @param boxes in the pixels of the page
 * @param filled whether all that is in them was made up by the decoder
 */
record Loss(List<Box> boxes, boolean filled) {
  private static final Pattern WORDS =
      Pattern.compile("truncated|damaged(:| or )|are lost|too (large|slow|detailed)");

  /** Whether a problem's words say that ink or pages are missing. */
  static boolean isToldBy(String damage) {
    return WORDS.matcher(damage).find();
  }

  static Loss of(Scan page, Optional<String> damage) {
    RunImage image = page.image();
    if (damage.filter(Loss::isToldBy).isEmpty()) {
      return new Loss(List.of(), false);
    }
    int width = image.width();
    int height = image.height();
    int bottom = equalLastRows(image);
    if (!damage.get().startsWith("truncated")) {
      return new Loss(List.of(image.bounds()), false);
    }
    int right = equalLastRows(image.rotate(1));
    int top = equalLastRows(image.rotate(2));
    int left = equalLastRows(image.rotate(3));
    Box usual = new Box(0, height - bottom, width, bottom);
    Box largest =
        Stream.of(
                usual,
                new Box(width - right, 0, right, height),
                new Box(0, 0, width, top),
                new Box(0, 0, left, height))
            .max(Comparator.comparingLong(Box::area))
            .orElseThrow();
    return new Loss(Stream.of(usual, largest).distinct().toList(), true);
  }

  private static int equalLastRows(RunImage image) {
    RunImage last = image.crop(new Box(0, image.height() - 1, image.width(), 1));
    int rows = 1;
    while (rows < image.height()
        && image.crop(new Box(0, image.height() - 1 - rows, image.width(), 1)).equals(last)) {
      rows++;
    }
    return rows;
  }

  /** This loss of the later page {@code b}, in the pixels of the earlier one. */
  Loss onA(Revision revision, Scan b, Box boundsOfA) {
    List<Box> moved = new ArrayList<>();
    for (Box box : boxes) {
      RunImage black = RunAlgebra.erase(b.image(), List.of(b.image().bounds())).invert();
      RunImage mask = RunAlgebra.erase(black, List.of(box)).invert();
      revision.redraw(new Scan(mask, b.resolution()), boundsOfA).inkBounds().ifPresent(moved::add);
    }
    return new Loss(moved, filled);
  }

  /**
   * Whether this loss may account for an edit.
   *
   * @param lacked whether the edit is ink that the damaged page lacks.
   */
  boolean explains(Box edit, boolean lacked) {
    return (lacked || filled) && boxes.stream().anyMatch(box -> box.sharedArea(edit) > 0);
  }
}

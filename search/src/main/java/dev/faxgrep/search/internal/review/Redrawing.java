package dev.faxgrep.search.internal.review;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.search.Decision;

/**
 * How a page that a newer reader drew from the same bytes lies over its earlier drawing: stretched
 * to another size, and perhaps turned or mirrored, as when a tag of orientation is now obeyed.
 *
 * @param from the earlier page
 * @param to the present one
 * @param transposed whether rows became columns, which comes before the two flips
 */
record Redrawing(Box from, Box to, boolean transposed, boolean flipsX, boolean flipsY) {

  /**
   * Crops are compared by their ink in so many cells each way, which a new threshold changes
   * little.
   */
  private static final int CELLS = 8;

  /**
   * The one of the eight that best shows a decision's pixels on the page. Unturned wins a doubt.
   */
  static Redrawing of(Box from, Decision decision, RunImage page) {
    Redrawing best = new Redrawing(from, page.bounds(), false, false, false);
    if (decision.pixels().isEmpty()) {
      return best;
    }
    RunImage crop = decision.pixels().get().image();
    Box box = decision.place().box();
    double least = best.difference(crop, box, page) / 2;
    for (int way = 1; way < 8; way++) {
      Redrawing other = new Redrawing(from, page.bounds(), way >= 4, way % 2 == 1, way % 4 >= 2);
      double difference = other.difference(crop, box, page);
      if (difference < least) {
        least = difference;
        best = other;
      }
    }
    return best;
  }

  /** Where a box of the earlier page is now. */
  Box apply(Box box) {
    Box old = transposed ? new Box(box.y(), box.x(), box.height(), box.width()) : box;
    int width = transposed ? from.height() : from.width();
    int height = transposed ? from.width() : from.height();
    long x = flipsX ? width - old.right() : old.x();
    long y = flipsY ? height - old.bottom() : old.y();
    int left = (int) (x * to.width() / width);
    int top = (int) (y * to.height() / height);
    int right = (int) ((x + old.width()) * to.width() / width);
    int bottom = (int) ((y + old.height()) * to.height() / height);
    return new Box(left, top, Math.max(1, right - left), Math.max(1, bottom - top));
  }

  private double difference(RunImage crop, Box box, RunImage page) {
    RunImage turned = transposed ? crop.transpose() : crop;
    turned = flipsY ? turned.rotate(2) : turned;
    turned = flipsX == flipsY ? turned : turned.mirror();
    RunImage now = page.crop(apply(box));
    double sum = 0;
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
      sum += Math.abs(ink(turned, cell) - ink(now, cell));
    }
    return sum;
  }

  private static double ink(RunImage image, int cell) {
    int x = cell % CELLS * image.width() / CELLS;
    int y = cell / CELLS * image.height() / CELLS;
    Box part =
        new Box(x, y, Math.max(1, image.width() / CELLS), Math.max(1, image.height() / CELLS));
    return (double) image.crop(part).ink() / part.area();
  }
}

package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Components;
import java.util.Arrays;

/** Tells a page of fine print by the heights of its pieces of ink. Lengths are in cells. */
final class PrintSize {
  /** Lower pieces are dots and dashes, and higher ones are no body text. */
  private static final double LOWEST = 6;

  private static final double HIGHEST = 40;

  /** The fewest letters from which the size of a page's print is judged. */
  private static final int LEAST_LETTERS = 50;

  /** Digits and ascenders are 17 cells high at 9 points, and 13 at 7 points. */
  private static final double FINE = 14.5;

  /** The least share of digits and ascenders among the letters of any text. */
  private static final double TALL_SHARE = 0.2;

  /** So many rows in the middle of the page are looked at: all of a letter. */
  private static final int ROWS = 2400;

  private PrintSize() {}

  /** Whether most print on a page is under 8 points. */
  static boolean isFine(RunImage page, Grid grid) {
    int rows = (int) Math.min(page.height(), ROWS * grid.cellHeight());
    RunImage strip = page.crop(new Box(0, (page.height() - rows) / 2, page.width(), rows));
    Components pieces = new Components(strip);
    int[] tops = new int[strip.edgeCount() / 2];
    int[] heights = new int[tops.length];
    for (int y = 0; y < rows; y++) {
      for (int run = strip.rowStart(y) / 2; run < strip.rowEnd(y) / 2; run++) {
        tops[run] = y;
        heights[pieces.first(run)] = y + 1 - tops[pieces.first(run)];
      }
    }
    double[] letters =
        Arrays.stream(heights)
            .mapToDouble(height -> height / grid.cellHeight())
            .filter(height -> height >= LOWEST && height <= HIGHEST)
            .toArray();
    long tall = Arrays.stream(letters).filter(height -> height >= FINE).count();
    return letters.length >= LEAST_LETTERS && tall < TALL_SHARE * letters.length;
  }
}

package dev.faxgrep.engine.approx;

import dev.faxgrep.engine.internal.kernel.KernelProvider;
import dev.faxgrep.engine.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * A lower bound on the number of edits, for a whole group of neighbouring places at once.
 *
 * <p>One edit changes the ink in any interval of a row by at most 1, counting from the right end,
 * where template and page are tied. So if g(c) is the page's ink less the template's up to column
 * c, the row needs at least max g - min g edits. The same holds for a band of rows taken together,
 * and bands add up.
 *
 * <p>The bands and cuts are fixed on the page, where {@link InkTable} has their ink. The template
 * lies differently under them for each place of the group, so its ink is known only as a range.
 * Past the template's border the page may hold any extra ink, and only a lack of it counts.
 */
final class InkBound {
  /** Beyond the ink of any template, and safe to subtract from one. */
  private static final int ANY = 1 << 30;

  private final int[] borders;
  private final int[] cuts;

  /** For each band and cut, the range of the template's ink from cut 0 to that cut. */
  private final int[] least;

  private final int[] most;

  /**
   * A bound for no place yet.
   *
   * @param borders the first row of each band, and the row below the last, from the group's top
   * @param cuts the cuts to compare with cut 0, the first that is inside the template everywhere
   */
  InkBound(int[] borders, int[] cuts) {
    this.borders = borders;
    this.cuts = cuts;
    least = new int[(borders.length - 1) * cuts.length];
    most = new int[least.length];
    Arrays.fill(least, ANY);
    Arrays.fill(most, -ANY);
  }

  /** Widens the ranges to hold for the place that lies {@code drop} rows below the group's top. */
  void admit(TemplateInk template, int drop) {
    for (int band = 0; band + 1 < borders.length; band++) {
      int top = borders[band] - drop;
      int bottom = borders[band + 1] - drop;
      for (int c = 0; c < cuts.length; c++) {
        int ink = template.ink(top, bottom, cuts[c]);
        boolean inside = template.covers(top, bottom, cuts[c]);
        int i = band * cuts.length + c;
        least[i] = Math.min(least[i], inside || cuts[c] > 0 ? ink : -ANY);
        most[i] = Math.max(most[i], inside || cuts[c] < 0 ? ink : ANY);
      }
    }
  }

  /** The fewest edits in one band, for the group in row {@code y} whose cut 0 is {@code column}. */
  int edits(InkTable page, int column, int y, int band) {
    return edits(
        page.sums,
        page.start(y + borders[band]) + column,
        page.start(y + borders[band + 1]) + column,
        band);
  }

  /**
   * Keeps the groups that may be within {@code maxEdits}, and returns their number.
   *
   * @param groups the index in the table of each one's top row and cut 0; the survivors move to the
   *     front
   * @param spent room for one sum a group
   */
  int keep(InkTable page, int[] groups, int count, int maxEdits, int[] spent) {
    Arrays.fill(spent, 0, count, 0);
    int alive = count;
    for (int band = 0; band + 1 < borders.length && alive > 0; band++) {
      alive =
          cuts.length == 1
              ? keepByOneCut(page, band, groups, alive, maxEdits, spent)
              : keepByAllCuts(page, band, groups, alive, maxEdits, spent);
    }
    return alive;
  }

  /**
   * The fewest edits of every group in some rows, by a bound of one band and one cut.
   *
   * @param step the rows from one row of groups to the next
   * @param tops room for a row of the table for each of so many rows of groups
   * @param edits as long, and gets the edits of each group in the place of its cut 0
   */
  void sweep(InkTable page, int y, int step, int[] tops, int[] edits) {
    for (int at = 0, row = y; at < edits.length; at += page.width, row += step) {
      System.arraycopy(page.sums, page.start(row + borders[0]), tops, at, page.width);
      System.arraycopy(page.sums, page.start(row + borders[1]), edits, at, page.width);
    }
    Kernels kernels = KernelProvider.local();
    kernels.sumWindows(tops, edits, cuts[0]);
    kernels.outside(edits, least[0], most[0]);
  }

  /** The case that most groups meet, with its constants out of the loop. */
  private int keepByOneCut(
      InkTable page, int band, int[] groups, int count, int maxEdits, int[] spent) {
    int[] sums = page.sums;
    int top = borders[band] * page.width;
    int bottom = borders[band + 1] * page.width;
    int cut = cuts[0];
    int low = least[band];
    int high = most[band];
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int at = groups[i];
      int ink = sums[at + bottom + cut] - sums[at + top + cut] - sums[at + bottom] + sums[at + top];
      int edits = spent[i] + Math.max(0, Math.max(ink - high, low - ink));
      // Without a branch, since which groups survive cannot be predicted.
      groups[kept] = at;
      spent[kept] = edits;
      kept += (edits - maxEdits - 1) >>> 31;
    }
    return kept;
  }

  private int keepByAllCuts(
      InkTable page, int band, int[] groups, int count, int maxEdits, int[] spent) {
    int top = borders[band] * page.width;
    int bottom = borders[band + 1] * page.width;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int at = groups[i];
      int edits = spent[i] + edits(page.sums, at + top, at + bottom, band);
      groups[kept] = at;
      spent[kept] = edits;
      kept += (edits - maxEdits - 1) >>> 31;
    }
    return kept;
  }

  private int edits(int[] sums, int top, int bottom, int band) {
    int base = sums[bottom] - sums[top];
    int excess = 0;
    int lack = 0;
    for (int c = 0, i = band * cuts.length; c < cuts.length; c++, i++) {
      int ink = sums[bottom + cuts[c]] - sums[top + cuts[c]] - base;
      excess = Math.max(excess, ink - most[i]);
      lack = Math.max(lack, least[i] - ink);
    }
    return excess + lack;
  }
}

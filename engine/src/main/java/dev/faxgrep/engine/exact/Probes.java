package dev.faxgrep.engine.exact;

import dev.faxgrep.engine.RunImage;
import java.util.Arrays;

/**
 * A filter before the duels: the first few runs of a few template rows, compared with the page. It
 * takes a constant number of steps, loses no hit, and on real scans leaves little but hits.
 */
final class Probes {

  /** The rows that are probed, and the edges of each: a bound on the steps at a candidate. */
  private static final int ROWS = 6;

  private static final int EDGES = 8;

  private final int[] rows;

  /** For each probe, the column where it ends. */
  private final int[] ends;

  /** Takes the busiest row of each slice of the template, and the busiest of those first. */
  Probes(RunImage template, int keyRow) {
    int slices = Math.min(ROWS, template.height());
    long[] busiest = new long[slices];
    Arrays.fill(busiest, Long.MAX_VALUE);
    for (int y = 0; y < template.height(); y++) {
      int slice = (int) ((long) y * slices / template.height());
      long rank = y == keyRow ? 1 : -Rows.innerCount(template, y);
      busiest[slice] = Math.min(busiest[slice], rank << 32 | y);
    }
    Arrays.sort(busiest);
    rows = new int[slices];
    ends = new int[slices];
    for (int i = 0; i < slices; i++) {
      rows[i] = (int) busiest[i];
      int edge = template.rowStart(rows[i]) + EDGES;
      ends[i] = edge < template.rowEnd(rows[i]) ? template.edge(edge) : template.width();
    }
  }

  boolean pass(Overlay overlay, int x, int y) {
    for (int i = 0; i < rows.length; i++) {
      if (overlay.firstMismatch(x, y, y + rows[i], x, x + ends[i]) != Overlay.CLEAR_RIGHT) {
        return false;
      }
    }
    return true;
  }
}

package dev.faxgrep.index.format;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * Tells which rows of a page can hold a template pixel for pixel, without decoding any.
 *
 * <p>In {@link RowFormat} a run is one byte, which depends only on its length and the gap before
 * it. So the inner runs of the template's busiest row are a string that the page's bytes must have,
 * and Horspool's search (1980) finds the bands that do while it reads a fraction of them.
 * Immutable.
 */
public final class RowSieve {
  /** A shorter string is in nearly every band, and a longer one rules out no more. */
  private static final int SHORTEST = 2;

  private static final int LONGEST = 16;

  /** Regions with fewer rows between them are decoded as one, which is no slower. */
  private static final int NEAR = 2 * RowFormat.BAND;

  private final int height;
  private final int row;
  private final byte[] string;

  /** For each byte under the string's last, how far the string can move on. */
  private final byte[] moves = new byte[256];

  /** Prepares a template. */
  public RowSieve(RunImage template) {
    int busiest = 0;
    for (int y = 1; y < template.height(); y++) {
      busiest = innerRuns(template, y) > innerRuns(template, busiest) ? y : busiest;
    }
    height = template.height();
    row = busiest;
    string = new byte[Math.min(innerRuns(template, row), LONGEST)];
    Arrays.fill(moves, (byte) string.length);
    for (int i = 0, edge = template.rowStart(row) + 2; i < string.length; i++, edge += 2) {
      int start = template.edge(edge);
      string[i] =
          RowFormat.nibbles(start - template.edge(edge - 1), template.edge(edge + 1) - start);
      if (i < string.length - 1) {
        moves[string[i] & 0xff] = (byte) (string.length - 1 - i);
      }
    }
  }

  /** The runs after a row's first, less one that meets the border and may go on in the page. */
  private static int innerRuns(RunImage template, int y) {
    int runs = (template.rowEnd(y) - template.rowStart(y)) / 2;
    return runs < 2
        ? 0
        : runs - (template.edge(template.rowEnd(y) - 1) == template.width() ? 2 : 1);
  }

  /**
   * Regions as wide as the page, from the top down and apart, such that each hit lies inside one.
   *
   * @param rows the page in {@link RowFormat}
   * @throws IOException if the bytes are no page
   */
  public List<Box> regions(BytesRef rows, Box page) throws IOException {
    if (string.length < SHORTEST) {
      return List.of(page);
    }
    int[] bands = RowFormat.nibblesOfBands(rows);
    List<Box> regions = new ArrayList<>();
    for (int band = 0; band + 1 < bands.length; band++) {
      if (occurs(rows.bytes, bands[band], bands[band + 1])) {
        int top = Math.max(band * RowFormat.BAND - row, 0);
        int bottom = (int) Math.min((band + 1L) * RowFormat.BAND - 1 - row + height, page.height());
        if (!regions.isEmpty() && top - regions.get(regions.size() - 1).bottom() < NEAR) {
          top = regions.remove(regions.size() - 1).y();
        }
        regions.add(new Box(0, top, page.width(), bottom - top));
      }
    }
    return regions;
  }

  private boolean occurs(byte[] bytes, int from, int to) {
    int last = string.length - 1;
    for (int at = from; at < to - last; at += moves[bytes[at + last] & 0xff]) {
      int same = 0;
      while (same <= last && bytes[at + same] == string[same]) {
        same++;
      }
      if (same > last) {
        return true;
      }
    }
    return false;
  }
}

package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.similar.describe.WordList;
import dev.faxgrep.engine.internal.similar.describe.WordTiles;
import java.util.Arrays;

/**
 * Lets only those tiles of a page vote whose words, with their neighbours', are like the mark's by
 * the {@link WordOdds}. Most of a page is print that is nothing like it, and weighing a word costs
 * a tenth of its votes. For one thread.
 */
final class TileScreen {
  /** The sum of the odds before each tile, with a row and two tiles to spare at either end. */
  private int[] sums = new int[0];

  private int[] passed = new int[0];

  /** Adds to a list the wanted words of the tiles that pass. */
  void select(WordTiles tiles, WordOdds odds, byte[] wanted, WordList list) {
    int spare = tiles.columns() + 2;
    int end = spare + tiles.size();
    if (sums.length < end + spare) {
      sums = new int[2 * (end + spare)];
      passed = new int[sums.length];
    }
    Arrays.fill(sums, 0, spare, 0);
    tiles.accumulate(odds.values, sums, spare);
    Arrays.fill(sums, end, end + spare, sums[end]);
    int count = pass(spare, end, tiles.columns());
    for (int i = 0; i < count; i++) {
      tiles.select(passed[i] - spare, wanted, list);
    }
  }

  /**
   * Lists the tiles whose odds, blurred by 1 2 1 both ways, are above 0. The rows are taken as one,
   * so a row's last tile has the next row's first for a neighbour: one long loop is three times as
   * fast as many short ones.
   */
  private int pass(int from, int to, int columns) {
    int[] s = sums;
    int[] out = passed;
    int count = 0;
    int a = down(s, from - 1, columns);
    int b = down(s, from, columns);
    int c = down(s, from + 1, columns);
    for (int at = from; at < to; at++) {
      int d = down(s, at + 2, columns);
      if (d - a + c - b > 0) {
        out[count++] = at;
      }
      a = b;
      b = c;
      c = d;
    }
    return count;
  }

  private static int down(int[] sums, int at, int columns) {
    return sums[at - columns] + 2 * sums[at] + sums[at + columns];
  }
}

package dev.faxgrep.engine.internal.similar.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EndsTest {
  private static final int COLUMNS = 40;

  /** A mark in columns 10 to 29 of rows 3 and 4. */
  private final Ends ends = new Ends(bar(10, 30, 3), COLUMNS, 20);

  private static long[] bar(int from, int to, int top) {
    long[] cells = new long[10 * COLUMNS];
    for (int row = top; row < top + 2; row++) {
      Arrays.fill(cells, row * COLUMNS + from, row * COLUMNS + to, 0xff);
    }
    return cells;
  }

  @Test
  void inkCountsAtTheEndWhereItRunsOn() {
    assertThat(ends.before(bar(10, 40, 3), 0, 0)).isZero();
    assertThat(ends.after(bar(10, 40, 3), 0, 0)).isOne();
    assertThat(ends.before(bar(0, 30, 3), 0, 0)).isOne();
    assertThat(ends.after(bar(0, 30, 3), 0, 0)).isZero();
  }

  @Test
  void aLineThatPassesByDoesNotCount() {
    assertThat(ends.after(bar(0, 40, 6), 0, 0)).isZero();
  }

  @Test
  void anEndIsLookedAtWhereItHasMovedTo() {
    assertThat(ends.after(bar(10, 34, 3), 0, 0)).isPositive();
    assertThat(ends.after(bar(10, 34, 3), 4, 0)).isZero();
    assertThat(ends.after(bar(0, 40, 6), 0, 3)).isOne();
  }
}

package dev.faxgrep.engine.internal.similar.describe;

import static dev.faxgrep.engine.internal.similar.describe.Patches.LENGTH;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatchTableTest {
  private final Random random = new Random(1);

  @Test
  void theNearestEntriesAreThoseOfComparingEachAndTiesGoToTheFirst() {
    for (int round = 0; round < 200; round++) {
      int count = 1 + random.nextInt(200);
      int keep = 1 + random.nextInt(6);
      long[] entries = patches(80);
      long[] patches = patches(count);
      int[] members = IntStream.range(0, count).filter(i -> random.nextInt(4) > 0).toArray();
      int[] lists = new int[count * keep];
      Arrays.fill(lists, Integer.MAX_VALUE);
      int[] expected = lists.clone();
      for (int member : members) {
        int[] all = IntStream.range(0, 80).map(i -> value(entries, i, patches, member)).toArray();
        Arrays.sort(all);
        System.arraycopy(all, 0, expected, member * keep, keep);
      }
      int middle = random.nextInt(81);
      PatchTable.Lanes lanes = new PatchTable.Lanes(80);
      new PatchTable(entries, middle, 80, patches(1)).offer(patches, members, lists, keep, lanes);
      new PatchTable(entries, 0, middle, patches(1)).offer(patches, members, lists, keep, lanes);
      assertThat(lists).as("round %s", round).isEqualTo(expected);
    }
  }

  private static int value(long[] entries, int entry, long[] patches, int patch) {
    int distance = 0;
    for (int cell = 0; cell < LENGTH; cell++) {
      distance += Long.bitCount(entries[entry * LENGTH + cell] ^ patches[patch * LENGTH + cell]);
    }
    return distance << 16 | entry;
  }

  /** With few lengths of bar in some rounds, so that distances tie. */
  private long[] patches(int count) {
    int lengths = 1 + random.nextInt(6);
    int shortest = random.nextInt(4) == 0 ? 9 - lengths : 0;
    long[] cells = new long[count * LENGTH];
    for (int i = 0; i < cells.length * Long.BYTES; i++) {
      int length = random.nextInt(lengths) + (i % 8 == 0 ? shortest : 0);
      cells[i / Long.BYTES] |= ((1L << length) - 1) << (8 * (i % Long.BYTES));
    }
    return cells;
  }
}

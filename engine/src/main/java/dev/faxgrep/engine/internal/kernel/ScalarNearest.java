package dev.faxgrep.engine.internal.kernel;

import static dev.faxgrep.engine.internal.kernel.Kernels.PATCH;

/**
 * {@link Kernels#nearest}, patch by patch. Few bars are over four bits long, so a <em>digest</em>
 * folds the lower halves of two cells into one long. Two digests differ in no more bits than their
 * patches, which rules out most entries with five bit counts.
 */
final class ScalarNearest {
  private static final int DIGEST = 5;
  private static final long SHORT_BARS = 0x0F0F0F0F0F0F0F0FL;

  private long[] digests = new long[0];

  void merge(long[] table, int from, int to, long[] patches, int[] members, int[] lists, int keep) {
    if (digests.length < (to - from) * DIGEST) {
      digests = new long[(to - from) * DIGEST];
    }
    for (int i = 0; i < (to - from) * DIGEST && members.length > 0; i++) {
      digests[i] = fold(table, from + i / DIGEST, i % DIGEST);
    }
    for (int member : members) {
      mergeOne(table, from, to, patches, member, lists, keep);
    }
  }

  private void mergeOne(
      long[] table, int from, int to, long[] patches, int member, int[] lists, int keep) {
    long a = fold(patches, member, 0);
    long b = fold(patches, member, 1);
    long c = fold(patches, member, 2);
    long d = fold(patches, member, 3);
    long e = fold(patches, member, 4);
    long[] folded = digests;
    int furthest = lists[(member + 1) * keep - 1] >> 16;
    for (int at = 0, end = (to - from) * DIGEST; at < end; at += DIGEST) {
      int atLeast =
          Long.bitCount(a ^ folded[at])
              + Long.bitCount(b ^ folded[at + 1])
              + Long.bitCount(c ^ folded[at + 2])
              + Long.bitCount(d ^ folded[at + 3])
              + Long.bitCount(e ^ folded[at + 4]);
      if (atLeast <= furthest) {
        furthest =
            offer(entry(table, from + at / DIGEST, patches, member), lists, member * keep, keep)
                >> 16;
      }
    }
  }

  /** One long of a patch's digest. The last is the ninth cell as it is. */
  private static long fold(long[] patches, int patch, int part) {
    int at = patch * PATCH + 2 * part;
    return part == DIGEST - 1
        ? patches[at]
        : (patches[at] & SHORT_BARS) | (patches[at + 1] & SHORT_BARS) << 4;
  }

  private static int entry(long[] table, int index, long[] patches, int member) {
    int distance = 0;
    for (int cell = 0; cell < PATCH; cell++) {
      distance += Long.bitCount(patches[member * PATCH + cell] ^ table[index * PATCH + cell]);
    }
    return distance << 16 | index;
  }

  /** Puts an entry into a list if it is near enough, and returns the list's last. */
  private static int offer(int entry, int[] lists, int first, int keep) {
    int kept = 0;
    int left = entry;
    for (int i = first; i < first + keep; i++) {
      kept = Math.min(lists[i], left);
      left = Math.max(lists[i], left);
      lists[i] = kept;
    }
    return kept;
  }
}

package dev.faxgrep.engine.internal.similar.describe;

/**
 * Patches among which to find those nearest to another, by the number of bits that differ.
 *
 * <p>Counting bits is most of the work of indexing. Few of a cell's bars are longer than four bits,
 * so each patch also has a <em>digest</em> with only those four, in five longs instead of nine. The
 * distance of two digests is a close lower bound, and rules out most patches. Immutable.
 */
final class PatchTable {
  private static final int DIGEST = 5;
  private static final long SHORT_BARS = 0x0F0F0F0F0F0F0F0FL;

  /** The patches, one after another. */
  final long[] cells;

  private final long[] digests;

  PatchTable(long[] cells) {
    this.cells = cells;
    digests = new long[cells.length / Patches.LENGTH * DIGEST];
    for (int at = 0, i = 0; at < cells.length; at += Patches.LENGTH) {
      for (int cell = 0; cell < Patches.LENGTH - 1; cell += 2) {
        digests[i++] = fold(cells, at + cell);
      }
      digests[i++] = cells[at + Patches.LENGTH - 1];
    }
  }

  private static long fold(long[] cells, int at) {
    return (cells[at] & SHORT_BARS) | (cells[at + 1] & SHORT_BARS) << 4;
  }

  /**
   * Merges the patches {@code [from, to)} into a rising list of those nearest to {@code patch},
   * each as its distance above 16 bits of index.
   */
  void nearest(long[] patch, int from, int to, int[] list) {
    long a = fold(patch, 0);
    long b = fold(patch, 2);
    long c = fold(patch, 4);
    long d = fold(patch, 6);
    long e = patch[8];
    int furthest = list[list.length - 1] >> 16;
    for (int at = from * DIGEST; at < to * DIGEST; at += DIGEST) {
      int atLeast =
          Long.bitCount(a ^ digests[at])
              + Long.bitCount(b ^ digests[at + 1])
              + Long.bitCount(c ^ digests[at + 2])
              + Long.bitCount(d ^ digests[at + 3])
              + Long.bitCount(e ^ digests[at + 4]);
      if (atLeast <= furthest) {
        furthest = offer(patch, at / DIGEST, list) >> 16;
      }
    }
  }

  /** Puts a patch into the list if it is near enough, and returns the list's last entry. */
  private int offer(long[] patch, int index, int[] list) {
    int distance = 0;
    for (int i = 0; i < Patches.LENGTH; i++) {
      distance += Long.bitCount(patch[i] ^ cells[index * Patches.LENGTH + i]);
    }
    int entry = distance << 16 | index;
    int kept = 0;
    for (int i = 0; i < list.length; i++) {
      kept = Math.min(list[i], entry);
      entry = Math.max(list[i], entry);
      list[i] = kept;
    }
    return kept;
  }
}

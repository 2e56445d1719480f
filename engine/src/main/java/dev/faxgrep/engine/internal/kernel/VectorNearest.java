package dev.faxgrep.engine.internal.kernel;

import static dev.faxgrep.engine.internal.kernel.Kernels.PATCH;

import java.util.Arrays;

/**
 * {@link Kernels#nearest} with a patch in each lane.
 *
 * <p>Two patches differ in their bits less twice those that they share, so only the planes in which
 * a table's entry has bits are visited. A cell is two planes: the lower four bits of its bars, and
 * the upper four, which most cells lack.
 */
final class VectorNearest {
  /** The patches that are taken at a time, so that their planes stay in the fastest caches. */
  private static final int LANES = 1024;

  private static final int PLANES = 2 * PATCH;

  private final int[][] planes = new int[PLANES][LANES];

  /** Of each patch: its bits, above 16 that are 0. */
  private final int[] bits = new int[LANES];

  private final int[] entries = new int[LANES];

  /** The patches' lists, a plane for each rank. */
  private int[][] ranks = new int[0][];

  /** The planes in which an entry has bits, and those bits. There is room to fill up to fours. */
  private final int[] used = new int[PLANES + 3];

  private final int[] masks = new int[PLANES + 3];

  void merge(long[] table, int from, int to, long[] patches, int[] members, int[] lists, int keep) {
    if (ranks.length < keep) {
      ranks = new int[keep][LANES];
    }
    for (int first = 0; first < members.length; first += LANES) {
      int lanes = Math.min(LANES, members.length - first);
      for (int lane = 0; lane < lanes; lane++) {
        load(lane, patches, members[first + lane], lists, keep);
      }
      for (int index = from; index < to; index++) {
        offer(table, index, keep, lanes);
      }
      for (int lane = 0; lane < lanes; lane++) {
        for (int rank = 0; rank < keep; rank++) {
          lists[members[first + lane] * keep + rank] = ranks[rank][lane];
        }
      }
    }
  }

  private void load(int lane, long[] patches, int member, int[] lists, int keep) {
    int sum = 0;
    for (int cell = 0; cell < PATCH; cell++) {
      long code = patches[member * PATCH + cell];
      planes[2 * cell][lane] = lowerBits(code);
      planes[2 * cell + 1][lane] = lowerBits(code >>> 4);
      sum += Long.bitCount(code);
    }
    bits[lane] = sum << 16;
    for (int rank = 0; rank < keep; rank++) {
      ranks[rank][lane] = lists[member * keep + rank];
    }
  }

  /** The lower four bits of each of the eight bytes, in some order. */
  private static int lowerBits(long code) {
    long lower = code & 0x0F0F0F0F0F0F0F0FL;
    return (int) (lower | lower >>> 28);
  }

  private void offer(long[] table, int index, int keep, int lanes) {
    int count = 0;
    int own = 0;
    for (int plane = 0; plane < PLANES; plane++) {
      int mask = lowerBits(table[index * PATCH + plane / 2] >>> (4 * (plane & 1)));
      used[count] = plane;
      masks[count] = mask;
      count += mask == 0 ? 0 : 1;
      own += Integer.bitCount(mask);
    }
    Arrays.fill(masks, count, count + 3, 0);
    System.arraycopy(bits, 0, entries, 0, lanes);
    for (int i = 0; i < count; i += 4) {
      takeOffShared(i, i == 0 ? own << 16 | index : 0, lanes);
    }
    if (count == 0) {
      takeOffShared(0, index, lanes);
    }
    for (int rank = 0; rank < keep; rank++) {
      keepLesser(ranks[rank], entries, lanes);
    }
  }

  /** Takes twice the bits shared in four planes off the distances, and adds a constant. */
  private void takeOffShared(int first, int plus, int lanes) {
    int[] a = planes[used[first]];
    int[] b = planes[used[first + 1]];
    int[] c = planes[used[first + 2]];
    int[] d = planes[used[first + 3]];
    int inA = masks[first];
    int inB = masks[first + 1];
    int inC = masks[first + 2];
    int inD = masks[first + 3];
    int[] sums = entries;
    for (int i = 0; i < lanes; i++) {
      int shared =
          Integer.bitCount(a[i] & inA)
              + Integer.bitCount(b[i] & inB)
              + Integer.bitCount(c[i] & inC)
              + Integer.bitCount(d[i] & inD);
      sums[i] += plus - (shared << 17);
    }
  }

  /** Leaves the lesser of each pair in the first array, and the greater in the second. */
  private static void keepLesser(int[] kept, int[] offered, int lanes) {
    for (int i = 0; i < lanes; i++) {
      int old = kept[i];
      int fresh = offered[i];
      int gain = (fresh - old) & ((fresh - old) >> 31);
      kept[i] = old + gain;
      offered[i] = fresh - gain;
    }
  }
}

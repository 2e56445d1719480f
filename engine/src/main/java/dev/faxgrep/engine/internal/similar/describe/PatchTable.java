package dev.faxgrep.engine.internal.similar.describe;

import static dev.faxgrep.engine.internal.similar.describe.Patches.LENGTH;

import java.util.Arrays;

/**
 * Some patches, the <em>entries</em>, among which the nearest to other patches are found.
 *
 * <p>It works on 64 patches at once, with one in each bit of a long (bit slicing: Biham, FSE 1997).
 * That needs no vector bit count, which most processors lack. The entries lie around a centre, and
 * each departs from it in few bits: 24 of 576, in a branch of the {@link Vocabulary}. A patch's
 * distance from an entry is its distance from the centre, plus those bits, less twice those of them
 * in which the patch departs too. So only those are counted, by carry-save adders. Immutable.
 */
final class PatchTable {
  private static final int LANES = Long.SIZE;
  private static final int BITS = LENGTH * Long.SIZE;

  /** The bits that are counted at a time. */
  private static final int GROUP = 8;

  /**
   * An entry's score is this, less the bits in which it departs, plus twice those in which the
   * patch does too. No entry may depart in more.
   */
  private static final int EVEN = 255;

  private static final int SCORE_BITS = 9;

  /** Room for one thread's work on 64 patches. */
  static final class Lanes {
    /** For each bit, the patches that depart from the centre in it. Those past the last are 0. */
    private final long[] departing = new long[2 * Integer.highestOneBit(BITS)];

    /** For each bit of a score and each entry, the patches for which it is set. */
    private final long[][] scores;

    /**
     * For each entry, the patches that have not been given it, and those that it may be best for.
     */
    private final long[] open;

    private final long[] leading;

    /** Makes room for tables of up to so many entries. */
    Lanes(int entries) {
      scores = new long[SCORE_BITS][entries];
      open = new long[entries];
      leading = new long[entries];
    }
  }

  private final long[] cells;
  private final int first;
  private final int size;
  private final long[] centre;

  /** For each entry, the bits in which it departs, filled up to whole groups with {@link #BITS}. */
  private final char[][] departures;

  private final int[] blankScores;

  /**
   * Makes a table. Any centre gives the same answers, and a central one gives them fastest.
   *
   * @param cells patches, one after another, of which those in {@code [from, to)} are the entries
   */
  PatchTable(long[] cells, int from, int to, long[] centre) {
    this.cells = cells;
    this.first = from;
    this.size = to - from;
    this.centre = centre;
    departures = new char[size][];
    blankScores = new int[size];
    for (int entry = 0; entry < size; entry++) {
      int count = distance(centre, 0, first + entry);
      if (count > EVEN) {
        throw new IllegalArgumentException("a patch lies " + count + " bits from the centre");
      }
      blankScores[entry] = EVEN - count;
      departures[entry] = departures(first + entry, count);
    }
  }

  /** The table of all of some patches, around the bits that most of them have. */
  static PatchTable of(long[] cells) {
    int[] counts = new int[BITS];
    for (int cell = 0; cell < cells.length; cell++) {
      for (long left = cells[cell]; left != 0; left &= left - 1) {
        counts[cell % LENGTH * Long.SIZE + Long.numberOfTrailingZeros(left)]++;
      }
    }
    long[] centre = new long[LENGTH];
    for (int bit = 0; bit < BITS; bit++) {
      centre[bit / Long.SIZE] |= 2 * counts[bit] > cells.length / LENGTH ? 1L << bit : 0;
    }
    return new PatchTable(cells, 0, cells.length / LENGTH, centre);
  }

  private char[] departures(int index, int count) {
    char[] bits = new char[(count + GROUP - 1) / GROUP * GROUP];
    Arrays.fill(bits, (char) BITS);
    for (int cell = 0, at = 0; cell < LENGTH; cell++) {
      for (long left = cells[index * LENGTH + cell] ^ centre[cell]; left != 0; left &= left - 1) {
        bits[at++] = (char) (cell * Long.SIZE + Long.numberOfTrailingZeros(left));
      }
    }
    return bits;
  }

  /** The number of entries. */
  int size() {
    return size;
  }

  /**
   * Merges the entries that are nearest to some patches into their lists.
   *
   * @param patches one after another
   * @param members the indexes of those among them that take part
   * @param lists for each patch, a rising list of {@code keep} values, each a distance above 16
   *     bits of index
   */
  void offer(long[] patches, int[] members, int[] lists, int keep, Lanes lanes) {
    for (int start = 0; start < members.length; start += LANES) {
      int count = Math.min(LANES, members.length - start);
      slice(patches, members, start, count, lanes.departing);
      for (int entry = 0; entry < size; entry++) {
        score(entry, lanes.departing, lanes.scores);
      }
      Arrays.fill(lanes.open, 0, size, -1L >>> (LANES - count));
      for (int rank = 0; rank < keep; rank++) {
        findLeaders(lanes);
        long served = 0;
        for (int entry = 0; entry < size; entry++) {
          long winners = lanes.leading[entry] & ~served;
          served |= winners;
          lanes.open[entry] &= ~winners;
          for (; winners != 0; winners &= winners - 1) {
            insert(
                first + entry,
                patches,
                members[start + Long.numberOfTrailingZeros(winners)],
                lists,
                keep);
          }
        }
      }
    }
  }

  private void slice(long[] patches, int[] members, int start, int count, long[] departing) {
    for (int lane = 0; lane < count; lane++) {
      int at = members[start + lane] * LENGTH;
      for (int cell = 0; cell < LENGTH; cell++) {
        departing[cell * LANES + lane] = patches[at + cell] ^ centre[cell];
      }
    }
    transpose(departing, 16, 0x00000000FFFFFFFFL, 0x0000FFFF0000FFFFL);
    transpose(departing, 4, 0x00FF00FF00FF00FFL, 0x0F0F0F0F0F0F0F0FL);
    transpose(departing, 1, 0x3333333333333333L, 0x5555555555555555L);
  }

  /**
   * Two of the six steps that transpose each square of 64 by 64 bits (Hacker's Delight, 7-3): those
   * that exchange blocks of {@code 2 * side} bits and of {@code side}.
   */
  private static void transpose(long[] rows, int side, long wide, long narrow) {
    for (int row = 0; row < BITS; row = ((row | 3 * side) + 1) & ~(3 * side)) {
      long a = rows[row];
      long b = rows[row + side];
      long c = rows[row + 2 * side];
      long d = rows[row + 3 * side];
      long ac = ((a >>> (2 * side)) ^ c) & wide;
      long bd = ((b >>> (2 * side)) ^ d) & wide;
      a ^= ac << (2 * side);
      b ^= bd << (2 * side);
      c ^= ac;
      d ^= bd;
      long ab = ((a >>> side) ^ b) & narrow;
      long cd = ((c >>> side) ^ d) & narrow;
      rows[row] = a ^ (ab << side);
      rows[row + side] = b ^ ab;
      rows[row + 2 * side] = c ^ (cd << side);
      rows[row + 3 * side] = d ^ cd;
    }
  }

  /** Counts as Harley and Seal do: a long for each binary digit, and eight bits at a time. */
  private void score(int entry, long[] departing, long[][] scores) {
    long blank = blankScores[entry];
    long twos = -(blank >> 1 & 1);
    long fours = -(blank >> 2 & 1);
    long eights = -(blank >> 3 & 1);
    long sixteens = -(blank >> 4 & 1);
    long thirtyTwos = -(blank >> 5 & 1);
    long sixtyFours = -(blank >> 6 & 1);
    long second = -(blank >> 7 & 1);
    long highest = 0;
    char[] bits = departures[entry];
    // With the mask taken from the array's length, the compiler checks no index.
    int mask = departing.length - 1;
    for (int i = 0; i < bits.length; i += GROUP) {
      long a = departing[bits[i] & mask];
      long b = departing[bits[i + 1] & mask];
      long one = carry(twos, a, b);
      twos ^= a ^ b;
      a = departing[bits[i + 2] & mask];
      b = departing[bits[i + 3] & mask];
      long other = carry(twos, a, b);
      twos ^= a ^ b;
      long earlier = carry(fours, one, other);
      fours ^= one ^ other;
      a = departing[bits[i + 4] & mask];
      b = departing[bits[i + 5] & mask];
      one = carry(twos, a, b);
      twos ^= a ^ b;
      a = departing[bits[i + 6] & mask];
      b = departing[bits[i + 7] & mask];
      other = carry(twos, a, b);
      twos ^= a ^ b;
      long later = carry(fours, one, other);
      fours ^= one ^ other;
      long carry = carry(eights, earlier, later);
      eights ^= earlier ^ later;
      sixteens ^= carry;
      carry &= ~sixteens;
      thirtyTwos ^= carry;
      carry &= ~thirtyTwos;
      sixtyFours ^= carry;
      carry &= ~sixtyFours;
      second ^= carry;
      highest |= carry & ~second;
    }
    scores[0][entry] = -(blank & 1);
    scores[1][entry] = twos;
    scores[2][entry] = fours;
    scores[3][entry] = eights;
    scores[4][entry] = sixteens;
    scores[5][entry] = thirtyTwos;
    scores[6][entry] = sixtyFours;
    scores[7][entry] = second;
    scores[8][entry] = highest;
  }

  private static long carry(long digit, long a, long b) {
    return (a & b) | ((a ^ b) & digit);
  }

  /** From a score's highest bit down, an entry that lacks it drops out if another has it. */
  private void findLeaders(Lanes lanes) {
    long[] leading = lanes.leading;
    System.arraycopy(lanes.open, 0, leading, 0, size);
    for (int bit = SCORE_BITS - 1; bit >= 0; bit--) {
      long[] set = lanes.scores[bit];
      long any = 0;
      for (int entry = 0; entry < size; entry++) {
        any |= leading[entry] & set[entry];
      }
      for (int entry = 0; entry < size; entry++) {
        leading[entry] &= set[entry] | ~any;
      }
    }
  }

  private void insert(int index, long[] patches, int patch, int[] lists, int keep) {
    int left = distance(patches, patch, index) << 16 | index;
    for (int i = patch * keep; i < (patch + 1) * keep; i++) {
      int kept = Math.min(lists[i], left);
      left = Math.max(lists[i], left);
      lists[i] = kept;
    }
  }

  private int distance(long[] patches, int patch, int index) {
    int bits = 0;
    for (int cell = 0; cell < LENGTH; cell++) {
      bits += Long.bitCount(patches[patch * LENGTH + cell] ^ cells[index * LENGTH + cell]);
    }
    return bits;
  }
}

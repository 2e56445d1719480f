package dev.faxgrep.engine.internal.duplicate;

import java.util.Arrays;

/**
 * Hashes each point of a layout with some of its neighbours: geometric hashing, much as in locally
 * likely arrangement hashing (Nakai, Kise and Iwamura).
 *
 * <p>The point and the furthest of four neighbours span a frame, in which the other three are
 * placed on a grid. That is the same wherever on the glass the sheet lay. The four are each choice
 * from the five nearest, so one point more or less leaves a hash standing. Time is quadratic in the
 * points.
 */
final class Constellations {
  private static final int NEIGHBOURS = 5;

  /** The grid's bins in the length of the frame. A peak moves by about a tenth of a bin. */
  private static final float BINS = 4;

  /** The bins for the frame's length in a factor of e: a copy may be a few percent smaller. */
  private static final float LENGTH_BINS = 2.5f;

  /** The bins for its direction in a quarter turn: a sheet lies nearly square, any side up. */
  private static final int DIRECTION_BINS = 3;

  private Constellations() {}

  /** A layout's hashes in ascending order, each in the high half of a long, above its point. */
  static long[] of(Layout layout) {
    if (layout.size() <= NEIGHBOURS) {
      return new long[0];
    }
    long[] hashes = new long[layout.size() * NEIGHBOURS];
    int[] nearest = new int[NEIGHBOURS];
    float[] squares = new float[NEIGHBOURS];
    for (int point = 0; point < layout.size(); point++) {
      findNearest(layout, point, nearest, squares);
      for (int omitted = 0; omitted < NEIGHBOURS; omitted++) {
        hashes[point * NEIGHBOURS + omitted] =
            (long) hash(layout, point, nearest, omitted) << 32 | point;
      }
    }
    Arrays.sort(hashes);
    return hashes;
  }

  private static void findNearest(Layout layout, int point, int[] nearest, float[] squares) {
    Arrays.fill(squares, Float.MAX_VALUE);
    for (int other = 0; other < layout.size(); other++) {
      float dx = layout.x[other] - layout.x[point];
      float dy = layout.y[other] - layout.y[point];
      float square = dx * dx + dy * dy;
      if (square < squares[NEIGHBOURS - 1] && other != point) {
        int at = NEIGHBOURS - 1;
        for (; at > 0 && squares[at - 1] > square; at--) {
          squares[at] = squares[at - 1];
          nearest[at] = nearest[at - 1];
        }
        squares[at] = square;
        nearest[at] = other;
      }
    }
  }

  private static int hash(Layout layout, int point, int[] nearest, int omitted) {
    int last = omitted == NEIGHBOURS - 1 ? NEIGHBOURS - 2 : NEIGHBOURS - 1;
    float frameX = layout.x[nearest[last]] - layout.x[point];
    float frameY = layout.y[nearest[last]] - layout.y[point];
    float square = frameX * frameX + frameY * frameY;
    long length = Math.round(LENGTH_BINS * Math.log(square) / 2);
    // Rounding puts the lines of the text in the middle of a bin, and not at its edge.
    long direction = Math.round(Math.atan2(frameY, frameX) * 2 / Math.PI * DIRECTION_BINS);
    long hash = mix(1L << 40 | length << 8 | Math.floorMod(direction, DIRECTION_BINS));
    for (int k = 0; k < last; k++) {
      if (k != omitted) {
        float dx = layout.x[nearest[k]] - layout.x[point];
        float dy = layout.y[nearest[k]] - layout.y[point];
        long along = Math.round(BINS * (dx * frameX + dy * frameY) / square);
        long across = Math.round(BINS * (dy * frameX - dx * frameY) / square);
        hash += mix(64 * along + across); // A sum, as their order may change.
      }
    }
    return (int) (mix(hash) >>> 32);
  }

  /** Spreads a number over all bits, by multiplying with the golden ratio and folding. */
  static long mix(long value) {
    long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
    return (mixed ^ mixed >>> 29) * 0x9E3779B97F4A7C15L;
  }
}

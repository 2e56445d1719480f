package dev.faxgrep.engine.internal.discover;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the shapes that are most like each one.
 *
 * <p>A shape is cut down to a bit for each of its invariants: whether that is above the mean of all
 * shapes. The nearest by those bits are then ordered by {@link Shape#distance}. A look-up reads
 * every code, which is three words. Safe to share between threads.
 */
public final class Neighbours {
  private static final int WORDS = Shape.INVARIANTS / Long.SIZE;

  /** So many of the nearest codes have their shapes compared. */
  private static final int SHORTLIST = 60;

  /** Elongation counts as this many bits for each unit of its logarithm. */
  private static final double ELONGATION_BITS = 30;

  private final List<Shape> shapes;
  private final long[] codes;
  private final int[] elongations;

  /** Codes the shapes, which are known from here on by their places in the list. */
  public Neighbours(List<Shape> shapes) {
    this.shapes = shapes;
    codes = new long[shapes.size() * WORDS];
    elongations = shapes.stream().mapToInt(s -> (int) (ELONGATION_BITS * s.elongation())).toArray();
    double[] means = new double[Shape.INVARIANTS];
    for (Shape shape : shapes) {
      float[] invariants = shape.invariants();
      Arrays.setAll(means, i -> means[i] + invariants[i] / (double) shapes.size());
    }
    for (int n = 0; n < shapes.size(); n++) {
      float[] invariants = shapes.get(n).invariants();
      for (int i = 0; i < invariants.length; i++) {
        codes[n * WORDS + i / Long.SIZE] |= invariants[i] > means[i] ? 1L << i : 0;
      }
    }
  }

  /** Up to {@code count} other shapes within a {@link Shape#distance} of one, nearest first. */
  public int[] nearest(int shape, int count, double within) {
    long[] shortlist = new long[SHORTLIST];
    Arrays.fill(shortlist, Long.MAX_VALUE);
    for (int other = 0; other < elongations.length; other++) {
      long bits = Math.abs(elongations[shape] - elongations[other]);
      for (int word = 0; word < WORDS; word++) {
        bits += Long.bitCount(codes[shape * WORDS + word] ^ codes[other * WORDS + word]);
      }
      long entry = (bits << Integer.SIZE) | other;
      if (entry < shortlist[SHORTLIST - 1] && other != shape) {
        int at = -Arrays.binarySearch(shortlist, entry) - 1;
        System.arraycopy(shortlist, at, shortlist, at + 1, SHORTLIST - 1 - at);
        shortlist[at] = entry;
      }
    }
    // Positive floats sort as their bits do.
    long farthest = (long) Float.floatToIntBits((float) within) << Integer.SIZE;
    return Arrays.stream(shortlist)
        .filter(entry -> entry != Long.MAX_VALUE)
        .map(entry -> ranked(shape, (int) entry))
        .filter(entry -> entry < farthest)
        .sorted()
        .limit(count)
        .mapToInt(entry -> (int) entry)
        .toArray();
  }

  private long ranked(int shape, int other) {
    float distance = (float) shapes.get(shape).distance(shapes.get(other));
    return ((long) Float.floatToIntBits(distance) << Integer.SIZE) | other;
  }
}

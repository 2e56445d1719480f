package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the places of a window that have most of a symbol's edges, at every position at once.
 *
 * <p>The window is cut into cells, and each of 16 directions has a plane of one bit a cell, which
 * says whether such an edge lies in or next to the cell (as in Hinterstoisser and others, PAMI
 * 2012). A pose of a symbol is then {@link #FEATURES} offsets into the planes, and 64 positions are
 * tried in one word. Only the words that have one of the two rarest features are visited, and a
 * word is left once all its positions have missed too many. For one thread.
 */
final class Proposals {
  /** The edges by which a symbol is proposed. */
  static final int FEATURES = 32;

  /** A symbol is from this many cells across to √2 times as many. */
  static final int CELLS = 12;

  /**
   * A winding piece of ink is a letter if it is shorter than this share of a symbol's size. Text
   * has edges of all directions everywhere, so it would be proposed for everything.
   */
  static final double LETTER = 0.65;

  private static final int DIRECTIONS = 16;

  /** An edge sets the planes of this many directions around its own: 22° to either side. */
  private static final int SPREAD = 4;

  /** A position may miss one of so many rarest features and 3 of all, or if lenient 3 and 7. */
  private static final int RAREST = 12;

  /** A proposal is the best of those within this many cells. */
  private static final int APART = 2;

  /** A position with a lower {@linkplain #note score} has its features by chance. */
  private static final int LEAST_SCORE = 15;

  private final boolean lenient;
  private final double cell;
  private final int columns;
  private final int rows;

  /** The bits from one row of a plane to the next. */
  private final int stride;

  private final int planeWords;

  /** The blank words before the first plane and after each, which a symbol may reach into. */
  private final int padding;

  private final long[] exact;
  private final long[] spread;

  /** For each direction, the words of {@link #spread} that are not 0. */
  private final int[][] inked = new int[DIRECTIONS][];

  /** For each cell, the best score of a pose there, and below it that pose's number. */
  private final int[] best;

  private int[] touched = new int[256];
  private int touchedCount;
  private final int[] offsets = new int[FEATURES];

  /**
   * Sorts a window's edges into cells.
   *
   * @param cell the side of a cell, in the window's pixels
   * @param reach how far a symbol may reach from its middle, in those pixels
   * @param lenient whether a position may miss more features
   * @param letters whether the edges of letters count
   */
  Proposals(Window window, double cell, double reach, boolean lenient, boolean letters) {
    Edges edges = window.edges;
    this.lenient = lenient;
    this.cell = cell;
    columns = (int) (edges.width / cell) + 1;
    rows = (int) (edges.height / cell) + 1;
    int words = columns / 64 + 1;
    stride = 64 * words;
    padding = (2 * (int) (reach / cell) + 6) * words;
    planeWords = rows * words + padding;
    exact = new long[padding + DIRECTIONS * planeWords];
    spread = new long[exact.length];
    best = new int[stride * rows];
    for (int e = 1; e <= edges.count; e++) {
      if (!letters && window.letterLengths[e] < LETTER * CELLS * cell) {
        continue;
      }
      int bit = stride * (int) (edges.y(e) / cell) + (int) (edges.x(e) / cell);
      int first = (int) (direction(edges.normalX(e), edges.normalY(e)) + DIRECTIONS - 1);
      for (int d = first; d < first + SPREAD; d++) {
        exact[padding + d % DIRECTIONS * planeWords + (bit >> 6)] |= 1L << bit;
      }
    }
    int[] found = new int[planeWords];
    for (int d = 0; d < DIRECTIONS; d++) {
      int count = 0;
      for (int i = padding + d * planeWords, end = i + rows * words; i < end; i++) {
        long here = column(i, words);
        spread[i] = here | here << 1 | here >>> 1;
        spread[i] |= column(i - 1, words) >>> 63 | column(i + 1, words) << 63;
        found[count] = i;
        count += spread[i] == 0 ? 0 : 1;
      }
      inked[d] = Arrays.copyOf(found, count);
    }
  }

  private long column(int word, int wordsInRow) {
    return exact[word - wordsInRow] | exact[word] | exact[word + wordsInRow];
  }

  /** The direction of a normal or its opposite, from 0 up to {@link #DIRECTIONS}. */
  static double direction(double x, double y) {
    // An arctangent that is right to a quarter of a degree, in sixteenths of a half turn.
    boolean flat = Math.abs(x) >= Math.abs(y);
    double t = flat ? y / x : -x / y;
    double angle = t * (4 + 1.39 * (1 - Math.abs(t))) + (flat ? 0 : 8);
    return angle < 0 ? angle + DIRECTIONS : angle;
  }

  /**
   * The places that suit some features, each with the best of some poses.
   *
   * @param shapes poses that differ a little, and that leave the origin where it is
   */
  List<Pose> find(Outline.Point[] features, List<Pose> shapes) {
    touchedCount = 0;
    for (int s = 0; s < shapes.size(); s++) {
      Pose shape = shapes.get(s);
      Outline.Point[] ordered = rarestFirst(features, shape);
      for (int f = 0; f < FEATURES; f++) {
        long x = Math.round(shape.mapX(ordered[f].u(), ordered[f].v()) / cell);
        long y = Math.round(shape.mapY(ordered[f].u(), ordered[f].v()) / cell);
        offsets[f] =
            64 * (padding + plane(ordered[f], shape) * planeWords) + (int) (y * stride + x);
      }
      for (int anchor = 0; anchor < 2; anchor++) {
        scan(inked[plane(ordered[anchor], shape)], anchor, s);
      }
    }
    return peaks(shapes);
  }

  /** Some features in a pose, by how much of the window has edges of their direction. */
  Outline.Point[] rarestFirst(Outline.Point[] features, Pose shape) {
    int[] order = new int[FEATURES];
    Arrays.setAll(order, f -> inked[plane(features[f], shape)].length * FEATURES + f);
    Arrays.sort(order);
    Outline.Point[] ordered = new Outline.Point[FEATURES];
    Arrays.setAll(ordered, i -> features[order[i] % FEATURES]);
    return ordered;
  }

  private static int plane(Outline.Point feature, Pose shape) {
    double u = -feature.normalV();
    double v = feature.normalU();
    return (int) (direction(shape.mapY(u, v), -shape.mapX(u, v)) + 0.5) % DIRECTIONS;
  }

  /** Tries the positions at which the anchor is the first feature to be met. */
  private void scan(int[] words, int anchor, int shape) {
    for (int word : words) {
      int origin = 64 * word - offsets[anchor];
      long alive = spread[word];
      for (int f = 0; f < anchor; f++) {
        alive &= ~read(origin + offsets[f]);
      }
      // A count of each position's misses, in three bits, that overflows when they are too many.
      int start = 7 - (lenient ? 3 : 1) + anchor;
      long ones = -(start & 1);
      long twos = -(start >> 1 & 1);
      long fours = -1;
      for (int f = anchor + 1; f < FEATURES && alive != 0; f++) {
        long carry = ~read(origin + offsets[f]);
        ones ^= carry;
        carry &= ~ones;
        twos ^= carry;
        carry &= ~twos;
        fours ^= carry;
        alive &= ~(carry & ~fours);
        if (f == RAREST - 1) {
          // Takes four from the counts, or two, to allow so many more misses.
          fours = lenient ? 0 : fours;
          twos = lenient ? twos : 0;
        }
      }
      for (; alive != 0; alive &= alive - 1) {
        int lane = Long.numberOfTrailingZeros(alive);
        long misses = (ones >>> lane & 1) + 2 * (twos >>> lane & 1) + 4 * (fours >>> lane & 1);
        note(origin + lane, 7 - (int) misses, shape);
      }
    }
  }

  private long read(int bit) {
    return spread[bit >> 6] >>> bit | spread[(bit >> 6) + 1] << 1 << ~bit;
  }

  /** Scores a position: 1 for each feature in its very cell, and 2 for each miss to spare. */
  private void note(int position, int spare, int shape) {
    if (position < 0 || position >= best.length) {
      return;
    }
    int score = 2 * spare;
    for (int offset : offsets) {
      int bit = position + offset;
      score += (int) (exact[bit >> 6] >>> bit & 1);
    }
    if (score < LEAST_SCORE) {
      return;
    }
    if (best[position] == 0) {
      if (touchedCount == touched.length) {
        touched = Arrays.copyOf(touched, 2 * touchedCount);
      }
      touched[touchedCount++] = position;
    }
    best[position] = Math.max(best[position], score << 16 | shape);
  }

  private List<Pose> peaks(List<Pose> shapes) {
    List<Pose> peaks = new ArrayList<>();
    for (int i = 0; i < touchedCount; i++) {
      int x = touched[i] % stride;
      int y = touched[i] / stride;
      if (x < columns && isPeak(x, y)) {
        Pose s = shapes.get(best[touched[i]] & 0xFFFF);
        peaks.add(new Pose(s.xu(), s.xv(), s.yu(), s.yv(), (x + 0.5) * cell, (y + 0.5) * cell));
      }
    }
    for (int i = 0; i < touchedCount; i++) {
      best[touched[i]] = 0;
    }
    return peaks;
  }

  private boolean isPeak(int x, int y) {
    int own = y * stride + x;
    for (int row = Math.max(y - APART, 0); row <= y + APART && row < rows; row++) {
      for (int column = Math.max(x - APART, 0); column <= x + APART && column < columns; column++) {
        int other = row * stride + column;
        if (best[other] > best[own] || (best[other] == best[own] && other < own)) {
          return false;
        }
      }
    }
    return true;
  }
}

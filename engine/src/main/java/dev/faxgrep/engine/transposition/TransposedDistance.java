package dev.faxgrep.engine.transposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * An edit distance that is free to add any constant to every letter of the first string.
 *
 * <pre>{@code
 * int[] tune = {60, 62, 64, 60};
 * TransposedDistance.LEVENSHTEIN.between(tune, new int[] {67, 69, 70, 67}); // 1
 * TransposedDistance.INDEL.withMaxGap(2).search(tune, song, 1);
 * }</pre>
 *
 * <p>Every transposition is tried. Each cell of the table is a match under exactly one of them, so
 * algorithms that visit only matches take mn steps for all together (Lemma 1 of the paper). A step
 * costs O(log m) for {@link #INDEL}, O(log n) for {@link #LEVENSHTEIN} and O(1) for {@link
 * #EPISODE}; with limited gaps O(log n), O(log m log n) and O(1). Space is O(mn), and O(mn log m)
 * for Levenshtein with limited gaps. A search works in windows as long as a few occurrences, which
 * puts that length in the place of n in the logarithms and the space.
 *
 * <p>Immutable, so safe to share between threads.
 */
public final class TransposedDistance {
  /** The distance where no edit will do, which only happens to {@link #EPISODE}. */
  public static final int INFINITE = RangeMinimum.NONE;

  private static final int UNLIMITED = Integer.MAX_VALUE;

  /** Insertions and deletions: m + n less twice the longest common subsequence. */
  public static final TransposedDistance INDEL = new TransposedDistance(Model.INDEL, UNLIMITED);

  /** Insertions, deletions and substitutions. */
  public static final TransposedDistance LEVENSHTEIN =
      new TransposedDistance(Model.LEVENSHTEIN, UNLIMITED);

  /** Only letters of the second string may be skipped: the first must be a subsequence of it. */
  public static final TransposedDistance EPISODE = new TransposedDistance(Model.EPISODE, UNLIMITED);

  /** A window of a search is at most this many times as long as its overlap with the last. */
  private static final int WINDOW = 8;

  /** The most cells in a search's window, unless its overlap alone would fill half of them. */
  private static final int WINDOW_CELLS = 1 << 22;

  /** The most matches in a set that is chained pair by pair. */
  private static final int SMALL_SET = 64;

  /**
   * A place where a stretch of the text is close to the pattern.
   *
   * @param end the number of letters in the text up to the end of the stretch
   * @param distance the least distance of a stretch that ends there
   */
  public record Occurrence(int end, int distance) {}

  private final Model model;
  private final int maxGap;

  private TransposedDistance(Model model, int maxGap) {
    this.model = model;
    this.maxGap = maxGap;
  }

  /**
   * This distance with α-limited gaps: between one match and the next, at most {@code alpha}
   * letters of either string go unmatched. Before the first and after the last, any number may.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public TransposedDistance withMaxGap(int alpha) {
    if (alpha < 0) {
      throw new IllegalArgumentException("the longest gap must be at least 0, not " + alpha);
    }
    return new TransposedDistance(model, alpha);
  }

  /**
   * The least distance from any transposition of {@code a} to {@code b}, or {@link #INFINITE}.
   *
   * @throws IllegalArgumentException if mn exceeds {@link MatchSets#MAX_CELLS}
   */
  public int between(int[] a, int[] b) {
    int m = a.length;
    int n = b.length;
    List<MatchSet> sets = MatchSets.of(a, b);
    if (sets.isEmpty()) {
      return model.gap(m, n);
    }
    // The largest set is the likeliest to win, and then rules out those with too few matches.
    MatchSet largest = largest(sets);
    Chainer chainer = chainer(m, n);
    int[] costs = new int[largest.size()];
    int best = cheapestChain(largest, chainer, costs, m, n);
    for (MatchSet matches : sets) {
      int most = Math.min(matches.size(), Math.min(m, n));
      if (model.gap(m - most, n - most) < best && !matches.equals(largest)) {
        best = Math.min(best, cheapestChain(matches, chainer, costs, m, n));
      }
    }
    return best;
  }

  /**
   * Every end of a stretch of the text within {@code maxDistance} of the pattern, in order.
   *
   * @throws IllegalArgumentException if the pattern is empty, {@code maxDistance} is negative, or m
   *     times the longest possible occurrence exceeds half of {@link MatchSets#MAX_CELLS}
   */
  public List<Occurrence> search(int[] pattern, int[] text, int maxDistance) {
    List<Occurrence> found = new ArrayList<>();
    int[] distances = distances(pattern, text, maxDistance);
    for (int end = 0; end < distances.length; end++) {
      if (distances[end] <= maxDistance && distances[end] != INFINITE) {
        found.add(new Occurrence(end, distances[end]));
      }
    }
    return found;
  }

  /**
   * The first of the closest occurrences. For {@link #EPISODE} it is the shortest stretch that has
   * the pattern as a subsequence, and there may be none.
   *
   * @throws IllegalArgumentException as {@link #search} does
   */
  public Optional<Occurrence> best(int[] pattern, int[] text) {
    int[] distances = distances(pattern, text, INFINITE);
    int best = 0;
    for (int end = 1; end < distances.length; end++) {
      best = distances[end] < distances[best] ? end : best;
    }
    return distances[best] == INFINITE
        ? Optional.empty()
        : Optional.of(new Occurrence(best, distances[best]));
  }

  private Chainer chainer(int m, int n) {
    Chainer sparse = model.chainer(m, n, maxGap);
    return model == Model.EPISODE ? sparse : new PairwiseChainer(model, maxGap, SMALL_SET, sparse);
  }

  private int cheapestChain(MatchSet matches, Chainer chainer, int[] costs, int m, int n) {
    for (int k = 0; k < matches.size(); k++) {
      costs[k] = model.gap(matches.row(k), matches.column(k));
    }
    chainer.chain(matches, costs);
    long best = INFINITE;
    for (int k = 0; k < matches.size(); k++) {
      best =
          Math.min(
              best, (long) costs[k] + model.gap(m - 1 - matches.row(k), n - 1 - matches.column(k)));
    }
    return (int) best;
  }

  /** For each end in the text its distance, or where that is above the limit some value that is. */
  private int[] distances(int[] pattern, int[] text, int limit) {
    int m = pattern.length;
    if (m == 0 || limit < 0) {
      throw new IllegalArgumentException("a search needs a pattern, and a distance of at least 0");
    }
    // Windows overlap by the longest chain that can count, so that each lies whole in one of them.
    long extra = Math.min(Math.min(limit, model.gap(m, 0)), (m - 1L) * maxGap);
    long overlap = m + extra;
    long window = Math.max(2 * overlap, Math.min(WINDOW * overlap, WINDOW_CELLS / m));
    int[] distances = new int[text.length + 1];
    Arrays.fill(distances, model.gap(m, 0));
    for (int from = 0, to = 0; to < text.length; from = (int) (to - overlap)) {
      to = (int) Math.min(from + window, text.length);
      // A chain may end in this window and its occurrence up to m letters later.
      int ends = (int) Math.min((long) to + m, text.length) - from;
      int[] row = lastRow(pattern, Arrays.copyOfRange(text, from, to), ends);
      for (int end = 0; end <= ends; end++) {
        distances[from + end] = Math.min(distances[from + end], row[end]);
      }
    }
    // Any occurrence can take in one more letter for 1.
    for (int end = 1; end <= text.length; end++) {
      distances[end] = Chainer.cheaper(distances[end], distances[end - 1], 1);
    }
    return distances;
  }

  private int[] lastRow(int[] pattern, int[] window, int ends) {
    int m = pattern.length;
    List<MatchSet> sets = MatchSets.of(pattern, window);
    Chainer chainer = chainer(m, window.length);
    int[] costs = new int[largest(sets).size()];
    boolean substitutes = model == Model.LEVENSHTEIN;
    LastRow row = new LastRow(ends, substitutes ? m : 1);
    for (MatchSet matches : sets) {
      for (int k = 0; k < matches.size(); k++) {
        costs[k] = model.gap(matches.row(k), 0);
      }
      chainer.chain(matches, costs);
      for (int k = 0; k < matches.size(); k++) {
        int rest = m - 1 - matches.row(k);
        long cost = (long) costs[k] + model.gap(rest, 0);
        if (cost < INFINITE) {
          row.offer(matches.column(k) + 1, substitutes ? rest : 0, (int) cost);
        }
      }
    }
    return row.costs();
  }

  private static MatchSet largest(List<MatchSet> sets) {
    return Collections.max(sets, Comparator.comparingInt(MatchSet::size));
  }
}

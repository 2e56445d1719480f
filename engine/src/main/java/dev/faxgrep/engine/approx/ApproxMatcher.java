package dev.faxgrep.engine.approx;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.RunImage;
import java.util.BitSet;

/**
 * Finds the places where a template lies on a page with few edits.
 *
 * <p>For a template w wide, the distance D(x, y) is the sum, over its rows i, of the cheapest edit
 * of row i into any stretch of page row y + i that ends at x + w. Hits are the places inside the
 * page with D within a budget, taken best first; one that shares more than half its area with a hit
 * already taken is dropped. Equal distances are ordered by y, then x.
 *
 * <p>Lower bounds from the ink of rectangles refute nearly every place, most of them a block at a
 * time, and lose no hit. Only the rest are aligned. Beside the template's tables, memory is a band
 * of the page as high as the template, at most 8 MB of places, and one bit a place around the hits.
 *
 * <p>A matcher serves many pages but one thread.
 */
public final class ApproxMatcher {
  /** The largest distance that can be searched for. */
  public static final int MAX_DISTANCE = (1 << 30) - 1;

  /** The most rows or columns in a template. It keeps the tables small and their sums in an int. */
  public static final int MAX_SIDE = 16_000;

  private static final int FEW_PLACES = 1 << 12;
  private static final int MANY_PLACES = 1 << 20;

  /** Receives the hits of a page, best first. */
  @FunctionalInterface
  public interface Listener {
    /** The template's top left corner is at (x, y). */
    void hit(int x, int y, int distance);
  }

  private final RunImage template;
  private final EditCosts costs;
  private final RowAlgorithm algorithm;
  private final Bounds bounds;
  private final Aligner aligner;
  private final Runnable checkpoint;
  private final BitSet marked = new BitSet();

  /** As {@link #ApproxMatcher(RunImage, EditCosts, RowAlgorithm, Runnable)}, never cancelled. */
  public ApproxMatcher(RunImage template, EditCosts costs, RowAlgorithm algorithm) {
    this(template, costs, algorithm, () -> {});
  }

  /**
   * Prepares to search for a template.
   *
   * @param checkpoint is run between small steps of a search, and cancels it by throwing
   * @throws IllegalArgumentException if the algorithm does not support the costs, or the template
   *     is wider or higher than {@link #MAX_SIDE}
   */
  public ApproxMatcher(
      RunImage template, EditCosts costs, RowAlgorithm algorithm, Runnable checkpoint) {
    this(template, costs, algorithm, checkpoint, new Bounds(requireSmall(template)));
  }

  private ApproxMatcher(
      RunImage template,
      EditCosts costs,
      RowAlgorithm algorithm,
      Runnable checkpoint,
      Bounds bounds) {
    this.template = template;
    this.costs = costs;
    this.algorithm = algorithm;
    this.checkpoint = checkpoint;
    this.bounds = bounds;
    this.aligner = new Aligner(template, bounds, costs, algorithm, checkpoint);
  }

  /** A matcher for another thread, which shares this one's tables. Any thread may ask for it. */
  public ApproxMatcher copy() {
    return new ApproxMatcher(template, costs, algorithm, checkpoint, bounds);
  }

  private static RunImage requireSmall(RunImage template) {
    if (Math.max(template.width(), template.height()) > MAX_SIDE) {
      throw new IllegalArgumentException(
          "the query is %sx%s pixels, and approximate search takes %s a side; search for a part of it"
              .formatted(template.width(), template.height(), MAX_SIDE));
    }
    return template;
  }

  /** Reports all hits on a page within {@code maxDistance}. */
  public void search(RunImage page, long maxDistance, Listener listener) {
    search(page, maxDistance, Long.MAX_VALUE, listener);
  }

  /**
   * Reports the first {@code limit} hits on a page within {@code maxDistance}. A low limit makes a
   * generous budget cheap.
   *
   * @throws IllegalArgumentException if both the budget and the distance that this template can
   *     reach are above {@link #MAX_DISTANCE}, or the page has more than 2<sup>33</sup> pixels
   */
  public void search(RunImage page, long maxDistance, long limit, Listener listener) {
    // A hit settles about half as many places as the template has pixels.
    long needed = Math.min(limit, MANY_PLACES) * template.bounds().area() / 2;
    int capacity = (int) Math.max(FEW_PLACES, Math.min(needed, MANY_PLACES));
    search(page, maxDistance, limit, capacity, listener);
  }

  /** The places, on all pages so far, that no bound refuted. */
  public long candidates() {
    return aligner.candidates;
  }

  /** The rows aligned on all pages so far. Candidates near each other share an alignment. */
  public long alignments() {
    return aligner.alignments;
  }

  /** Searches in passes, of which the first holds {@code firstCapacity} places. */
  void search(RunImage page, long maxDistance, long limit, int firstCapacity, Listener listener) {
    long worst = template.bounds().area() * Math.min(costs.deletion(), costs.substitution());
    long budget = Math.min(maxDistance, worst);
    if (budget > MAX_DISTANCE) {
      throw new IllegalArgumentException(
          "the errors allowed must be at most " + MAX_DISTANCE + "; allow fewer");
    }
    if (page.bounds().area() > 1L << BestPlaces.PLACE_BITS) {
      throw new IllegalArgumentException("the page is too large for approximate search");
    }
    int columns = page.width() - template.width() + 1;
    int rows = page.height() - template.height() + 1;
    if (columns < 1 || rows < 1 || budget < 0) {
      return;
    }
    BestPlaces best = new BestPlaces(template.width(), template.height(), columns, rows);
    int capacity = firstCapacity;
    do {
      best.startPass((int) budget, capacity);
      scan(page, rows, best);
      capacity = Math.min(4 * capacity, MANY_PLACES);
    } while (best.take(limit, listener));
  }

  private void scan(RunImage page, int rows, BestPlaces best) {
    PlaceFilter filter = new PlaceFilter(bounds, template, page);
    for (int y = 0; y < rows && best.budget() >= 0; y++) {
      checkpoint.run();
      marked.clear();
      filter.mark(y, aligner.maxEdits(best.budget()), marked);
      best.dropSettled(y, marked);
      if (!marked.isEmpty()) {
        aligner.align(page, filter.table(), y, marked, best);
      }
    }
  }
}

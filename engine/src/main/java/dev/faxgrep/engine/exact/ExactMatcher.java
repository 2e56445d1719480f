package dev.faxgrep.engine.exact;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds every place where a page equals a template pixel for pixel, overlapping places too, and
 * decompresses neither. Safe to share between threads.
 *
 * <pre>{@code
 * List<Box> hits = ExactMatcher.of(template).find(page);
 * }</pre>
 *
 * <p>This is the algorithm of Amir, Landau and Sokol, "Inplace run-length 2d compressed search".
 * The page is taken in blocks. Where the template's shortest row occurs, there is a candidate;
 * candidates that disagree about some pixel duel over it; and those that are left agree, so one
 * pass over the block verifies them all.
 *
 * <p>Extra memory is proportional to the template's runs and rows, whatever the page's size. A page
 * takes a few steps for each of its runs, even if it and the template are periodic, and at worst a
 * few for each pixel. A step is at most one binary search in a row, one operation on a heap of the
 * template's rows, or one shift of a sorted array of a block's columns.
 */
public final class ExactMatcher {
  private final RunImage template;
  private final Strategy strategy;

  private ExactMatcher(RunImage template, Strategy strategy) {
    this.template = template;
    this.strategy = strategy;
  }

  /**
   * Prepares a template, which may be any rectangle.
   *
   * @throws IllegalArgumentException if it is all white
   */
  public static ExactMatcher of(RunImage template) {
    if (template.edgeCount() == 0) {
      throw new IllegalArgumentException(
          "the query is all white, so it matches nearly everywhere; give one with ink in it");
    }
    int shortest = Rows.shortest(template);
    return new ExactMatcher(
        template,
        shortest < 0 ? new TrivialRowSearch(template) : new DuelingSearch(template, shortest));
  }

  /** The hits in a page, by row and then by column. */
  public List<Box> find(RunImage page) {
    List<Box> hits = new ArrayList<>();
    find(page, (x, y) -> hits.add(new Box(x, y, template.width(), template.height())));
    hits.sort(Comparator.comparingInt(Box::y).thenComparingInt(Box::x));
    return hits;
  }

  /** Passes on the hits in a page as they are found, and keeps none. */
  public Work find(RunImage page, HitConsumer hits) {
    WorkCounter work = search(page, hits);
    return new Work(work.candidates, work.duels);
  }

  WorkCounter search(RunImage page, HitConsumer hits) {
    WorkCounter work = new WorkCounter(hits);
    if (template.width() <= page.width() && template.height() <= page.height()) {
      strategy.search(page, work);
    }
    return work;
  }

  /** Takes hits. They come in bands of rows from the top down, and in no order within a band. */
  @FunctionalInterface
  public interface HitConsumer {
    /**
     * Takes the top left corner of a hit.
     *
     * @return false to end the search with this band, so that no hit above this one is missed
     */
    boolean accept(int x, int y);
  }

  /**
   * What the search of a page took.
   *
   * @param candidates the places that the template's key row proposed
   * @param duels the pairs of candidates that were held against the witness table
   */
  public record Work(long candidates, long duels) {}
}

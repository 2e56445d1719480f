package dev.faxgrep.engine.internal.similar.match;

import java.util.Arrays;

/**
 * Learns a search's {@link Chance}, and has the only thresholds that a hit depends on. A score that
 * is rare for a crest is common for a line of capitals, so chance is learnt from the query's own
 * wrong matches, whose best scores thin out exponentially.
 *
 * <p>The search does not know which of its matches are wrong, but those <em>pile up</em> at the
 * bottom of its list, while true ones are spread thinly, or pile up higher with a gap below them.
 * So the <em>level</em> of chance is the top of the lowest pile, however many true hits lie above
 * it.
 *
 * @param pileWidth a pile has {@link #PILE} scores within this
 * @param usualLevel the level of most marks among a thousand letters
 * @param trust a measured level is noisy, and this share of its distance from the usual is believed
 * @param leastTail the tail of a pile that ends at its level
 * @param shoulderWeight the tail grows by this much of the mean height of the pile's shoulder, and
 *     of what the pile is wider than usual. Wrong marks differ more among themselves than print
 *     does
 * @param fewPages and by this for each factor of e that the pages are fewer than a thousand. The
 *     level then lies in the bulk of the scores, which thins out more slowly
 * @param leastConfident no lower score is confident, however poor the other places are
 * @param alwaysConfident a higher score always is: many places this good are copies, not chance
 */
public record Judging(
    double pileWidth,
    double usualLevel,
    double trust,
    double leastTail,
    double shoulderWeight,
    double fewPages,
    double leastConfident,
    double alwaysConfident) {
  /** What a search uses. */
  public static final Judging DEFAULT =
      new Judging(
          /* pileWidth= */ 0.035,
          /* usualLevel= */ 0.2,
          /* trust= */ 0.8,
          /* leastTail= */ 0.0133,
          /* shoulderWeight= */ 0.3,
          /* fewPages= */ 0.0032,
          /* leastConfident= */ 0.26,
          /* alwaysConfident= */ 0.52);

  /** The scores in a pile. About as many unrelated places lie above its top. */
  public static final int PILE = 20;

  /** The tails between the level and a confident score. */
  private static final double MARGIN = Math.log(PILE / Chance.CONFIDENT);

  /** The shoulder of a pile is the scores within this many of its widths above the level. */
  private static final int SHOULDER = 3;

  /**
   * Learns the chance from a search. Time is that of sorting the scores.
   *
   * @param scores of the distinct places that matched best, right or wrong, in any order
   * @param searched the pages that they were chosen from
   * @param pages all pages of the catalogue
   */
  public Chance chance(double[] scores, long searched, long pages) {
    // Copies of one page score exactly alike, and say no more than one of them.
    double[] rising = Arrays.stream(scores).distinct().sorted().toArray();
    double width = widthOfLowestPile(rising);
    double level = rising.length == 0 ? usualLevel : topOfLowestPile(rising, width);
    double shoulder =
        Arrays.stream(rising)
            .map(score -> score - level)
            .filter(height -> height > 0 && height < SHOULDER * pileWidth)
            .average()
            .orElse(pileWidth);
    double all = Math.max(pages, 1);
    double few = fewPages * Math.max(0, Math.log(1000 / all));
    double spread = Math.min(width - pileWidth, pileWidth);
    double tail = leastTail + shoulderWeight * (shoulder + spread) + few;
    // A short list has a small pile, whose top lies further up the tail.
    double shortfall = Math.log(PILE / (double) Math.max(1, pileSize(rising)));
    double believed = usualLevel + trust * (level - leastTail * shortfall - usualLevel);
    double confident = believed + tail * (MARGIN + Math.log(all / Math.max(searched, 1)));
    return new Chance(
        Math.max(leastConfident + few * MARGIN, Math.min(confident, alwaysConfident)), tail);
  }

  private static int pileSize(double[] scores) {
    return Math.min(PILE, scores.length / 2);
  }

  /**
   * If no scores lie densely enough, the densest stand for the pile. They are looked for only up to
   * where the scores thin out, since many copies above that may lie more densely still.
   */
  private double widthOfLowestPile(double[] rising) {
    int size = pileSize(rising);
    double narrowest = Double.POSITIVE_INFINITY;
    for (int i = size;
        i < rising.length && rising[i] - rising[i - size] < narrowest + 2 * pileWidth;
        i++) {
      narrowest = Math.min(narrowest, rising[i] - rising[i - size]);
    }
    return size == 0 ? pileWidth : Math.max(pileWidth, narrowest);
  }

  private static double topOfLowestPile(double[] rising, double width) {
    int size = pileSize(rising);
    int top = -1;
    for (int i = size; i < rising.length && (top < 0 || i <= top + size); i++) {
      top = rising[i] - rising[i - size] <= width ? i : top;
    }
    return rising[top - size / 2];
  }
}

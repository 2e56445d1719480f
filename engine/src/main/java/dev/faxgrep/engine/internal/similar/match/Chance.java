package dev.faxgrep.engine.internal.similar.match;

import java.util.Arrays;

/**
 * How many unrelated places reach a score, for one query in one catalogue: the E-value of BLAST
 * (Karlin and Altschul, PNAS 1990). A score that is rare for a crest is common for a line of
 * capitals, so it is learnt from the query's own wrong matches, whose best scores thin out
 * exponentially.
 *
 * <p>The search does not know which of its matches are wrong, but those <em>pile up</em> at the
 * bottom of its list, while true ones are spread thinly, or pile up higher with a gap below them.
 * So the level of chance is the top of the lowest pile, however many true hits lie above it.
 *
 * @param level the score that {@link #RANK} unrelated places reach
 * @param tail the rise in score that makes them e times fewer
 */
public record Chance(double level, double tail) {
  /** A hit is confident up to this chance: one search in ten may then have one wrong hit. */
  public static final double CONFIDENT = 0.1;

  /** About this many unrelated places lie above the top of their pile. */
  private static final double RANK = 22;

  /** The tails between the level and a confident score. */
  private static final double MARGIN = Math.log(RANK / CONFIDENT);

  /** A pile has this many scores within {@link #PILE_WIDTH}. */
  private static final int PILE = 20;

  private static final double PILE_WIDTH = 0.035;

  /** The level and tail of most marks among a thousand letters. */
  private static final Chance USUAL = new Chance(0.2, 0.022);

  private static final double USUAL_PAGES = 1000;

  /** A measured level is noisy, and only this share of its distance from the usual is believed. */
  private static final double TRUST = 0.8;

  /** Above this level the shape is a common one, and every further rise is believed. */
  private static final double COMMON = 0.3;

  /** The scores this far above the level show how slowly the pile thins out. */
  private static final double SHOULDER = 0.1;

  /** Their usual mean distance from the level. */
  private static final double USUAL_SHOULDER = 0.03;

  /** How much further a confident score lies for each step that theirs is more. */
  private static final double SHOULDER_WEIGHT = 1.6;

  /**
   * Among few pages the level lies in the bulk of the scores, which thins out more slowly. The tail
   * grows by this much for each factor of e that the pages are fewer than usual.
   */
  private static final double FEW_PAGES = 0.0032;

  /** No lower score is confident, however poor the other places are. */
  private static final double LEAST_CONFIDENT = 0.26;

  /** A higher score always is: so many places this good are copies of the mark, not chance. */
  private static final double ALWAYS_CONFIDENT = 0.52;

  /** The chance for a mark of which nothing more is known, in a catalogue of so many pages. */
  public static Chance usual(long pages) {
    return USUAL.among(USUAL_PAGES, pages);
  }

  /**
   * Learns the chance from a search. Time is that of sorting the scores.
   *
   * @param scores of the distinct places that matched best, right or wrong, in any order
   * @param searched the pages that they were chosen from
   * @param pages all pages of the catalogue
   */
  public static Chance of(double[] scores, long searched, long pages) {
    // Copies of one page score exactly alike, and say no more than one of them.
    double[] rising = Arrays.stream(scores).distinct().sorted().toArray();
    if (rising.length == 0) {
      return usual(pages);
    }
    double level = topOfLowestPile(rising);
    double shoulder =
        Arrays.stream(rising)
            .filter(score -> score > level && score < level + SHOULDER)
            .map(score -> score - level)
            .average()
            .orElse(USUAL_SHOULDER);
    return new Chance(
            USUAL.level + TRUST * (level - USUAL.level) + (1 - TRUST) * Math.max(0, level - COMMON),
            USUAL.tail + SHOULDER_WEIGHT * (shoulder - USUAL_SHOULDER) / MARGIN)
        .among((double) searched, pages);
  }

  /** If no scores lie densely enough, the densest stand for the pile. */
  private static double topOfLowestPile(double[] rising) {
    int size = Math.min(PILE, rising.length / 2);
    double narrowest = Double.POSITIVE_INFINITY;
    for (int i = size; i < rising.length; i++) {
      narrowest = Math.min(narrowest, rising[i] - rising[i - size]);
    }
    double width = Math.max(PILE_WIDTH, narrowest);
    int top = -1;
    for (int i = size; i < rising.length && (top < 0 || i <= top + size); i++) {
      top = rising[i] - rising[i - size] <= width ? i : top;
    }
    return rising[top - size / 2];
  }

  /** What was seen on some pages, carried over to a catalogue. */
  private Chance among(double seen, long pages) {
    double all = Math.max(pages, 1);
    double few = FEW_PAGES * Math.max(0, Math.log(USUAL_PAGES / all));
    double slower = tail + few;
    double confident = level + slower * (MARGIN + Math.log(all / Math.max(seen, 1)));
    double bounded =
        Math.max(LEAST_CONFIDENT + few * MARGIN, Math.min(confident, ALWAYS_CONFIDENT));
    return new Chance(bounded - slower * MARGIN, slower);
  }

  /** How many unrelated places of the catalogue one should expect to score this well. */
  public double expected(double score) {
    return RANK * Math.exp((level - score) / tail);
  }

  /** The score whose chance is {@link #CONFIDENT}. */
  public double confidentScore() {
    return level + tail * MARGIN;
  }

  /** Whether a user can act on a hit of this score without looking. */
  public boolean isConfident(double score) {
    return expected(score) <= CONFIDENT;
  }
}

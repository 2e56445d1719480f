package dev.faxgrep.engine.internal.similar.match;

/**
 * Sums up how well a model's parts agree with a page, over the whole mark and over each of its
 * {@link Halves}.
 *
 * <p>The agreement is Dice's coefficient of the cells' bits. Any two lines of print agree fairly
 * well however they lie, so as in Cohen's kappa only the agreement beyond chance counts.
 */
final class Agreement {
  /** The share of the agreement by chance that is discounted: not all, as a line has no other. */
  private static final double DISCOUNT = 0.9;

  private static final int WHOLE = Halves.COUNT;

  private final double[] bits = new double[WHOLE + 1];
  private final double[] differing = new double[WHOLE + 1];
  private final double[] differingByChance = new double[WHOLE + 1];

  /** The bits that the page has more than the mark. */
  private double surplus;

  /**
   * Adds a part. All counts are weighted.
   *
   * @param halves a bit for each half that the part lies in
   * @param both the bits of the part and of the page under it
   * @param own those of the part alone
   * @param cost those of both that differ
   * @param costByChance those that differ at other shifts, on average
   */
  void add(int halves, double both, double own, double cost, double costByChance) {
    for (int left = halves | (1 << WHOLE); left != 0; left &= left - 1) {
      int half = Integer.numberOfTrailingZeros(left);
      bits[half] += both;
      differing[half] += cost;
      differingByChance[half] += costByChance;
    }
    surplus += both - 2 * own;
  }

  /**
   * The measures of a match whose bending has cost this much more. A half pays its share of that.
   */
  Match.Measures measures(double bending, double runningOn) {
    double likeness = likeness(WHOLE, bending);
    double weakest = likeness;
    for (int half = 0; half < WHOLE; half++) {
      if (bits[half] > 0) {
        weakest = Math.min(weakest, likeness(half, bending * bits[half] / bits[WHOLE]));
      }
    }
    // Less the surplus, the bits that differ are twice those that the page lacks.
    double cover = 1 - (differing[WHOLE] - surplus + 1) / (differingByChance[WHOLE] - surplus + 1);
    return new Match.Measures(likeness, weakest, cover, bending / (bits[WHOLE] + 1), runningOn);
  }

  /** What the parts cost where they lie, without the way there. */
  double cost() {
    return differing[WHOLE];
  }

  private double likeness(int half, double bending) {
    double all = bits[half] + 1;
    double chance = DISCOUNT * Math.max(1 - differingByChance[half] / all, 0);
    return (1 - (differing[half] + bending) / all - chance) / (1 - chance);
  }
}

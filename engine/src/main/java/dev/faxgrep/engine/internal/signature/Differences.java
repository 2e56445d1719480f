package dev.faxgrep.engine.internal.signature;

/**
 * The ways in which two aligned signatures differ, and the one distance that they make.
 *
 * <p>Two questions are asked. Is it the same hand? A skilled forger gets the shape right, so that
 * rests on the ink. Is it the same name at all? That rests on the shape, which a poor scan spares.
 * The distance is a weighted geometric mean for the first, and rises steeply once the second fails.
 * The weights were fitted to the sets that {@code docs/compare.md} names.
 *
 * @param shape the cost of the {@link Partners}: 0 for copies, and about 0.6 for two names
 * @param widths {@link Inking#widthDifference}
 * @param pools {@link Inking#poolDifference}
 * @param quill the Hellinger distance between the two of {@link Inking#quill}
 */
record Differences(double shape, double widths, double pools, double quill) {
  /**
   * A measure's part in the geometric mean.
   *
   * @param usual its value at the border of the verdict "alike"
   */
  private record Factor(double usual, double exponent) {
    double of(double value) {
      return Math.pow(value / usual, exponent);
    }
  }

  /** The distance at that border, where each measure has its usual value. */
  private static final double BORDER = 0.46;

  private static final Factor WIDTHS = new Factor(0.485, 0.26);
  private static final Factor POOLS = new Factor(0.52, 0.26);
  private static final Factor QUILL = new Factor(0.21, 0.23);
  private static final Factor SHAPE = new Factor(0.315, 0.07);

  /**
   * Writing that is all curves has strokes in every direction, so its histograms agree by chance.
   * Without this, forgeries pass more easily in a round script than in an angular one.
   */
  private static final Factor CURVINESS = new Factor(0.21, 0.05);

  /** Straighter writing counts as this, so that it never makes a distance vanish. */
  private static final double LEAST_CURVINESS = 0.05;

  /** A coarse scan breaks thin strokes. A share of pieces lowers the logarithm by this times it. */
  private static final double BREAK_ALLOWANCE = 2.3;

  /**
   * Below this cost, shapes agree well enough to speak for one hand where a coarse scan's ink
   * cannot.
   */
  private static final double AGREEING_SHAPE = 0.4;

  /**
   * What the logarithm of a coarse scan's distance falls by, times the cost below that of agreeing
   * shapes.
   */
  private static final double SHAPE_ALLOWANCE = 0.5;

  /** More pieces than this share, or a pen that is more than e^0.8 too thin, excuse no more. */
  private static final double MOST_FRAGMENTS = 0.4;

  private static final double MOST_COARSENESS = 0.8;

  /** Narrower strokes, in pixels, cannot show how their width changes. */
  private static final double FINE_PEN_PIXELS = 3;

  /** From this cost of the shapes on, the names differ, and the distance rises by this power. */
  private static final Factor NAME = new Factor(0.5, 6.2);

  /** Scales the shapes' cost by the pen's path in pixels, since a longer one matches less well. */
  private static final Factor LENGTH = new Factor(1636, -0.29);

  /** What a share of pieces takes off the logarithm of that cost, and what coarseness adds. */
  private static final double NAME_FRAGMENTS = 0.42;

  private static final double NAME_COARSENESS = 0.08;

  /** On fine scans, shapes and directions that both differ this much are two names in one pen. */
  private static final double TWO_NAMES_SHAPE = 0.48;

  private static final double TWO_NAMES_QUILL = 0.25;

  /** The least distance of two names in one pen: just past the border of "different". */
  private static final double JUST_DIFFERENT = 0.54;

  /** Nobody signs twice within this cost: below it, these are two scans of one signature. */
  private static final Factor COPY = new Factor(0.15, 2);

  /** The cost of the shapes of two names, at which nothing of a path agrees. */
  private static final double UNRELATED_SHAPE = 0.6;

  /** The least length of strokes that must agree for "alike", in widths of the pen: two letters. */
  private static final double LEAST_AGREEING = 50;

  /**
   * Writing that is shorter than this many widths of its pen shows little of how the pen was
   * pressed, so a forger's may agree by chance. The border of "alike" falls by this power.
   */
  private static final Factor SPARSE = new Factor(200, 0.12);

  /**
   * How far past the border the ink may differ in signatures that are alike, whatever allowance a
   * poor scan gets. That allowance would excuse a forger too.
   */
  private static final double MOST_EXCUSED = 1.1;

  /** Whether enough of two signatures agrees to call them alike at a distance. */
  boolean supportAlike(Writing a, Writing b, double distance) {
    double length = Math.min(a.penWidths, b.penWidths);
    boolean inkMayDiffer = shape < COPY.usual || a.isCrossed() || b.isCrossed();
    return length * (1 - shape / UNRELATED_SHAPE) >= LEAST_AGREEING
        && distance <= BORDER * Math.min(SPARSE.of(Math.min(telling(a), telling(b))), 1)
        && (inkMayDiffer || ink(a, b) <= MOST_EXCUSED);
  }

  /** The length of some writing in widths of its pen, or of a wider one that a scan could show. */
  private static double telling(Writing writing) {
    return writing.penWidths * Math.min(writing.penPixels / FINE_PEN_PIXELS, 1);
  }

  /** How unlike the two hands are before any allowance: 1 at the border of "alike". */
  private double ink(Writing a, Writing b) {
    return WIDTHS.of(widths)
        * POOLS.of(pools)
        * QUILL.of(quill)
        * SHAPE.of(shape)
        * CURVINESS.of(Math.max(LEAST_CURVINESS, Math.sqrt(a.curviness * b.curviness)));
  }

  /** The distance between the two signatures that were measured. */
  double distance(Writing a, Writing b) {
    double fragments = Math.min(Math.max(a.fragments, b.fragments), MOST_FRAGMENTS);
    double thinness = Math.log(FINE_PEN_PIXELS / Math.min(a.penPixels, b.penPixels));
    double coarseness = Math.max(0, Math.min(thinness, MOST_COARSENESS));
    double agreement = Math.max(AGREEING_SHAPE - shape, 0);
    double hand =
        ink(a, b)
            * Math.exp(-coarseness * (BREAK_ALLOWANCE * fragments + SHAPE_ALLOWANCE * agreement));
    double name =
        shape
            * LENGTH.of(Math.sqrt((double) a.length * b.length))
            * Math.exp(NAME_COARSENESS * coarseness - NAME_FRAGMENTS * fragments);
    double distance = BORDER * Math.min(hand * Math.max(1, NAME.of(name)), COPY.of(shape));
    // No allowance for a poor scan makes two names alike.
    distance = Math.max(distance, BORDER * shape / NAME.usual);
    if (coarseness == 0 && shape > TWO_NAMES_SHAPE && quill > TWO_NAMES_QUILL) {
      distance = Math.max(distance, JUST_DIFFERENT);
    }
    return distance <= 1 ? distance : 2 - 1 / distance; // Two names stay in order, and below 2.
  }
}

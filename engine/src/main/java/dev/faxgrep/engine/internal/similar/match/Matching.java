package dev.faxgrep.engine.internal.similar.match;

/**
 * The parameters by which a mark is drawn and bent onto a page.
 *
 * @param coarse the fewest pixels that keep the true places among the finalists
 * @param fine enough to tell the letters of a word apart. More would see the wear of each copy
 * @param close enough to read the small letters in a seal
 * @param bendAcross the cost of a cell's shift to the side, between two strips or of a part from
 *     its strip, as a share of their ink
 * @param bendDown the same for a shift up or down between strips, which writing does less
 * @param blankWeight the share of a full weight that a blank part has: other print beside the
 *     strokes says little against a match
 * @param lineWeight the share that a straight line keeps, which is part of too many shapes
 * @param scoring turns what a match measures into its score
 */
public record Matching(
    Detail coarse,
    Detail fine,
    Detail close,
    double bendAcross,
    double bendDown,
    double blankWeight,
    double lineWeight,
    Scoring scoring) {
  /** What a search uses. */
  public static final Matching DEFAULT =
      new Matching(
          /* coarse= */ new Detail(4500, 0.7, 4, 2),
          /* fine= */ new Detail(15_000, 0.4, 5, 3),
          /* close= */ new Detail(60_000, 0.45, 5, 3),
          /* bendAcross= */ 0.04,
          /* bendDown= */ 0.06,
          /* blankWeight= */ 0.25,
          /* lineWeight= */ 0.25,
          Scoring.DEFAULT);

  /**
   * How finely a model is drawn, and how far it bends.
   *
   * @param pixels those of a mark of usual size
   * @param finest the fewest dots across a pixel, however small the mark is
   * @param across the cells that a strip may move to the left or right
   * @param down and up or down
   */
  public record Detail(double pixels, double finest, int across, int down) {}
}

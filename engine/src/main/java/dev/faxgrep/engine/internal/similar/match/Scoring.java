package dev.faxgrep.engine.internal.similar.match;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.internal.image.Pose;

/**
 * The formula of a score, which is one less the distance. It takes what a {@link Match} measured,
 * and nothing that depends on other places.
 *
 * <pre>
 * doubt    = bending + sizePenalty ln(scale)² - allowance
 *          + distortionPenalty (distortion - (1 - plain) min(distortion, stretch))
 *          + (1 - plain) (max(0, likeness - weakest - uneven) + runningOnPenalty runningOn)
 *          - (1 - plain) min(1, runningOn) max(0, cover - likeness)
 * distance = max(0, 1 - likeness + doubt) (1 + plain plainCaution) / fullness^smallCaution
 * </pre>
 *
 * <p>{@code plain} is 1 for a figure of a few long lines and 0 for writing or a picture. A plain
 * mark's crop often holds a piece of wall, so its halves and ends do not count. {@code fullness} is
 * the share of a model's pixels that a small mark fills. Print across a mark runs on past its ends,
 * and where ink does that, what the page has on top of the mark is forgiven. That is not so for a
 * plain mark, which any dense print covers, unless it is the close match of its lettering.
 *
 * @param sizePenalty for a size other than the query's, unless a resolution is a guess
 * @param distortionPenalty for a stretched pose, since one box stretched is any other
 * @param stretch the distortion that is free to writing or a picture: to twice the width, as one
 *     hand's signatures vary. A logo stretched further fits any two lines of print
 * @param uneven how far a worn copy's worst half falls short of the whole
 * @param runningOnPenalty for each end past which the ink runs on
 * @param allowance what a true copy usually has of these doubts
 * @param plainCaution a plain mark is nearer to all other plain marks, so its distances grow
 * @param smallCaution and so do a small one's
 * @param blurAllowance a close match gets this back, in place of the ends, for each factor of e
 *     that the page's pixels are coarser than its own
 * @param wear a worn copy scores up to this much less closely. Any more betrays another seal, and
 *     counts twice
 * @param frame the score that a place gets for having a mark's ring or frame, and nothing else
 * @param kept the most that a place keeps above that if the close match finds no more, since a worn
 *     copy may fail that too
 * @param neutral the cosine of two marks' vectors that says nothing either way
 * @param clear the score from which the vectors have no say
 */
public record Scoring(
    double sizePenalty,
    double distortionPenalty,
    double stretch,
    double uneven,
    double runningOnPenalty,
    double allowance,
    double plainCaution,
    double smallCaution,
    double blurAllowance,
    double wear,
    double frame,
    double kept,
    double neutral,
    double clear) {
  /** What a search uses. */
  public static final Scoring DEFAULT =
      new Scoring(
          /* sizePenalty= */ 0.05,
          /* distortionPenalty= */ 0.25,
          /* stretch= */ 0.7,
          /* uneven= */ 0.12,
          /* runningOnPenalty= */ 0.05,
          /* allowance= */ 0.04,
          /* plainCaution= */ 0.3,
          /* smallCaution= */ 0.11,
          /* blurAllowance= */ 0.14,
          /* wear= */ 0.14,
          /* frame= */ 0.27,
          /* kept= */ 0.025,
          /* neutral= */ 0.55,
          /* clear= */ 0.62);

  /** Scores what a match of a model measured, on a page of some resolution. */
  Match score(PartModel model, Resolution page, Pose pose, Match.Measures measured) {
    double plain = model.plainness;
    double size = model.sizeGuessed || page.guessed() ? 0 : Math.log(pose.scale());
    double doubt =
        measured.bending()
            + sizePenalty * size * size
            - allowance
            + distortionPenalty
                * (pose.distortion() - (1 - plain) * Math.min(pose.distortion(), stretch))
            + (1 - plain) * Math.max(0, measured.likeness() - measured.weakest() - uneven);
    if (model.close) {
      Pose pixels = Pose.toPixels(page);
      double pixelsAcross = model.pitch * pose.scale() * Math.min(pixels.xu(), pixels.yv());
      doubt -= blurAllowance * Math.max(0, -Math.log(pixelsAcross)) + forgiven(measured);
    } else {
      doubt += (1 - plain) * (runningOnPenalty * measured.runningOn() - forgiven(measured));
    }
    double caution = (1 + plain * plainCaution) * Math.pow(model.fullness, -smallCaution);
    return new Match(pose, measured, 1 - Math.max(0, 1 - measured.likeness() + doubt) * caution);
  }

  private double forgiven(Match.Measures measured) {
    return Math.min(1, measured.runningOn()) * Math.max(0, measured.cover() - measured.likeness());
  }

  /**
   * A score after the second opinion of the vectors, where a mark was detected at its place.
   *
   * <pre>
   * score = matched + (cosine - neutral) max(0, clear - matched)
   * </pre>
   *
   * <p>So they have a say only as far as the pixels leave a doubt.
   */
  public double score(double matched, double cosine) {
    return matched + (cosine - neutral) * Math.max(0, clear - matched);
  }

  /** Whether all halves of a mark agree with a place about as well as the whole does. */
  public boolean isEven(Match match) {
    return match.measures().likeness() - match.measures().weakest() <= uneven;
  }

  /** Whether a close match could lower a framed mark's score. */
  public boolean needsCloseMatch(Match fine) {
    return fine.score() > frame;
  }

  /**
   * The score of a framed mark, from its two matches.
   *
   * <pre>
   * inside = close - max(0, fine - close - wear)
   * floor  = frame + 1 / (1 / kept + 1 / (fine - frame))
   * score  = min(fine, max(inside, floor))
   * </pre>
   */
  public double score(Match fine, Match close) {
    double inside = close.score() - Math.max(0, fine.score() - close.score() - wear);
    return Math.min(
        fine.score(), Math.max(inside, frame + 1 / (1 / kept + 1 / (fine.score() - frame))));
  }
}

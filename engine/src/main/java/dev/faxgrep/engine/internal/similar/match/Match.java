package dev.faxgrep.engine.internal.similar.match;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.internal.image.Pose;

/**
 * How well a mark fits a place.
 *
 * @param pose how it lies there
 * @param likeness 1 for the same strokes, about 0 for no more in common than chance would give
 * @param score the likeness less what makes it doubtful, and one less the distance
 */
public record Match(Pose pose, double likeness, double score, double weakest, double runningOn) {
  /** Taken off the likeness for each square of the logarithm of the scale. */
  private static final double SIZE_PENALTY = 0.05;

  /** And for a plain mark's {@link Pose#distortion}, since one box stretched is any other. */
  private static final double PLAIN_DISTORTION_PENALTY = 0.25;

  /** A plain mark is nearer to all other plain marks, so its distances grow by this share. */
  private static final double PLAIN_CAUTION = 0.22;

  /** So is a small one: its distances grow with this power of how much smaller than usual it is. */
  private static final double SMALL_CAUTION = 0.11;

  /**
   * A worn copy's worst half falls this far short of the whole. Any more is taken off, but not for
   * a plain mark: a symbol's crop often holds a piece of wall.
   */
  private static final double UNEVEN = 0.12;

  /** Taken off for each of the {@link Ends} at which the ink runs on, but not for a plain mark. */
  private static final double RUNNING_ON = 0.05;

  /** A true copy has about this much ink past its two ends, which costs nothing. */
  private static final double USUAL_RUNNING_ON = 0.3;

  /** A close model sees more wear than a fine one, and gets this much back. */
  private static final double CLOSE_ALLOWANCE = 0.04;

  /** And this much for each factor of e that the page's pixels are coarser than its own. */
  private static final double COARSE_PAGE_ALLOWANCE = 0.15;

  /**
   * Scores a likeness.
   *
   * @param weakest the likeness of the half of the mark that fits worst
   * @param runningOn the ink past its {@link Ends}, from 0 to 2
   * @param page the page's resolution
   */
  static Match of(
      PartModel model,
      Pose pose,
      double likeness,
      double weakest,
      double runningOn,
      Resolution page) {
    double plain = model.plainness;
    double size = model.sizeGuessed || page.guessed() ? 0 : Math.log(pose.scale());
    double doubt =
        SIZE_PENALTY * size * size
            + plain * PLAIN_DISTORTION_PENALTY * pose.distortion()
            + (1 - plain) * Math.max(0, likeness - weakest - UNEVEN);
    if (model.close) {
      Pose pixels = Pose.toPixels(page);
      double pixelsAcross = model.pitch * pose.scale() * Math.min(pixels.xu(), pixels.yv());
      doubt -= CLOSE_ALLOWANCE + COARSE_PAGE_ALLOWANCE * Math.max(0, -Math.log(pixelsAcross));
    } else {
      doubt += (1 - plain) * RUNNING_ON * (runningOn - USUAL_RUNNING_ON);
    }
    double caution = (1 + plain * PLAIN_CAUTION) * Math.pow(model.fullness, -SMALL_CAUTION);
    return new Match(
        pose, likeness, 1 - Math.max(0, 1 - likeness + doubt) * caution, weakest, runningOn);
  }
}

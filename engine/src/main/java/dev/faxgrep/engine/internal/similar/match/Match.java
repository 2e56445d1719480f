package dev.faxgrep.engine.internal.similar.match;

import dev.faxgrep.engine.internal.image.Pose;

/**
 * How well a mark fits a place.
 *
 * @param pose how it lies there
 * @param likeness 1 for the same strokes, about 0 for no more in common than chance would give
 * @param weakest the likeness of the half of the mark that fits worst
 * @param score the likeness less what makes it doubtful, and one less the distance
 */
public record Match(Pose pose, double likeness, double weakest, double score) {
  /** Taken off the likeness for each square of the logarithm of the scale. */
  private static final double SIZE_PENALTY = 0.05;

  /** And for a plain mark's {@link Pose#distortion}, since one box stretched is any other. */
  private static final double PLAIN_DISTORTION_PENALTY = 0.25;

  /** A plain mark is nearer to all other plain marks, so its distances grow by this share. */
  private static final double PLAIN_CAUTION = 0.22;

  /** So is a small one: its distances grow with this power of how much smaller than usual it is. */
  private static final double SMALL_CAUTION = 0.11;

  /** Scores a likeness. The scale counts only if {@code sizeKnown} says that it is on paper. */
  static Match of(PartModel model, Pose pose, double likeness, double weakest, boolean sizeKnown) {
    double plain = model.plainness;
    double size = sizeKnown ? Math.log(pose.scale()) : 0;
    double doubt =
        SIZE_PENALTY * size * size + plain * PLAIN_DISTORTION_PENALTY * pose.distortion();
    double caution = (1 + plain * PLAIN_CAUTION) * Math.pow(model.fullness, -SMALL_CAUTION);
    return new Match(pose, likeness, weakest, 1 - (1 - likeness + doubt) * caution);
  }
}

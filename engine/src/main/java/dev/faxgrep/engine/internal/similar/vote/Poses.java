package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;

/**
 * The angles and sizes at which a mark is looked for.
 *
 * @param angles how many, spread evenly over a turn
 * @param smallest a copy's least size on paper over the query's, or 0 to leave that open
 * @param largest its greatest, or infinity
 */
public record Poses(int angles, double smallest, double largest) {
  /** The sizes that are tried if they are left open: from 0.42 to 2.38 times the mark's. */
  private static final double OCTAVES = 1.25;

  /** The same where a resolution is a guess: from a seventh to seven times. */
  private static final double GUESSED_OCTAVES = 2.75;

  /** The same sizes at other angles. */
  public Poses withAngles(int count) {
    return new Poses(count, smallest, largest);
  }

  /** The same angles at those of these sizes that lie in a range. */
  public Poses within(double least, double most) {
    return new Poses(angles, Math.max(smallest, least), Math.min(largest, most));
  }

  /** Whether a copy of this size over the query's is wanted. */
  public boolean allows(double scale) {
    return scale >= smallest && scale <= largest;
  }

  /**
   * Whether a size is to be tried.
   *
   * @param octaves the logarithm to base 2 of a pose's scale
   * @param slack by how much that may be off
   * @param guessedPage whether the page's resolution is a guess
   */
  public boolean tries(Mark mark, double octaves, double slack, boolean guessedPage) {
    double usual = guessedPage || mark.isSizeGuessed() ? GUESSED_OCTAVES : OCTAVES;
    double own = octaves(mark.scale(Pose.of(1, 0, 0, 0)));
    double least = smallest > 0 ? octaves(smallest) - own : -usual;
    double most = Double.isFinite(largest) ? octaves(largest) - own : usual;
    return octaves >= least - slack && octaves <= most + slack;
  }

  /** The logarithm to base 2. */
  public static double octaves(double scale) {
    return Math.log(scale) / Math.log(2);
  }
}

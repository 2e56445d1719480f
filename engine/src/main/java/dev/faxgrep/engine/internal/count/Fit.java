package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;

/**
 * A symbol laid on a sheet, and how well it suits the ink there. Lengths are in the sheet's frame.
 *
 * @param symbol its number in the legend
 * @param pose takes the symbol's frame to the sheet's
 * @param length the length of the symbol's edges, each by its weight
 * @param missing the share of that which the sheet lacks
 * @param extra the length of the sheet's edges in and around it that it lacks, as such a share
 * @param explained the length of the sheet's edges that it has
 * @param unmatched the length of the body's edges, in either, that have no match at all
 * @param misspelt the same for lettering and for the signs beside the body
 */
public record Fit(
    int symbol,
    Pose pose,
    double length,
    double missing,
    double extra,
    double explained,
    double unmatched,
    double misspelt) {
  /** Unmatched edges are a part if they are this long, as a share of the symbol's size. */
  static final double A_PART = 0.15;

  /** The logarithm of how much more a pose stretches one axis than the other, mirrored or not. */
  static double stretch(Pose pose) {
    double across = pose.xu() * pose.xu() + pose.yu() * pose.yu();
    double down = pose.xv() * pose.xv() + pose.yv() * pose.yv();
    return Math.abs(Math.log(across / down)) / 2;
  }

  /** 0 for a perfect copy. */
  double distance() {
    return missing + extra;
  }
}

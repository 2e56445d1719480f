package dev.faxgrep.engine.internal.similar.match;

import dev.faxgrep.engine.internal.image.Pose;

/**
 * How well a mark fits a place.
 *
 * @param pose how it lies there
 * @param measures what was measured there
 * @param score what {@link Scoring} makes of that: one less the distance
 */
public record Match(Pose pose, Measures measures, double score) {
  /**
   * What a match measures.
   *
   * @param likeness 1 for the same strokes, about 0 for no more in common than chance would give
   * @param weakest the likeness of the one of the {@link Halves} that fits worst
   * @param cover as the likeness, if only those strokes count that the page lacks
   * @param bending what it cost to bend the mark, as a share of all ink
   * @param runningOn the ink past its {@link Ends}, from 0 to 2
   */
  public record Measures(
      double likeness, double weakest, double cover, double bending, double runningOn) {}
}

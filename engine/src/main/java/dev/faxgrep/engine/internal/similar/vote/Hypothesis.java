package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;

/** One size and angle at which a mark is searched for. Immutable. */
public final class Hypothesis {
  /** Its place among those of its query, from 0. */
  final int number;

  /** The size and angle on the page. */
  final Pose pose;

  /** The level whose words vote. */
  final int level;

  /** How the mark looks on that level. */
  final MarkWords view;

  /** Multiplies the votes. */
  final double prior;

  Hypothesis(int number, Pose pose, int level, MarkWords view, double prior) {
    this.number = number;
    this.pose = pose;
    this.level = level;
    this.view = view;
    this.prior = prior;
  }
}

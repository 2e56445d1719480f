package dev.faxgrep.engine.internal.similar.match;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;

/** Matches one mark with pixels that are in memory, coarsely and then finely. For one thread. */
public final class MarkMatcher {
  /** Below this score a match says less about how two marks lie than their boxes do. */
  private static final double ALIKE = 0.25;

  private final Mark mark;
  private final ElasticMatcher coarse;
  private final ElasticMatcher fine;

  /** Matches with the two models of a mark. */
  public MarkMatcher(Mark mark, PartModel coarse, PartModel fine) {
    this.mark = mark;
    this.coarse = new ElasticMatcher(coarse);
    this.fine = new ElasticMatcher(fine);
  }

  /** The match near a pose on a scan. */
  public Match match(Scan scan, Pose pose) {
    Match first = fine.match(scan, 0, 0, coarse.match(scan, 0, 0, pose).pose());
    Match second = fine.match(scan, 0, 0, first.pose());
    return second.score() > first.score() ? second : first;
  }

  /**
   * How this mark lies on another picture of it: the map from its dots to those of the other.
   *
   * @param angles how many to try, spread evenly over a turn
   */
  public Pose poseOn(Mark other, int angles) {
    Mark.Outline from = mark.outline();
    Mark.Outline to = other.outline();
    double scale = Math.sqrt(to.width() * to.height() / (from.width() * from.height()));
    Pose centre = Pose.of(1, 0, other.width / 2, other.height / 2);
    Scan scan = other.scan();
    Pose boxes = Pose.of(scale, 0, 0, 0).then(centre);
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < angles && angles > 1; i++) {
      Pose turned = Pose.of(scale, 360.0 * i / angles, 0, 0).then(centre);
      double likeness = coarse.match(scan, 0, 0, turned).measures().likeness();
      if (likeness > best) {
        best = likeness;
        boxes = turned;
      }
    }
    Match match = match(scan, boxes);
    return (match.measures().likeness() >= ALIKE ? match.pose() : boxes).then(centre.inverse());
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import java.util.stream.Stream;

/**
 * A query in another guise, which is searched for on its own: mirrored, or turned upright.
 *
 * @param mirrored whether left and right are exchanged, after the turns
 * @param turns the quarter turns clockwise that are undone
 */
record Variant(boolean mirrored, int turns) {
  /**
   * A variant takes a place only if it scores this much better, or a symmetric mark would be any.
   */
  private static final double BETTER = 0.03;

  Scan of(Scan query) {
    Scan upright = query.rotate(-turns);
    return mirrored ? new Scan(upright.image().mirror(), upright.resolution()) : upright;
  }

  /** The map from the dots of a query's mark to those of its variant's. */
  Pose between(Scan query, Mark mark, Mark variant) {
    Resolution turned = turns % 2 == 0 ? query.resolution() : query.resolution().transpose();
    Pose pixels = Pose.toPixels(query.resolution());
    double width = query.image().width() / pixels.xu();
    double height = query.image().height() / pixels.yv();
    Pose flip = new Pose(-1, 0, 0, 1, turns % 2 == 0 ? width : height, 0);
    return mark.poseAt(0, 0, query.resolution())
        .then(Pose.quarterTurns(turns, width, height).inverse())
        .then(mirrored ? flip : Pose.of(1, 0, 0, 0))
        .then(variant.poseAt(0, 0, turned).inverse());
  }

  /**
   * Joins what a variant found to what is known. The stricter of their chances holds.
   *
   * @param between as {@link #between} gives it
   */
  static Ranked join(Mark mark, Ranked known, Ranked found, Pose between) {
    PlaceSet old = new PlaceSet(mark, known.places());
    Stream<ScoredPlace> fresh =
        found.places().stream()
            .map(place -> place.after(between))
            .filter(
                place -> old.at(place).filter(o -> o.score() + BETTER > place.score()).isEmpty());
    Stream<ScoredPlace> sifted = found.sifted().stream().map(place -> place.after(between));
    return new Ranked(
        PlaceSet.distinct(mark, Stream.concat(known.places().stream(), fresh).toList()),
        Stream.concat(known.sifted().stream(), sifted).toList(),
        known.chance().orStricter(found.chance()),
        known.byMarks());
  }
}

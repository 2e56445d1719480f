package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.List;

/**
 * How a copy may differ from its legend's picture in pose.
 *
 * @param turns 1 for upright copies only, 4 for right angles, or 0 for any angle
 * @param mirror whether a copy may be mirrored
 * @param leastScale the least size of a copy on paper, over the picture's
 * @param mostScale the greatest
 */
public record Freedom(int turns, boolean mirror, double leastScale, double mostScale) {
  /** The value of {@code turns} that allows any angle. */
  public static final int ANY_ANGLE = 0;

  /** The turns and flips to try for a symbol, less those that its symmetry makes needless. */
  List<Pose> orientations(Symbol symbol) {
    double radius = Math.hypot(symbol.halfWidth, symbol.halfHeight) / symbol.size;
    // Half a step moves the symbol's far corner by about a cell of the proposals.
    int steps = turns == ANY_ANGLE ? 4 * (int) Math.ceil(0.7 * Proposals.CELLS * radius) : turns;
    Outline outline = symbol.outline(symbol.size / 48);
    List<Pose> symmetries =
        all(4, true).stream()
            .filter(map -> outline.isKeptBy(map, Math.max(1.5, symbol.size / 40)))
            .toList();
    List<Pose> distinct = new ArrayList<>();
    for (Pose pose : all(steps, mirror)) {
      if (symmetries.stream()
          .map(symmetry -> symmetry.then(pose))
          .noneMatch(same -> distinct.stream().anyMatch(known -> known.change(same) < 1e-6))) {
        distinct.add(pose);
      }
    }
    return distinct;
  }

  private static List<Pose> all(int steps, boolean mirrored) {
    List<Pose> poses = new ArrayList<>();
    for (int flip = 1; flip >= (mirrored ? -1 : 1); flip -= 2) {
      for (int step = 0; step < steps; step++) {
        poses.add(new Pose(flip, 0, 0, 1, 0, 0).then(Pose.of(1, 360.0 * step / steps, 0, 0)));
      }
    }
    return poses;
  }
}

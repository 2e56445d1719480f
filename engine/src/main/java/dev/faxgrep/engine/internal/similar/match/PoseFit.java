package dev.faxgrep.engine.internal.similar.match;

import dev.faxgrep.engine.internal.image.AffineFit;
import dev.faxgrep.engine.internal.image.Pose;

/**
 * Corrects a pose by where a model's parts came to lie. A part moves by whole cells; a paraboloid
 * through its costs at the shifts around says where it would lie between them, and how sure of that
 * it is in each direction.
 */
final class PoseFit {
  /** The variance in square cells that keeps a fitted pose from following noise. */
  private static final double RIDGE = 2;

  /** Every part holds to its whole shift with this share of its mean curvature. */
  private static final double HOLD = 0.05;

  /** The costs are nearer a V than a parabola, which would find too little of a small offset. */
  private static final double SHARPNESS = 1.7;

  private final AffineFit fit = new AffineFit();
  private final PartModel model;
  private final int shiftsAcross;
  private double sureness;

  PoseFit(PartModel model) {
    this.model = model;
    shiftsAcross = 2 * model.reachAcross + 1;
  }

  /** Adds a part that took {@code shift}, with its cost at every shift. */
  void add(int part, int[] cost, int shift, double trust) {
    int column = Math.max(1, Math.min(shift % shiftsAcross, shiftsAcross - 2));
    int row = Math.max(1, Math.min(shift / shiftsAcross, 2 * model.reachDown - 1));
    int at = row * shiftsAcross + column;
    int above = at - shiftsAcross;
    int below = at + shiftsAcross;
    double slopeX = (cost[at + 1] - cost[at - 1]) / 2.0 * SHARPNESS;
    double slopeY = (cost[below] - cost[above]) / 2.0 * SHARPNESS;
    // Where the costs are no valley, the part is taken to be a cell from its lowest point.
    double xx = Math.max(cost[at + 1] + cost[at - 1] - 2 * cost[at], Math.abs(slopeX));
    double yy = Math.max(cost[below] + cost[above] - 2 * cost[at], Math.abs(slopeY));
    double twist = (cost[below + 1] - cost[below - 1] - cost[above + 1] + cost[above - 1]) / 4.0;
    double xy = Math.copySign(Math.min(Math.abs(twist), Math.sqrt(xx * yy)), twist);
    double hold = HOLD * (xx + yy) / 2;
    int across = column - model.reachAcross;
    int down = row - model.reachDown;
    fit.add(
        (2 * (part / model.partsAStrip) + 1 - model.strips) * PartModel.PART_COLUMNS,
        (2 * (part % model.partsAStrip) + 1 - model.partsAStrip) * PartModel.PART_ROWS,
        trust * (xx + hold),
        trust * xy,
        trust * (yy + hold),
        trust * ((xx + hold) * across + xy * down - slopeX),
        trust * ((yy + hold) * down + xy * across - slopeY));
    sureness += trust * (xx + yy) / 2;
  }

  /** The pose that the parts agree on; with none, the one given. */
  Pose correct(Pose pose) {
    double[] p = fit.solve(RIDGE * sureness + 1, 1);
    double cell = PartModel.CELL * model.pitch;
    Pose moved = new Pose(1 + p[0], p[1], p[3], 1 + p[4], p[2] * cell, p[5] * cell);
    return model.frame.inverse().then(moved).then(model.frame).then(pose);
  }
}

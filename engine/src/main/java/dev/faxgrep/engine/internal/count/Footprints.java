package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Some fits on a grid, by which those that overlap another are found at once. For one thread. */
final class Footprints {
  private final Symbols legend;

  /** The side of a square of the grid: no two fits overlap whose middles are farther apart. */
  private final double side;

  private final Map<Long, List<Fit>> squares = new HashMap<>();

  /** An empty grid with room for any of some fits. */
  Footprints(Symbols legend, List<Fit> any) {
    this.legend = legend;
    side =
        2.0
            * any.stream()
                .mapToInt(fit -> legend.symbol(fit.symbol()).reach(fit.pose()))
                .max()
                .orElse(1);
  }

  void add(Fit fit) {
    squares.computeIfAbsent(square(fit, 0, 0), key -> new ArrayList<>()).add(fit);
  }

  /** The fits that may overlap one. */
  List<Fit> near(Fit fit) {
    List<Fit> near = new ArrayList<>();
    for (int i = 0; i < 9; i++) {
      near.addAll(squares.getOrDefault(square(fit, i % 3 - 1, i / 3 - 1), List.of()));
    }
    return near;
  }

  private long square(Fit fit, int across, int down) {
    long column = (long) Math.floor(fit.pose().x() / side) + across;
    long row = (long) Math.floor(fit.pose().y() / side) + down;
    return row * 1_000_003 + column;
  }

  /** The share of a fit's edges that lie within the hull of any of some others. */
  double covered(Fit fit, List<Fit> others) {
    Symbol own = legend.symbol(fit.symbol());
    Outline outline = own.outline(own.size);
    int count = Math.min(Long.SIZE, outline.firm);
    long inside = 0;
    for (Fit other : others) {
      Symbol symbol = legend.symbol(other.symbol());
      double far = 1.5 * (own.size * fit.pose().scale() + symbol.size * other.pose().scale());
      if (Math.abs(fit.pose().x() - other.pose().x()) < far
          && Math.abs(fit.pose().y() - other.pose().y()) < far) {
        Pose map = fit.pose().then(other.pose().inverse());
        for (int i = 0; i < count; i++) {
          Outline.Point p = outline.points[i];
          double outside = symbol.outside(map.mapX(p.u(), p.v()), map.mapY(p.u(), p.v()));
          inside |= outside < 1 + 0.03 * symbol.size ? 1L << i : 0;
        }
      }
    }
    return Long.bitCount(inside) / (double) count;
  }
}

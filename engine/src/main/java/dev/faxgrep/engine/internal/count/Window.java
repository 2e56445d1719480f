package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A part of a sheet, on which symbols are fitted and measured. For one thread. */
final class Window {
  /** Poses at one place are the same if they differ by less than this share of the size. */
  private static final double SAME_POSE = 0.03;

  final Edges edges;

  /** Takes the window's pixels to the sheet's frame. */
  final Pose toSheet;

  /** For each edge, {@link Pieces#letterLength}. */
  final float[] letterLengths;

  /** For each symbol, the poses in which it has been fitted. */
  private final Map<Symbol, List<Pose>> fitted = new HashMap<>();

  private final Fitter fitter;
  private final Gauge gauge;

  Window(Edges edges, Pose toSheet, Pieces pieces) {
    this.edges = edges;
    this.toSheet = toSheet;
    letterLengths = new float[edges.count + 1];
    for (int edge = 1; edge <= edges.count; edge++) {
      letterLengths[edge] = pieces.letterLength(edges, edge);
    }
    fitter = new Fitter(edges);
    gauge = new Gauge(edges, letterLengths);
  }

  /**
   * Fits a symbol from a rough pose, and says whether the result is new and worth measuring.
   * Several proposals lead to most places.
   */
  boolean fit(Symbol symbol, Pose rough, double play) {
    if (!fitter.fit(symbol, rough, play)) {
      return false;
    }
    Pose pose = fitter.pose;
    List<Pose> earlier = fitted.computeIfAbsent(symbol, first -> new ArrayList<>());
    for (Pose other : earlier) {
      if (Math.abs(other.x() - pose.x()) < 1
          && Math.abs(other.y() - pose.y()) < 1
          && other.change(pose) < SAME_POSE) {
        return false;
      }
    }
    return earlier.add(pose);
  }

  /** Measures the symbol that was last fitted, with a share of the usual tolerance. */
  Fit measure(int number, Symbol symbol, double leniency) {
    fitter.bend(symbol);
    return gauge.measure(number, symbol, fitter, toSheet, leniency);
  }
}

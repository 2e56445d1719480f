package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;

/** A part of a sheet, on which symbols are fitted and measured. For one thread. */
final class Window {
  final Edges edges;

  /** Takes the window's pixels to the sheet's frame. */
  final Pose toSheet;

  /** For each edge, {@link Pieces#letterLength}. */
  final float[] letterLengths;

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
    gauge = new Gauge(edges);
  }

  /** As {@link Fitter#fit}. */
  boolean fit(Symbol symbol, Pose rough, double play) {
    return fitter.fit(symbol, rough, play);
  }

  /** Measures the symbol that was last fitted. */
  Fit measure(int number, Symbol symbol) {
    return gauge.measure(number, symbol, fitter, toSheet);
  }
}

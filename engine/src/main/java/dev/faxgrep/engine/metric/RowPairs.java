package dev.faxgrep.engine.metric;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.edit.GreedyLcs;
import dev.faxgrep.engine.edit.RunLengthWeighted;
import dev.faxgrep.engine.edit.RunString;
import dev.faxgrep.engine.transposition.DifferenceMatcher;
import dev.faxgrep.engine.transposition.TransposedDistance;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The metrics that compare two images row by row. Each sets aside the rows that cost nothing, and
 * counts the work in the others before it starts.
 */
final class RowPairs {

  /** The most steps of each metric. Past them it is refused at once, and does not seem to hang. */
  private static final long MAX_BORDER_CELLS = 10_000_000_000L;

  private static final long MAX_RUN_PAIRS = 2_000_000_000L;
  private static final long MAX_EDGE_PAIRS = 500_000_000;

  /** Bounds the memory for one row, which is some 8 bytes a pair. */
  private static final long MAX_PAIRS_IN_A_ROW = 16_000_000;

  private final RunImage a;
  private final RunImage b;
  private final int height;

  RowPairs(RunImage a, RunImage b) {
    this.a = a;
    this.b = b;
    height = Math.max(a.height(), b.height());
  }

  /** The metric {@link Metric#ROWS}. */
  long editCost(EditCosts costs) {
    int[] rows = rowsExcept(this::areEqual);
    long cells = sum(rows, y -> runs(a, y) * b.width() + runs(b, y) * a.width());
    Metric.ROWS.requireAtMost(MAX_BORDER_CELLS, cells, "table cells");
    return sum(rows, y -> RunLengthWeighted.distance(row(a, y), row(b, y), costs));
  }

  /** The metric {@link Metric#LCS}. */
  double unsharedFraction() {
    int[] rows = rowsExcept(this::areEqual);
    requireFewPairs(Metric.LCS, MAX_RUN_PAIRS, rows, "pairs of runs");
    long widths = (long) a.width() + b.width();
    long outside = sum(rows, y -> widths - 2L * GreedyLcs.length(row(a, y), row(b, y)));
    return (double) outside / (widths * height);
  }

  /** The metric {@link Metric#SHIFTED}. */
  long shiftedEdits() {
    int[] rows = rowsExcept(this::areShiftedCopies);
    requireFewPairs(Metric.SHIFTED, MAX_EDGE_PAIRS, rows, "pairs of edges");
    return sum(rows, y -> TransposedDistance.LEVENSHTEIN.between(edges(a, y), edges(b, y)));
  }

  private void requireFewPairs(Metric metric, long limit, int[] rows, String unit) {
    long[] pairs = Arrays.stream(rows).mapToLong(y -> runs(a, y) * runs(b, y)).toArray();
    long most = Arrays.stream(pairs).max().orElse(0);
    metric.requireAtMost(MAX_PAIRS_IN_A_ROW, most, unit + " in one row");
    metric.requireAtMost(limit, Arrays.stream(pairs).sum(), unit);
  }

  private boolean areEqual(int y) {
    return a.width() == b.width() && Arrays.equals(edges(a, y), edges(b, y));
  }

  private boolean areShiftedCopies(int y) {
    int[] edges = edges(a, y);
    return edges.length > 0
        && new DifferenceMatcher(edges).transpositionTo(edges(b, y)).isPresent();
  }

  private int[] rowsExcept(IntPredicate free) {
    return IntStream.range(0, height).filter(free.negate()).toArray();
  }

  private static long sum(int[] rows, IntToLongFunction ofRow) {
    return Arrays.stream(rows).mapToLong(ofRow).sum();
  }

  /** The most runs, of both colours, that the edges of a row can make. */
  private static long runs(RunImage image, int y) {
    return y < image.height() ? image.rowEnd(y) - image.rowStart(y) + 1 : 1;
  }

  private static int[] edges(RunImage image, int y) {
    return y < image.height()
        ? IntStream.range(image.rowStart(y), image.rowEnd(y)).map(image::edge).toArray()
        : new int[0];
  }

  private static RunString row(RunImage image, int y) {
    return y < image.height()
        ? RunString.ofRow(image, y)
        : RunString.ofRuns(new int[] {RunString.WHITE}, new int[] {image.width()});
  }
}

package dev.faxgrep.engine.internal.similar.match;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Cells;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Matching.Detail;
import java.util.Optional;

/**
 * A mark's {@link Cells}, cut into upright <em>strips</em> and those into <em>parts</em> of three
 * by two, for an {@link ElasticMatcher}. The strips stand in the mark's {@linkplain Mark#outline
 * outline}. Every other cell is taken, since neighbours overlap.
 *
 * <p>Marks of all sizes are drawn with about the same number of pixels, which makes their distances
 * comparable. Immutable.
 */
public final class PartModel {
  /** A cell's side in pixels. */
  static final int CELL = 3;

  static final int PART_COLUMNS = 3;
  static final int PART_ROWS = 2;
  static final int PART = PART_COLUMNS * PART_ROWS;

  /** The weight of a part with a fair amount of ink. */
  static final int FULL_WEIGHT = 16;

  /** A part keeps all of its weight from this {@link Cells#variety} on. */
  private static final double BENT = 0.25;

  /** A mark is wholly plain up to this mean variety, and not at all from the next on. */
  private static final double PLAIN = 0.2;

  private static final double ORNATE = 0.42;

  /** In a close model, a part has all of its weight only from this variety on. */
  private static final double LETTER = 0.5;

  /** A mark that is plainer than this is a symbol: there is no lettering within its frame. */
  private static final double SYMBOL = 0.75;

  /**
   * No mark is drawn with fewer of the query's pixels across one: finer detail is the scanner's.
   */
  private static final double FINEST_PIXELS = 1.3;

  /** A mark larger than this many square dots gets more pixels, or its print would be a blur. */
  private static final double LARGE = 60_000;

  /** But at most this many times more, and this many along its length, which bound the time. */
  private static final double MOST_GROWTH = 6;

  private static final double LONGEST_PIXELS = 3000;

  final Matching matching;

  /** The dots of the mark across a pixel. */
  final double pitch;

  /** Takes dots from the middle of the strips to those of the mark. */
  final Pose frame;

  final boolean sizeGuessed;

  /** Whether this is a {@link #close} model. */
  final boolean close;

  final int strips;
  final int partsAStrip;

  /** How many cells a part may move, to either side. */
  final int reachAcross;

  final int reachDown;

  /** The size in cells of the window on a page that holds every part wherever it moves. */
  final int columns;

  final int rows;

  /** The cells, part by part and strip by strip. */
  final long[] cells;

  /** The bits of each part. */
  final int[] ink;

  final int[] weights;

  /** The {@link Halves} that each part lies in. */
  final byte[] halves;

  final Ends ends;

  /** The mean bits of the parts that have any. */
  final double partInk;

  /** The mean bits of a strip. */
  final double stripInk;

  /** 1 for a figure of a few long lines, and 0 for writing or a picture. */
  final double plainness;

  /** The share of the usual number of pixels that the mark fills, at most 1. */
  final double fullness;

  private PartModel(Mark mark, Matching matching, Detail detail, boolean close) {
    this.matching = matching;
    this.close = close;
    Mark.Outline outline = mark.outline();
    double width = outline.width();
    double height = outline.height();
    double growth = Math.max(1, Math.min(Math.sqrt(mark.drawnArea() / LARGE), MOST_GROWTH));
    double finest =
        Math.max(mark.isSizeGuessed() ? 0 : detail.finest(), FINEST_PIXELS * mark.pixel());
    frame = outline.pose();
    sizeGuessed = mark.isSizeGuessed();
    pitch =
        Math.max(
            Math.sqrt(width * height / (detail.pixels() * growth)),
            Math.max(finest, Math.max(width, height) / LONGEST_PIXELS));
    fullness =
        Math.min(
            1,
            width * height / (pitch * pitch * Math.min(detail.pixels(), matching.fine().pixels())));
    strips = (int) Math.ceil((width / pitch / CELL + 1) / (2 * PART_COLUMNS));
    partsAStrip = (int) Math.ceil((height / pitch / CELL + 1) / (2 * PART_ROWS));
    reachAcross = detail.across() + 1;
    reachDown = detail.down() + 1;
    columns = 2 * PART_COLUMNS * strips - 1 + 2 * reachAcross;
    rows = 2 * PART_ROWS * partsAStrip - 1 + 2 * reachDown;
    Cells drawn = mark.cells(frame, pitch, columns, rows, CELL);
    ends = new Ends(drawn.codes, columns, width / pitch / CELL);
    ink = new int[strips * partsAStrip];
    cells = new long[ink.length * PART];
    int total = 0;
    int inked = 0;
    for (int part = 0; part < ink.length; part++) {
      for (int i = 0; i < PART; i++) {
        long cell = drawn.codes[offset(part, i) + reachDown * columns + reachAcross];
        cells[part * PART + i] = cell;
        ink[part] += Long.bitCount(cell);
      }
      total += ink[part];
      inked += ink[part] > 0 ? 1 : 0;
    }
    partInk = Math.max(total, 1.0) / Math.max(inked, 1);
    stripInk = total / (double) strips;
    weights = new int[ink.length];
    int[] weighted = new int[ink.length];
    double varied = 0;
    for (int part = 0; part < ink.length; part++) {
      double variety = Cells.variety(cells, part * PART, (part + 1) * PART);
      weights[part] = close ? letterWeight(variety) : weight(ink[part] / partInk, variety);
      weighted[part] = weights[part] * ink[part];
      varied += variety * ink[part];
    }
    halves = Halves.of(weighted, strips);
    plainness = Math.max(0, Math.min(1, (ORNATE - varied / Math.max(total, 1)) / (ORNATE - PLAIN)));
  }

  private int weight(double ink, double variety) {
    double blank = matching.blankWeight();
    double line = ink == 0 ? 1 : matching.lineWeight();
    double inked = blank + (1 - blank) * Math.min(1, 2 * ink);
    return (int)
        Math.round(FULL_WEIGHT * inked * (line + (1 - line) * Math.min(1, variety / BENT)));
  }

  /** Lines and blank paper weigh nothing, as every seal has them. */
  private static int letterWeight(double variety) {
    double bent = Math.min(1, variety / LETTER);
    return (int) Math.round(FULL_WEIGHT * bent * bent);
  }

  /** A model for sifting many candidates, which may be well off. */
  public static PartModel coarse(Mark mark, Matching matching) {
    return new PartModel(mark, matching, matching.coarse(), false);
  }

  /** A model for the final distance, from a pose that is nearly right. */
  public static PartModel fine(Mark mark, Matching matching) {
    return new PartModel(mark, matching, matching.fine(), false);
  }

  /**
   * A model of the letters and pictures alone, for a mark in a ring or frame. By the fine model,
   * such a mark is much like any other in the same frame.
   *
   * @param fine the mark's fine model
   */
  public static Optional<PartModel> close(Mark mark, PartModel fine) {
    return !fine.isPlain() && mark.isFramed()
        ? Optional.of(new PartModel(mark, fine.matching, fine.matching.close(), true))
        : Optional.empty();
  }

  /** Whether the mark is a figure of a few long lines, as the symbols of a drawing are. */
  public boolean isPlain() {
    return plainness >= SYMBOL;
  }

  /** Where a cell of a part is in the window, when the part has moved fully up and to the left. */
  int offset(int part, int cell) {
    int column = part / partsAStrip * PART_COLUMNS + cell % PART_COLUMNS;
    int row = part % partsAStrip * PART_ROWS + cell / PART_COLUMNS;
    return 2 * (row * columns + column);
  }

  /** From the window's pixels to those of a page. */
  Pose window(Pose pose, Resolution resolution) {
    return Pose.centred(pitch, columns * CELL, rows * CELL)
        .then(frame)
        .then(pose)
        .then(Pose.toPixels(resolution));
  }

  /** The pixels of a page that a match in this pose looks at. It may reach past the page. */
  Box region(Pose pose, Resolution resolution) {
    Pose framed = Pose.of(1, 0, -1, -1).then(window(pose, resolution));
    return framed.around(columns * CELL + 2, rows * CELL + 2);
  }
}

package dev.faxgrep.engine.internal.diff.register;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.Components;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Resampler;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.util.Arrays;

/**
 * The paper in a scan, without the black border that an open lid or a larger bed leaves around it.
 *
 * <p>The scan is divided into squares of 2 mm. A border is a connected set of solid squares that
 * reaches the scan's edge and runs along half of a side or more. Linear in the runs. Immutable.
 */
public final class Sheet {
  /** The side of a square: wider than any stroke of body text, so that none is solid. */
  private static final double SQUARE_MM = 2;

  /** The most squares along a side, and the fewest pixels to a square, whatever the resolution. */
  private static final double MAX_SQUARES = 800;

  private static final double MIN_PIXELS = 8;

  /** A square with this percentage of ink is solid: borders have white specks. */
  private static final int SOLID = 85;

  /** A border may start this many squares in, behind a white line. */
  private static final int INSET = 2;

  /**
   * Solid squares that cover more than this share of a scan are no border, as there is no sheet.
   */
  private static final double MAX_BORDER = 0.85;

  /** Stands for the distance where there is no border. */
  private static final int FAR = 10_000;

  private final Squares squares;

  /** For each square, the king's moves to the nearest one of the border. */
  private final int[] distances;

  private final Scan scan;

  /** The percentage of ink in each square, row by row. */
  private static final class Squares {
    final double width;
    final double height;
    final int columns;
    final int rows;
    final int[] ink;

    Squares(Scan scan) {
      RunImage image = scan.image();
      width = side(scan.resolution().x(), image.width());
      height = side(scan.resolution().y(), image.height());
      columns = (int) Math.round(image.width() / width);
      rows = (int) Math.round(image.height() / height);
      ink = new int[columns * rows];
      Resampler resampler = Resampler.of(image, new Pose(width, 0, 0, height, 0, 0), columns);
      int[] row = new int[columns];
      for (int y = 0; y < rows; y++) {
        resampler.read(y, 100, row);
        System.arraycopy(row, 0, ink, y * columns, columns);
      }
    }

    /** About {@link #SQUARE_MM} in pixels, such that whole squares fill a length. */
    private static double side(double dpi, int pixels) {
      double side = Math.max(MIN_PIXELS, Math.min(dpi, 600) * SQUARE_MM / 25.4);
      return pixels / Math.max(1, Math.min(Math.floor(pixels / side), MAX_SQUARES));
    }

    /** An image with a pixel for each square, black where {@code values} is within a range. */
    RunImage select(int[] values, int least, int most) {
      RunImage.Builder out = RunImage.builder(columns);
      for (int y = 0; y < rows; y++) {
        for (int x = 0; x < columns; x++) {
          if (values[y * columns + x] >= least && values[y * columns + x] <= most) {
            out.addRun(x, x + 1);
          }
        }
        out.endRow();
      }
      return out.build();
    }
  }

  /** Finds the sheet in a scan that is black on white. */
  public Sheet(Scan whole) {
    squares = new Squares(whole);
    distances = new int[squares.ink.length];
    Arrays.fill(distances, FAR);
    if (markBorder(squares.select(squares.ink, SOLID, 100))) {
      spread();
      // The squares next to the solid ones hold the border's ragged edge.
      RunImage border =
          Warp.enlarging(squares.width, squares.height)
              .pull(squares.select(distances, 0, 1), whole.image().bounds());
      scan = new Scan(RunAlgebra.minus(whole.image(), border), whole.resolution());
    } else {
      scan = whole;
    }
  }

  /**
   * Whether a scan is white on black. A border can be as dark as that, so it goes by the squares
   * that have both colours: print covers under half of them.
   */
  public static boolean isNegative(Scan scan) {
    if (scan.image().ink() < scan.image().bounds().area() / 4) {
      return false;
    }
    double darker = 0;
    for (int ink : new Squares(scan).ink) {
      darker += (ink - 50) * Math.pow(ink * (100 - ink), 2);
    }
    return darker > 0;
  }

  /** The scan, with white for its border. */
  public Scan scan() {
    return scan;
  }

  /** The smallest box around the paper. */
  public Box bounds() {
    Box all = scan.image().bounds();
    Box paper = squares.select(distances, 1, Integer.MAX_VALUE).inkBounds().orElseThrow();
    return new Box(
            (int) (paper.x() * squares.width),
            (int) (paper.y() * squares.height),
            (int) Math.ceil(paper.width() * squares.width),
            (int) Math.ceil(paper.height() * squares.height))
        .grow(0, all);
  }

  /**
   * The millimetres from a pixel to the nearest edge of the paper; negative off the paper.
   *
   * @param mmX the pixels to a millimetre across
   * @param mmY the pixels to a millimetre down
   */
  public double depth(double x, double y, double mmX, double mmY) {
    RunImage image = scan.image();
    double toEdge =
        Math.min(Math.min(x, image.width() - x) / mmX, Math.min(y, image.height() - y) / mmY);
    if (toEdge <= 0) {
      return toEdge;
    }
    int column = Math.min((int) (x / squares.width), squares.columns - 1);
    int row = Math.min((int) (y / squares.height), squares.rows - 1);
    return Math.min(
        toEdge, (distances[row * squares.columns + column] - 1.5) * squares.width / mmX);
  }

  /** Sets the distance of the border's squares to 0, and says whether there are any. */
  private boolean markBorder(RunImage solid) {
    if (solid.ink() > MAX_BORDER * solid.bounds().area()) {
      return false;
    }
    Components pieces = new Components(solid);
    Box[] bounds = new Box[solid.edgeCount() / 2];
    for (int y = 0; y < solid.height(); y++) {
      for (int i = solid.rowStart(y); i < solid.rowEnd(y); i += 2) {
        Box run = new Box(solid.edge(i), y, solid.edge(i + 1) - solid.edge(i), 1);
        int piece = pieces.first(i / 2);
        bounds[piece] = piece == i / 2 ? run : Boxes.union(bounds[piece], run);
      }
    }
    boolean any = false;
    for (int y = 0; y < solid.height(); y++) {
      for (int i = solid.rowStart(y); i < solid.rowEnd(y); i += 2) {
        if (isBorder(bounds[pieces.first(i / 2)], solid.bounds())) {
          int start = y * squares.columns;
          Arrays.fill(distances, start + solid.edge(i), start + solid.edge(i + 1), 0);
          any = true;
        }
      }
    }
    return any;
  }

  private static boolean isBorder(Box piece, Box all) {
    boolean atSide = piece.x() <= INSET || piece.right() >= all.width() - INSET;
    boolean atEnd = piece.y() <= INSET || piece.bottom() >= all.height() - INSET;
    return (atSide && 2 * piece.height() >= all.height())
        || (atEnd && 2 * piece.width() >= all.width());
  }

  /** Rosenfeld and Pfaltz's distance transform: one pass down the page, and one up. */
  private void spread() {
    int columns = squares.columns;
    for (int step : new int[] {1, -1}) {
      for (int i = step > 0 ? 0 : distances.length - 1; i >= 0 && i < distances.length; i += step) {
        int x = i % columns;
        if (x - step >= 0 && x - step < columns) {
          distances[i] = Math.min(distances[i], distances[i - step] + 1);
        }
        int passed = i - step * columns;
        if (passed >= 0 && passed < distances.length) {
          for (int dx = x > 0 ? -1 : 0; dx <= 1 && x + dx < columns; dx++) {
            distances[i] = Math.min(distances[i], distances[passed + dx] + 1);
          }
        }
      }
    }
  }
}

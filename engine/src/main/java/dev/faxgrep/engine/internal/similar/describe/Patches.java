package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Speckle;
import java.util.function.IntFunction;

/**
 * Cuts {@link Cells} into the patches that words stand for: three by three cells, every other one.
 *
 * <p>A page is cut on several <em>levels</em>. On level 0 a pixel is a dot and a patch a quarter of
 * an inch; each further level doubles both, so a large mark takes no more words than a small one.
 */
public final class Patches {
  /** The coarsest has patches of four inches, which suit a mark as large as a drawing. */
  public static final int LEVELS = 5;

  /** The cells in a patch. */
  public static final int LENGTH = 9;

  /** A cell's side in pixels. */
  public static final int CELL = 4;

  /** The cells from a patch's centre to its edge, and from one patch of a page to the next. */
  public static final int REACH = 2;

  /** The bits that a patch needs to be worth a word, so that faint specks get none. */
  private static final int LEAST_INK = 40;

  /** The bits that its centre needs, so that the white beside a stroke gets none. */
  private static final int LEAST_CENTRE = 6;

  /** A page is cut this many rows of patches at a time, so that its size costs no memory. */
  private static final int BAND = 48;

  /** Receives patches. The array is used again for the next one. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes the patch that is centred on a column and row. */
    void visit(int column, int row, long[] patch);
  }

  private Patches() {}

  /** The dots between neighbouring patches of a page. */
  public static int spacing(int level) {
    return (REACH * CELL) << level;
  }

  /**
   * Visits a page's inked patches in reading order, level by level. The one in column 0 and row 0
   * is centred on the page's corner. A level with more than {@code limit} columns or rows is left
   * out.
   *
   * @param visitors gives the visitor of each level
   */
  public static void ofPage(Scan page, int levels, int limit, IntFunction<Visitor> visitors) {
    Scan clean = new Scan(Speckle.remove(page.image()), page.resolution());
    for (int level = 0; level < levels; level++) {
      ofLevel(clean, level, limit, visitors.apply(level));
    }
  }

  private static void ofLevel(Scan page, int level, int limit, Visitor visitor) {
    Pose pixels = Pose.toPixels(page.resolution());
    int columns = (int) (page.image().width() / pixels.xu() / spacing(level) + 1.5);
    int rows = (int) (page.image().height() / pixels.yv() / spacing(level) + 1.5);
    if (columns > limit || rows > limit) {
      return;
    }
    int margin = REACH + 2;
    double pitch = 1 << level;
    double corner = -(margin + 0.5) * CELL * pitch;
    // The grid of a band has a code for each patch, and for those of the margin.
    int frame = margin / REACH;
    int across = columns + 2 * frame;
    long[] patch = new long[LENGTH];
    for (int top = 0; top < rows; top += BAND) {
      int count = Math.min(BAND, rows - top);
      long[] grid =
          Cells.everyOther(
              page.image(),
              Pose.of(pitch, 0, corner, corner + top * spacing(level)).then(pixels),
              (across - 1) * REACH + 1,
              (count + 2 * frame - 1) * REACH + 1,
              CELL);
      for (int row = 0; row < count; row++) {
        for (int column = 0; column < columns; column++) {
          if (cut(grid, (row + frame) * across + column + frame, across, 1, patch)) {
            visitor.visit(column, top + row, patch);
          }
        }
      }
    }
  }

  /** Visits the inked patches centred on every {@code stride}th cell inside a margin. */
  public static void visit(Cells cells, int margin, int stride, Visitor visitor) {
    long[] patch = new long[LENGTH];
    for (int y = margin; y < cells.rows - margin; y += stride) {
      for (int x = margin; x < cells.columns - margin; x += stride) {
        if (cut(cells.codes, y * cells.columns + x, cells.columns, REACH, patch)) {
          visitor.visit(x, y, patch);
        }
      }
    }
  }

  /**
   * Copies the patch around a code, and says whether it has ink enough.
   *
   * @param step the codes from the patch's centre to its edge
   */
  private static boolean cut(long[] codes, int centre, int columns, int step, long[] patch) {
    if (Long.bitCount(codes[centre]) < LEAST_CENTRE) {
      return false;
    }
    int ink = 0;
    for (int i = 0, at = centre - step * columns; i < LENGTH; i += 3, at += step * columns) {
      patch[i] = codes[at - step];
      patch[i + 1] = codes[at];
      patch[i + 2] = codes[at + step];
      ink += Long.bitCount(patch[i]) + Long.bitCount(patch[i + 1]) + Long.bitCount(patch[i + 2]);
    }
    return ink >= LEAST_INK;
  }
}

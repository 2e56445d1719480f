package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.Pose;
import java.awt.geom.AffineTransform;
import java.util.Optional;

/**
 * The cells in which two registered scans are compared. A cell is the finest detail that both can
 * be trusted with: a pixel of the coarser one, and no less than 1/200 inch.
 *
 * @param window the part of A's plane that the grid covers, in A's pixels
 * @param cellWidth the width of a cell in A's pixels
 * @param cellHeight the height of a cell in A's pixels
 * @param mmX A's pixels to a millimetre across
 * @param mmY A's pixels to a millimetre down
 */
record Grid(Box window, double cellWidth, double cellHeight, double mmX, double mmY) {
  /**
   * The most cells to an inch. Finer ones would see more of a scanner's noise, but no more print.
   */
  private static final double FINEST = 200;

  private static final double MM_AN_INCH = 25.4;

  /** The grid for two resolutions, the second after its quarter turns. Either may be wrong. */
  static Grid of(Box window, Resolution a, Resolution b, Warp warp) {
    Resolution byB = new Resolution(b.x() / warp.scaleX(), b.y() / warp.scaleY(), b.guessed());
    Resolution likelier = doubt(byB) < doubt(a) - 0.1 ? byB : a;
    double bounded = Math.max(150, Math.min(likelier.x(), 1200)) / likelier.x();
    double dpiX = likelier.x() * bounded;
    double dpiY = likelier.y() * bounded;
    return new Grid(
        window,
        Math.max(Math.max(1, 1 / warp.scaleX()), dpiX / FINEST),
        Math.max(Math.max(1, 1 / warp.scaleY()), dpiY / FINEST),
        dpiX / MM_AN_INCH,
        dpiY / MM_AN_INCH);
  }

  /** How unlike a scanner's a resolution is. */
  private static double doubt(Resolution resolution) {
    return Math.abs(Math.log(resolution.x() / 250)) + (resolution.guessed() ? 1 : 0);
  }

  int columns() {
    return (int) Math.ceil(window.width() / cellWidth);
  }

  int rows() {
    return (int) Math.ceil(window.height() / cellHeight);
  }

  /** Takes cells to A's pixels. */
  Pose pose() {
    return new Pose(cellWidth, 0, 0, cellHeight, window.x(), window.y());
  }

  /** The cells in a length across. */
  double across(double millimetres) {
    return millimetres * mmX / cellWidth;
  }

  /** The cells in a length down. */
  double down(double millimetres) {
    return millimetres * mmY / cellHeight;
  }

  /** The cells in an area. */
  double cells(double squareMillimetres) {
    return across(squareMillimetres) * down(1);
  }

  /** The cells to an inch, the way that has fewer. */
  double coarserDpi() {
    return Math.min(across(MM_AN_INCH), down(MM_AN_INCH));
  }

  /** The pixels of some cells, counted from the window's corner. They may reach outside it. */
  Box inWindow(Box cells) {
    int left = (int) Math.floor(cells.x() * cellWidth);
    int top = (int) Math.floor(cells.y() * cellHeight);
    return new Box(
        left,
        top,
        (int) Math.ceil(cells.right() * cellWidth) - left,
        (int) Math.ceil(cells.bottom() * cellHeight) - top);
  }

  /** The pixels of some cells, on A. */
  Box onA(Box cells) {
    return Boxes.move(inWindow(cells), window.x(), window.y());
  }

  /** The cells that a box of A's pixels touches, unless it is off the grid. */
  Optional<Box> cellsOf(Box onA) {
    if (onA.sharedArea(window) == 0) {
      return Optional.empty();
    }
    Box box = Boxes.move(onA.grow(0, window), -window.x(), -window.y());
    int left = (int) (box.x() / cellWidth);
    int top = (int) (box.y() / cellHeight);
    return Optional.of(
        new Box(
            left,
            top,
            (int) Math.ceil(box.right() / cellWidth) - left,
            (int) Math.ceil(box.bottom() / cellHeight) - top));
  }

  /** Redraws an image of a box of cells on a box of the window's pixels. */
  RunImage toPixels(RunImage image, Box cells, Box pixels) {
    AffineTransform toImage = AffineTransform.getTranslateInstance(-cells.x(), -cells.y());
    toImage.scale(1 / cellWidth, 1 / cellHeight);
    return Warp.of(toImage).pull(image, pixels);
  }
}

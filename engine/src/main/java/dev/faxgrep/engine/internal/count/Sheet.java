package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Speckle;
import java.util.ArrayList;
import java.util.List;

/**
 * A drawing to count on. Its <em>frame</em> has square pixels, as fine as its own. Immutable.
 *
 * <p>It takes two sweeps. The quick one finds the plain copies at any size, and so the sheet's
 * scale. The thorough one keeps near that scale.
 */
public final class Sheet {
  /** A contest is decided on a window that shows its symbols at most this many pixels across. */
  private static final int FINEST = 144;

  /** Rivals are measured with this share of the usual tolerance, which would hide small parts. */
  private static final double STRICT = 0.65;

  /** The thorough sweep looks at sizes up to this many times the usual one, or as much less. */
  private static final double NEAR_SCALE = 1.4;

  /** A fit's size may be so much beyond the range, as a factor, since it is only measured. */
  private static final double SCALE_ERROR = 1.02;

  /**
   * Searches all the tiles of a sweep, on as many threads as it likes.
   *
   * @param <E> what it may throw
   */
  @FunctionalInterface
  public interface Sweeper<E extends Exception> {
    /** The fits of all tiles, in the order of the tiles. */
    List<Fit> search(Sweep sweep) throws E;
  }

  final Symbols legend;

  /** The sheet's width and height in its frame. */
  final double width;

  final double height;

  private final RunImage image;
  private final Pieces pieces;

  private final double dpi;

  /** Takes the frame to the image's pixels. */
  private final Pose toImage;

  /** A drawing on which to count a legend's symbols. */
  public Sheet(Scan scan, Symbols legend) {
    this.legend = legend;
    image = Speckle.remove(scan.image());
    pieces = new Pieces(image);
    dpi = Math.max(scan.resolution().x(), scan.resolution().y());
    toImage = squared(scan.resolution());
    width = image.width() / toImage.xu();
    height = image.height() / toImage.yv();
  }

  /** The places that have a name or may have, from the top down. */
  public <E extends Exception> List<Reading> read(Sweeper<E> sweeper) throws E {
    Freedom freedom = legend.freedom;
    List<Fit> fits =
        new ArrayList<>(
            sweeper.search(new Sweep(this, freedom.leastScale(), freedom.mostScale(), false)));
    double usual = new Contest(this, fits).usualScale;
    double least = Math.max(freedom.leastScale(), usual / NEAR_SCALE);
    double most = Math.min(freedom.mostScale(), usual * NEAR_SCALE);
    fits.addAll(sweeper.search(new Sweep(this, least, most, true)));
    return new Contest(this, fits).decide();
  }

  /** From square pixels, as fine as those of a scan, to the scan's own. */
  static Pose squared(Resolution resolution) {
    double dpi = Math.max(resolution.x(), resolution.y());
    return new Pose(resolution.x() / dpi, 0, 0, resolution.y() / dpi, 0, 0);
  }

  /** The pixels of the frame that one of a symbol's covers, at the same size on paper. */
  double unit(Symbol symbol) {
    return dpi / symbol.dpi(dpi);
  }

  /** The window on a box of pixels that are each so many of the frame's wide. */
  Window window(Box box, int pitch) {
    Pose toSheet = Pose.of(pitch, 0, (double) box.x() * pitch, (double) box.y() * pitch);
    return new Window(
        new Edges(image, toSheet.then(toImage), box.width(), box.height()), toSheet, pieces);
  }

  boolean allows(Fit fit) {
    return scale(fit) * SCALE_ERROR >= legend.freedom.leastScale()
        && scale(fit) / SCALE_ERROR <= legend.freedom.mostScale();
  }

  /** The size of a fit in the frame. */
  double size(Fit fit) {
    return legend.symbol(fit.symbol()).size * fit.pose().scale();
  }

  /** The size of a fit on paper, over that of its symbol. */
  double scale(Fit fit) {
    return fit.pose().scale() / unit(legend.symbol(fit.symbol()));
  }

  /** The box around a fit's body, with a margin, in the image's pixels. */
  Box box(Fit fit) {
    Symbol symbol = legend.symbol(fit.symbol());
    Pose pose = fit.pose().then(toImage);
    Hull hull = new Hull();
    for (Outline.Point point : symbol.outline(symbol.size).points) {
      if (symbol.outside(point.u(), point.v()) < symbol.size / 24) {
        int x = Math.max(0, Math.min((int) pose.mapX(point.u(), point.v()), image.width() - 1));
        int y = Math.max(0, Math.min((int) pose.mapY(point.u(), point.v()), image.height() - 1));
        hull.add(x, x + 1, y);
      }
    }
    return hull.bounds().grow(2 + (int) (size(fit) / 40), image.bounds());
  }

  /** Fits some rivals again on one window, as fine as the sheet or as the largest of them needs. */
  List<Fit> refit(List<Fit> rivals) {
    Fit first = rivals.get(0);
    double reach = 0;
    for (Fit fit : rivals) {
      double apart =
          Math.hypot(fit.pose().x() - first.pose().x(), fit.pose().y() - first.pose().y());
      reach = Math.max(reach, apart + legend.symbol(fit.symbol()).reach(fit.pose()));
    }
    int pitch = 1 + (int) (size(first) / FINEST);
    int side = 2 * ((int) reach / pitch + 4 * Edges.BORDER);
    int left = (int) first.pose().x() / pitch - side / 2;
    int top = (int) first.pose().y() / pitch - side / 2;
    Window window = window(new Box(left, top, side, side), pitch);
    List<Fit> fits = new ArrayList<>();
    for (Fit fit : rivals) {
      Symbol symbol = legend.symbol(fit.symbol());
      window.fit(symbol, fit.pose().then(window.toSheet.inverse()), 0);
      fits.add(window.measure(fit.symbol(), symbol, STRICT));
    }
    return fits;
  }
}

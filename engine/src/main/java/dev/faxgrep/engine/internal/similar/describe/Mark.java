package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.Optional;

/** What a query shows, without its margins. Immutable. */
public final class Mark {
  /** A mark must be this many pixels long, and on known paper this many dots. */
  private static final int SHORTEST = 12;

  private final RunImage image;
  private final boolean guessed;
  private final Pose toPixels;
  private final Pose toDots;

  /** The size in dots. */
  public final double width;

  public final double height;

  /**
   * Cuts the mark from a query.
   *
   * @throws IllegalArgumentException if the query is blank, or too small to describe
   */
  public Mark(Scan query) {
    if (query.image().edgeCount() == 0) {
      throw new IllegalArgumentException(
          "the query is blank; cut a region that has the mark in it");
    }
    Pose pixels = Pose.toPixels(query.resolution());
    image = Margins.trim(query).image();
    guessed = query.resolution().guessed();
    width = image.width() / pixels.xu();
    height = image.height() / pixels.yv();
    toPixels = Pose.of(1, 0, width / 2, height / 2).then(pixels);
    toDots = new Pose(1 / pixels.xu(), 0, 0, 1 / pixels.yv(), -width / 2, -height / 2);
    if (Math.max(image.width(), image.height()) < SHORTEST
        || (!guessed && Math.max(width, height) < SHORTEST)) {
      throw new IllegalArgumentException(
          ("the query's ink, %sx%s pixels, is too small to describe; give a mark at least 3 mm"
                  + " and %s pixels long, or search for it exactly")
              .formatted(image.width(), image.height(), SHORTEST));
    }
  }

  /** Whether the mark's size on paper is only a guess. */
  public boolean isSizeGuessed() {
    return guessed;
  }

  /** The dots across one of the query's pixels. */
  public double pixel() {
    return toDots.xu();
  }

  /**
   * Describes the mark, in the middle of a grid of cells.
   *
   * @param pose takes dots from the grid's centre to the mark's dots
   * @param pitch the dots across a pixel
   * @param side the pixels across a cell
   */
  public Cells cells(Pose pose, double pitch, int columns, int rows, int side) {
    Pose centred = Pose.centred(pitch, columns * side, rows * side);
    return new Cells(image, centred.then(pose).then(toPixels), columns, rows, side);
  }

  /** The upright box around the mark's ink when it lies on a page, unless it is off the page. */
  public Optional<Box> box(Pose pose, Resolution resolution, Box page) {
    Pose onPage = toDots.then(pose).then(Pose.toPixels(resolution));
    double left = page.right();
    double top = page.bottom();
    double right = 0;
    double bottom = 0;
    for (int row = 0; row < image.height(); row++) {
      for (int corner = 0; corner < 4 && image.rowStart(row) < image.rowEnd(row); corner++) {
        int u = image.edge(corner < 2 ? image.rowStart(row) : image.rowEnd(row) - 1);
        int v = row + (corner & 1);
        left = Math.min(left, onPage.mapX(u, v));
        right = Math.max(right, onPage.mapX(u, v));
        top = Math.min(top, onPage.mapY(u, v));
        bottom = Math.max(bottom, onPage.mapY(u, v));
      }
    }
    int x = (int) Math.max(Math.round(left), 0);
    int y = (int) Math.max(Math.round(top), 0);
    int columns = (int) Math.min(Math.round(right), page.right()) - x;
    int rows = (int) Math.min(Math.round(bottom), page.bottom()) - y;
    return columns > 0 && rows > 0 ? Optional.of(new Box(x, y, columns, rows)) : Optional.empty();
  }

  /** How far apart two poses put the mark's centre, in its widths or heights as the first lies. */
  public double separation(Pose first, Pose second) {
    double across = second.x() - first.x();
    double down = second.y() - first.y();
    double area = Math.abs(first.xu() * first.yv() - first.xv() * first.yu());
    double u = Math.abs(across * first.yv() - down * first.xv()) / Math.max(width, SHORTEST);
    double v = Math.abs(down * first.xu() - across * first.yu()) / Math.max(height, SHORTEST);
    return Math.max(u, v) / area;
  }
}

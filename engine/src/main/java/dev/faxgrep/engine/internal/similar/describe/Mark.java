package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.Optional;

/**
 * What a query shows, without its surroundings and margins. Immutable.
 *
 * <p>Artwork and photographs are far larger than the mark is on paper. Such a query is shrunk to
 * the size of most marks, and its size is taken for a guess, so that every size is searched for.
 */
public final class Mark {
  /** A mark must be this many pixels long, and on known paper this many dots. */
  private static final int SHORTEST = 12;

  /** The length in dots of most marks: a seventh to seven times it is all that fits a letter. */
  private static final double USUAL_LENGTH = 140;

  /** A query is shrunk no more than this, so that its own size is still searched for. */
  private static final double MOST_SHRINKING = 5.5;

  /** A query over this many square dots, 6 by 6 cm, may be an enlargement. */
  private static final double LARGE_AREA = 55_000;

  /** So may one that is longer than usual, with strokes of more dots than a pen draws. */
  private static final double PEN = 4;

  /** A mark is levelled if that shrinks the box around it to this share. */
  private static final double WORTH_LEVELLING = 0.88;

  /** A ring or frame is looked for in this many directions from the middle. */
  private static final int DIRECTIONS = 96;

  /** It lies at least this far out, where the outline's sides are at 1. */
  private static final double FRAME_RADIUS = 0.75;

  /** And its distance is within this of the mean of the two directions beside. */
  private static final double FRAME_ROUGHNESS = 0.02;

  /** Both in this share of all directions. Corners and gaps fail, and half do in writing. */
  private static final double FRAMED = 0.78;

  /**
   * A turned rectangle around a mark.
   *
   * @param pose takes dots from its centre, along its sides, to the mark's dots
   * @param width in dots
   * @param height in dots
   */
  public record Outline(Pose pose, double width, double height) {
    /** The map from the square of (0, 0) and (1, 1) to the mark's dots. */
    public Pose square() {
      return new Pose(width, 0, 0, height, -width / 2, -height / 2).then(pose);
    }
  }

  /** Where in the query the image lies. */
  private final Box cut;

  private final RunImage image;
  private final boolean guessed;
  private final double shrinking;
  private final double stroke;
  private final Pose toPixels;
  private final Pose toDots;
  private final Outline outline;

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
    Box clear = Clutter.inside(query);
    cut = Boxes.move(Margins.inside(query.crop(clear)), clear.x(), clear.y());
    image = query.image().crop(cut);
    double across = image.width() / pixels.xu();
    double down = image.height() / pixels.yv();
    double length = Math.max(across, down);
    // A run crosses a stroke at any angle, and is about half as long again as that is thick.
    stroke = image.ink() / (image.edgeCount() / 2.0) / pixels.xu() / 1.5;
    guessed =
        query.resolution().guessed()
            || across * down > LARGE_AREA
            || (length > 2 * USUAL_LENGTH && stroke > 2 * PEN);
    shrinking = guessed ? Math.max(1, Math.min(length / USUAL_LENGTH, MOST_SHRINKING)) : 1;
    width = across / shrinking;
    height = down / shrinking;
    toPixels = Pose.of(shrinking, 0, across / 2, down / 2).then(pixels);
    toDots = toPixels.inverse();
    if (Math.max(image.width(), image.height()) < SHORTEST || (!guessed && length < SHORTEST)) {
      throw new IllegalArgumentException(
          ("the query's ink, %sx%s pixels, is too small to describe; give a mark at least 3 mm"
                  + " and %s pixels long, or search for it exactly")
              .formatted(image.width(), image.height(), SHORTEST));
    }
    outline = smallestOutline();
  }

  /** Whether the mark's size on paper is only a guess. */
  public boolean isSizeGuessed() {
    return guessed;
  }

  /** The mark's pixels, with the resolution at which they have its size. */
  public Scan scan() {
    Pose inch = Pose.toPixels(new Resolution(1, 1, false));
    return new Scan(
        image, new Resolution(toPixels.xu() / inch.xu(), toPixels.yv() / inch.yv(), guessed));
  }

  /** How the mark lies on a page that has the query's very pixels, with their corner at (x, y). */
  public Pose poseAt(int x, int y, Resolution page) {
    return toPixels.then(Pose.of(1, 0, x + cut.x(), y + cut.y())).then(Pose.toPixels(page).undo());
  }

  /** The size of the mark in a pose, over the size that the query claims. */
  public double scale(Pose pose) {
    return pose.scale() / shrinking;
  }

  /** The area in square dots that the mark would have if a pen had drawn it, at most as it is. */
  public double drawnArea() {
    double enlargement = Math.max(1, stroke / PEN) / shrinking;
    return width * height / (enlargement * enlargement);
  }

  /**
   * The smallest rectangle around the ink, so that a slanting line of print lies level in it.
   * Upright, unless turning it gains much.
   */
  public Outline outline() {
    return outline;
  }

  private Outline smallestOutline() {
    Outline best = new Outline(Pose.of(1, 0, 0, 0), width, height);
    double least = WORTH_LEVELLING * width * height;
    for (int degrees = -45; degrees < 45; degrees++) {
      Outline turned = outline(degrees);
      if (turned.width * turned.height < least) {
        least = turned.width * turned.height;
        best = turned;
      }
    }
    return best;
  }

  /** The rectangle around the ink whose sides are turned clockwise by an angle. */
  public Outline outline(double degrees) {
    Extent ink = extent(toDots.then(Pose.of(1, -degrees, 0, 0)));
    double across = ink.right - ink.left;
    double down = ink.bottom - ink.top;
    Pose centre = Pose.of(1, 0, ink.left + across / 2, ink.top + down / 2);
    return new Outline(centre.then(Pose.of(1, degrees, 0, 0)), across, down);
  }

  /** Its {@linkplain MarkVectors vector}, as seen in an outline. */
  public byte[] vector(Outline around) {
    return MarkVectors.of(image, around.square().then(toPixels));
  }

  /** Whether a ring or a frame runs around the mark: its outermost ink lies on a smooth curve. */
  public boolean isFramed() {
    Pose toSquare =
        toDots
            .then(outline.pose.inverse())
            .then(new Pose(2 / outline.width, 0, 0, 2 / outline.height, 0, 0));
    double[] radii = new double[DIRECTIONS];
    int step = 1 + Math.min(image.width(), image.height()) / (2 * DIRECTIONS);
    for (int y = 0; y < image.height(); y += step) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        for (int x = image.edge(i); x < image.edge(i + 1); x += step) {
          double u = toSquare.mapX(x, y);
          double v = toSquare.mapY(x, y);
          double radius = Math.sqrt(u * u + v * v);
          if (radius >= FRAME_RADIUS) {
            int direction = (int) ((Math.atan2(v, u) / Math.PI + 1) * DIRECTIONS / 2) % DIRECTIONS;
            radii[direction] = Math.max(radii[direction], radius);
          }
        }
      }
    }
    int smooth = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
      double beside = (radii[(i + 1) % DIRECTIONS] + radii[(i + DIRECTIONS - 1) % DIRECTIONS]) / 2;
      smooth += radii[i] > 0 && Math.abs(radii[i] - beside) < FRAME_ROUGHNESS ? 1 : 0;
    }
    return smooth >= FRAMED * DIRECTIONS;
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
    Extent ink = extent(toDots.then(pose).then(Pose.toPixels(resolution)));
    int x = (int) Math.max(Math.round(ink.left), 0);
    int y = (int) Math.max(Math.round(ink.top), 0);
    long columns = Math.min(Math.round(ink.right), page.right()) - x;
    long rows = Math.min(Math.round(ink.bottom), page.bottom()) - y;
    return columns > 0 && rows > 0
        ? Optional.of(new Box(x, y, (int) columns, (int) rows))
        : Optional.empty();
  }

  private record Extent(double left, double top, double right, double bottom) {}

  /** How far the ink reaches under a map of its pixels. The ends of its rows tell. */
  private Extent extent(Pose map) {
    double left = Double.POSITIVE_INFINITY;
    double top = Double.POSITIVE_INFINITY;
    double right = Double.NEGATIVE_INFINITY;
    double bottom = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < image.height(); row++) {
      for (int end = 0; end < 2 && image.rowStart(row) < image.rowEnd(row); end++) {
        int u = image.edge(end == 0 ? image.rowStart(row) : image.rowEnd(row) - 1);
        double x = map.mapX(u, row + 0.5);
        double y = map.mapY(u, row + 0.5);
        left = Math.min(left, x);
        right = Math.max(right, x);
        top = Math.min(top, y);
        bottom = Math.max(bottom, y);
      }
    }
    double across = Math.abs(map.xv()) / 2;
    double down = Math.abs(map.yv()) / 2;
    return new Extent(left - across, top - down, right + across, bottom + down);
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

package dev.faxgrep.app.web.pages;

import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.ScaledPicture;

/**
 * The size that a client wants a picture in.
 *
 * @param width the most columns
 * @param height the most rows
 * @param fit what to do about a region of another shape
 */
@SuppressWarnings("deprecation") // These types are deprecated for other programs alone.
public record Frame(int width, int height, Fit fit) {

  /** In pixels: room for a large screen, at 4 MB for each colour. */
  static final int LONGEST_SIDE = 2048;

  private static final int USUAL_SIDE = 1024;

  /** How a region goes into a frame. */
  enum Fit {
    /** As large as fits, in the shape that it has on paper. */
    INSIDE,
    /** Stretched to the frame, as a tile is. */
    FILL
  }

  public static Frame of(Parameters parameters) {
    return new Frame(
        parameters.number("width", 1, LONGEST_SIDE).orElse(USUAL_SIDE),
        parameters.number("height", 1, LONGEST_SIDE).orElse(USUAL_SIDE),
        parameters.choice("fit", Fit.INSIDE));
  }

  /** The frame that a region fills. */
  public Frame around(Box region, Resolution resolution) {
    if (fit == Fit.FILL) {
      return this;
    }
    double across = region.width() / resolution.x();
    double down = region.height() / resolution.y();
    double dpi = Math.min(width / across, height / down);
    return new Frame(
        (int) Math.max(1, Math.round(across * dpi)),
        (int) Math.max(1, Math.round(down * dpi)),
        Fit.FILL);
  }

  /** A white picture of a region, in this size. */
  public ScaledPicture blank(Box region) {
    return new ScaledPicture(region, width, height);
  }

  /** A picture of a whole scan, in the frame that it fills. */
  public ScaledPicture draw(Scan scan) {
    Box bounds = scan.image().bounds();
    return around(bounds, scan.resolution()).blank(bounds).add(scan.image(), 0, 0);
  }
}

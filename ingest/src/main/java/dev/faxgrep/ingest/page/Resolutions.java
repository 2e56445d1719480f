package dev.faxgrep.ingest.page;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;

/** Judges the resolution that a file states, and guesses one where that is not to be believed. */
public final class Resolutions {
  private static final int FAX_WIDTH = 1728;

  /** In dpi: that of a fine fax, and of most office scans. */
  private static final double USUAL = 200;

  private static final double[] SCANNER_SETTINGS = {100, 150, 200, 240, 300, 400, 600};

  /** Between A4 and US Letter, in inches. */
  private static final double PAPER_WIDTH = 8.4;

  private Resolutions() {}

  /** An image with the dots per inch that its file states, which are 0 if it states none. */
  public static Scan judge(RunImage image, double x, double y) {
    if (isCredible(x, y, image)) {
      return new Scan(image, new Resolution(tidy(x), tidy(y), false));
    }
    // The figures may still give the shape of a pixel.
    double tall = x / y >= 0.25 && x / y <= 4 ? x / y : 1;
    double dpi = guess(image.width(), image.height() * tall);
    return new Scan(image, new Resolution(dpi, dpi / tall, true));
  }

  /** As {@link #judge}, for fax data: a page of a fax machine's width has its resolution. */
  public static Scan judgeFax(RunImage image, double x, double y) {
    if (isCredible(x, y, image) || image.width() != FAX_WIDTH) {
      return judge(image, x, y);
    }
    // A sheet has some 1,100 rows at standard resolution, 2,200 at fine and 4,400 at superfine.
    int rows = image.height();
    int down = rows >= 900 && rows < 1500 ? 98 : rows < 3600 ? 196 : 391;
    return new Scan(image, new Resolution(204, down, true));
  }

  private static boolean isCredible(double x, double y, RunImage image) {
    if (!(Math.min(x, y) >= 50 && Math.max(x, y) <= 4800 && x / y <= 4.5 && y / x <= 4.5)) {
      return false;
    }
    // Programs write 72 or 96 when they do not know: believe it only of a sheet of office paper.
    boolean screen = Math.abs(x - y) < 1 && (Math.round(x) == 72 || Math.round(x) == 96);
    double shorter = Math.min(image.width(), image.height()) / x;
    double longer = Math.max(image.width(), image.height()) / x;
    return !screen || (shorter >= 8 && shorter <= 8.8 && longer >= 10.5 && longer <= 14.5);
  }

  /** Takes what is shaped like a sheet for office paper, and anything small for a crop. */
  private static double guess(double width, double height) {
    double shorter = Math.min(width, height);
    double shape = Math.max(width, height) / shorter;
    boolean sheet = shorter >= 750 && shape >= 1.2 && shape <= 1.7;
    double dpi = sheet ? shorter / PAPER_WIDTH : Math.max(shorter / PAPER_WIDTH, USUAL);
    double nearest = USUAL;
    for (double setting : SCANNER_SETTINGS) {
      if (Math.abs(Math.log(setting / dpi)) < Math.abs(Math.log(nearest / dpi))) {
        nearest = setting;
      }
    }
    return nearest;
  }

  /** Undoes the rounding of a figure that was stored in metric units or points. */
  private static double tidy(double dpi) {
    return Math.abs(dpi - Math.rint(dpi)) < 0.06 ? Math.rint(dpi) : dpi;
  }
}

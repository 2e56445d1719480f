package dev.faxgrep.ingest.page;

import dev.faxgrep.engine.Scan;

/** The eight ways to store an upright page, numbered as TIFF 6 and Exif number them. */
public final class Orientation {
  private Orientation() {}

  /** Turns and flips a stored scan to how it is shown. Any unknown number means upright. */
  public static Scan upright(Scan stored, long orientation) {
    return switch ((int) orientation) {
      case 2 -> mirror(stored);
      case 3 -> stored.rotate(2);
      case 4 -> mirror(stored.rotate(2));
      case 5 -> new Scan(stored.image().transpose(), stored.resolution().transpose());
      case 6 -> stored.rotate(1);
      case 7 -> mirror(stored.rotate(3));
      case 8 -> stored.rotate(3);
      default -> stored;
    };
  }

  private static Scan mirror(Scan scan) {
    return new Scan(scan.image().mirror(), scan.resolution());
  }
}

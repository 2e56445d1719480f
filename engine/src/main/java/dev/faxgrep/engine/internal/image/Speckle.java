package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.RunImage;

/** Lone pixels, black or white, that touch no other of their colour. */
public final class Speckle {
  private Speckle() {}

  /** The image without them. */
  public static RunImage remove(RunImage image) {
    RunImage.Builder clean = RunImage.builder(image.width(), image.height(), image.edgeCount());
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y), end = image.rowEnd(y); i < end; i += 2) {
        if (!isSpeck(image, y, i)) {
          boolean bridged = i + 2 < end && isSpeck(image, y, i + 1);
          clean.addRun(image.edge(i), image.edge(bridged ? i + 2 : i + 1));
        }
      }
      clean.endRow();
    }
    return clean.build();
  }

  /** Whether the run from an edge on is such a pixel. */
  static boolean isSpeck(RunImage image, int y, int edge) {
    int x = image.edge(edge);
    return image.edge(edge + 1) == x + 1
        && surrounds(image, x, y - 1, edge & 1)
        && surrounds(image, x, y + 1, edge & 1);
  }

  /** Whether a row has one colour, 1 for black, at a column and on either side of it. */
  private static boolean surrounds(RunImage image, int x, int y, int colour) {
    if (y < 0 || y >= image.height()) {
      return colour == 0;
    }
    int next = image.edgeAfter(x - 1, y);
    return (next & 1) == colour && (next == image.rowEnd(y) || image.edge(next) > x + 1);
  }
}

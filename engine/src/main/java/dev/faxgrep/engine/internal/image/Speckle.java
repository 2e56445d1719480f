package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.RunImage;

/** Lone pixels, black or white, that touch no other of their colour. */
public final class Speckle {
  /**
   * The most pixels from one dot of a dither to the next. The strokes of print lie further apart.
   */
  private static final int DITHER_PITCH = 4;

  private Speckle() {}

  /** The image without them. */
  public static RunImage remove(RunImage image) {
    int[] rowStarts = new int[image.height() + 1];
    int[] edges = new int[image.edgeCount()];
    int count = 0;
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y), end = image.rowEnd(y); i < end; i++) {
        if (i + 1 < end && isSpeck(image, y, i)) {
          i++;
        } else {
          edges[count++] = image.edge(i);
        }
      }
      rowStarts[y + 1] = count;
    }
    return RunArrays.image(image.width(), rowStarts, edges);
  }

  /** Whether most of an image's runs are dots that lie close together, as in a dithered grey. */
  public static boolean isDithered(RunImage image) {
    int dots = 0;
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i + 2 < image.rowEnd(y); i += 2) {
        dots += image.edge(i + 2) - image.edge(i) <= DITHER_PITCH ? 1 : 0;
      }
    }
    return 2 * dots > image.edgeCount() / 2;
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

package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.RunImage;

/** Lone pixels, black or white, that touch no other of their colour. */
public final class Speckle {
  private Speckle() {}

  /** The image without them. */
  public static RunImage remove(RunImage image) {
    RunImage.Builder clean = RunImage.builder(image.width(), image.height(), image.edgeCount());
    int[] row = new int[0];
    for (int y = 0; y < image.height(); y++) {
      int end = image.rowEnd(y);
      if (row.length < end - image.rowStart(y)) {
        row = new int[2 * (end - image.rowStart(y))];
      }
      int count = 0;
      for (int i = image.rowStart(y); i < end; i++) {
        if (i + 1 < end && isSpeck(image, y, i)) {
          i++;
        } else {
          row[count++] = image.edge(i);
        }
      }
      clean.addRow(row, count);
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

package dev.faxgrep.ingest.raster;

import java.io.IOException;
import java.util.Arrays;

/** A grey image at another size, each pixel being the nearest of the source's. */
public final class StretchedImage implements GreyImage {
  private final GreyImage source;
  private final int height;
  private final byte[] row;
  private final int[] columns;
  private int current = -1;

  private StretchedImage(GreyImage source, int width, int height) {
    this.source = source;
    this.height = height;
    row = new byte[source.width()];
    columns = new int[width];
    Arrays.setAll(columns, x -> (int) ((long) x * row.length / width));
  }

  /** The source at this size, or the source itself if it has that size. */
  public static GreyImage of(GreyImage source, int width, int height) {
    return source.width() == width && source.height() == height
        ? source
        : new StretchedImage(source, width, height);
  }

  @Override
  public int width() {
    return columns.length;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public void readRow(int y, byte[] grey) throws IOException {
    int wanted = (int) ((long) y * source.height() / height);
    if (wanted != current) {
      source.readRow(wanted, row);
      current = wanted;
    }
    for (int x = 0; x < columns.length; x++) {
      grey[x] = row[columns[x]];
    }
  }
}

package dev.faxgrep.ingest.raster;

import dev.faxgrep.ingest.io.Limits;
import java.io.IOException;

/** An image seen through a mask on white paper, at the finer of their two resolutions. */
public final class MaskedImage implements GreyImage {
  private final Stretched image;
  private final Stretched mask;
  private final boolean whiteIsOpaque;
  private final int width;
  private final int height;

  public MaskedImage(GreyImage image, GreyImage mask, boolean whiteIsOpaque, Limits limits)
      throws IOException {
    this.whiteIsOpaque = whiteIsOpaque;
    width = Math.max(image.width(), mask.width());
    height = Math.max(image.height(), mask.height());
    limits.checkSize(width, height);
    this.image = new Stretched(image);
    this.mask = new Stretched(mask);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public void readRow(int y, byte[] grey) throws IOException {
    image.moveTo(y);
    mask.moveTo(y);
    for (int x = 0; x < width; x++) {
      grey[x] =
          (byte) GreyImage.onWhite(image.at(x), whiteIsOpaque ? mask.at(x) : 255 - mask.at(x));
    }
  }

  /** One of the two, stretched to the common size. */
  private final class Stretched {
    private final GreyImage source;
    private final byte[] row;
    private final int[] columns = new int[width];
    private int current = -1;

    Stretched(GreyImage source) {
      this.source = source;
      row = new byte[source.width()];
      for (int x = 0; x < width; x++) {
        columns[x] = (int) ((long) x * row.length / width);
      }
    }

    void moveTo(int y) throws IOException {
      int wanted = (int) ((long) y * source.height() / height);
      if (wanted != current) {
        source.readRow(wanted, row);
        current = wanted;
      }
    }

    int at(int x) {
      return row[columns[x]] & 0xff;
    }
  }
}

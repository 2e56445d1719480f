package dev.faxgrep.ingest.pdf.image;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.raster.Binariser;
import dev.faxgrep.ingest.raster.GreyImage;
import dev.faxgrep.ingest.raster.PackedRows;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The uncompressed samples of a PDF image. Rows that the data lacks are white. */
final class PdfSamples implements GreyImage {
  private final ByteSource samples;
  private final int width;
  private final int height;
  private final PdfColours colours;
  private final byte[] row;
  private final long soundRows;

  PdfSamples(ByteSource samples, int width, int height, PdfColours colours) throws IOException {
    this.samples = samples;
    this.width = width;
    this.height = height;
    this.colours = colours;
    row = new byte[colours.stride(width)];
    soundRows = samples.size() / row.length;
    if (soundRows == 0) {
      throw Refusal.damaged("an image has no pixels");
    }
  }

  @Nullable String damage() {
    return soundRows >= height
        ? null
        : "truncated: the image data ends at row " + soundRows + " of " + height;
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
    if (samples.read((long) y * row.length, row, 0, row.length) < row.length) {
      Arrays.fill(grey, (byte) 255);
      return;
    }
    for (int x = 0; x < width; x++) {
      grey[x] = (byte) colours.grey(row, x);
    }
  }

  @Override
  public Pixels toPixels(Limits limits) throws IOException {
    if (!colours.isOneBit()) {
      return Binariser.binarise(this, limits);
    }
    return PackedRows.read(samples, 0, width, height, colours.oneIsBlack(), limits);
  }
}

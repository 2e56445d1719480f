package dev.faxgrep.ingest.tiff;

import dev.faxgrep.ingest.codec.Codec;
import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.raster.Bitmap;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Has TwelveMonkeys decode a TIFF page that is not fax-coded.
 *
 * <p>The library parses every directory of a file, and decodes every strip above the rows that it
 * is asked for. So it is shown a patched file that holds only this page, and of that only the
 * strips from the wanted band on: time stays linear, and damage elsewhere does no harm.
 */
final class TiffBitmap {
  /** Sub-directories, Exif, the colour profile and GPS: never needed, and often broken. */
  private static final int[] HIDDEN_TAGS = {330, 34665, 34675, 34853};

  private static final int OLD_JPEG = 6;

  private TiffBitmap() {}

  static Pixels read(ByteSource source, TiffDirectory directory, Limits limits) throws IOException {
    Map<Long, Byte> patches = new HashMap<>();
    directory.isolate(patches, HIDDEN_TAGS);
    try (Codec codec = new Codec(FileKind.TIFF, source, limits)) {
      codec.patch(patches);
      Bitmap bitmap = codec.bitmap(0, (top, rows) -> band(codec, directory, top, rows));
      return codec.standAlone(0, bitmap);
    }
  }

  static BufferedImage band(Codec codec, TiffDirectory directory, int top, int rows)
      throws IOException {
    long width = directory.number(TiffDirectory.WIDTH, 1);
    long height = directory.number(TiffDirectory.HEIGHT, 1);
    long tileWidth = directory.number(TiffDirectory.TILE_WIDTH, width);
    long stripRows = directory.number(TiffDirectory.ROWS_PER_STRIP, height);
    long tileHeight = directory.number(TiffDirectory.TILE_HEIGHT, stripRows);
    boolean separable =
        directory.number(TiffDirectory.PLANAR_CONFIGURATION, 1) == 1
            && directory.number(TiffDirectory.COMPRESSION, 1) != OLD_JPEG;
    long skipped = separable ? top / Math.max(tileHeight, 1) : 0;

    Map<Long, Byte> patches = new HashMap<>();
    directory.isolate(patches, HIDDEN_TAGS);
    if (skipped > 0) {
      long parts = skipped * ((width + tileWidth - 1) / tileWidth);
      directory.replace(patches, TiffDirectory.HEIGHT, height - skipped * tileHeight);
      directory.dropValues(patches, TiffDirectory.STRIP_OFFSETS, parts);
      directory.dropValues(patches, TiffDirectory.STRIP_BYTE_COUNTS, parts);
      directory.dropValues(patches, TiffDirectory.TILE_OFFSETS, parts);
      directory.dropValues(patches, TiffDirectory.TILE_BYTE_COUNTS, parts);
    }
    codec.patch(patches);
    return codec.band(0, (int) (top - skipped * tileHeight), rows);
  }
}

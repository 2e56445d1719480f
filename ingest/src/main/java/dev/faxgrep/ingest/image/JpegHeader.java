package dev.faxgrep.ingest.image;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.ingest.tiff.TiffDirectory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/**
 * What the JFIF and Exif segments of a JPEG say. ImageIO refuses the metadata of many ordinary
 * files, and does not read Exif.
 *
 * @param x dots per inch across, or 0
 * @param y dots per inch down, or 0
 * @param orientation as {@link Orientation} takes it
 */
public record JpegHeader(double x, double y, long orientation) {
  private static final int START_OF_SCAN = 0xda;

  /** Reads the segments before the first scan. */
  public static JpegHeader read(ByteSource source) throws IOException {
    JpegHeader header = new JpegHeader(0, 0, 1);
    long at = 2;
    while (source.at(at) == 0xff && source.at(at + 1) != START_OF_SCAN) {
      int length = Math.max(0, word(source, at + 2));
      String name = new String(source.read(at + 4, 5), StandardCharsets.ISO_8859_1);
      int unit = source.at(at + 11);
      if (name.equals("JFIF\0") && unit > 0) {
        double scale = unit == 2 ? 2.54 : 1;
        double x = word(source, at + 12) * scale;
        header = new JpegHeader(x, word(source, at + 14) * scale, header.orientation);
      } else if (name.equals("Exif\0")) {
        header = header.withExif(new ByteSource(source.read(at + 10, length - 8)));
      }
      at += 2 + length;
    }
    return header;
  }

  private JpegHeader withExif(ByteSource exif) throws IOException {
    try {
      TiffDirectory directory = TiffDirectory.first(exif);
      return new JpegHeader(
          x > 0 ? x : directory.dotsPerInch(TiffDirectory.X_RESOLUTION),
          y > 0 ? y : directory.dotsPerInch(TiffDirectory.Y_RESOLUTION),
          directory.number(TiffDirectory.ORIENTATION, 1));
    } catch (Refusal e) {
      // Viewers show the picture of a file whose Exif is broken.
      return this;
    }
  }

  private static int word(ByteSource source, long at) throws IOException {
    return source.at(at) << 8 | source.at(at + 1);
  }
}

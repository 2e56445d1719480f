package dev.faxgrep.ingest.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.ingest.tiff.TiffDirectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds the orientation in the Exif chunk of a PNG or a WebP, which ImageIO passes over. */
public final class ExifChunk {
  /** The first directory, which has the orientation, lies at the start. */
  private static final int MOST_BYTES = 1 << 16;

  private ExifChunk() {}

  /** The orientation as {@link Orientation} takes it, which is 1 for any other kind of file. */
  public static long orientation(FileKind kind, ByteSource file) throws IOException {
    boolean png = kind == FileKind.PNG;
    // A PNG's chunk is its length, type, data and checksum; a WebP's its type, length and even
    // data.
    for (long at = png ? 8 : 12; (png || kind == FileKind.WEBP) && at + 8 <= file.size(); ) {
      byte[] head = file.read(at, 8);
      long length =
          Integer.toUnsignedLong(
              ByteBuffer.wrap(head)
                  .order(png ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                  .getInt(png ? 0 : 4));
      if (new String(head, png ? 4 : 0, 4, ISO_8859_1).equalsIgnoreCase("exif")) {
        // Some writers keep the six bytes that start the segment of a JPEG.
        int skipped = file.at(at + 8) == 'E' ? 6 : 0;
        try {
          ByteSource exif =
              new ByteSource(file.read(at + 8 + skipped, (int) Math.min(length, MOST_BYTES)));
          return TiffDirectory.first(exif).number(TiffDirectory.ORIENTATION, 1);
        } catch (Refusal broken) {
          return 1;
        }
      }
      at += 8 + length + (png ? 4 : length % 2);
    }
    return 1;
  }
}

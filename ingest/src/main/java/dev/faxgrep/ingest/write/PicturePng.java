package dev.faxgrep.ingest.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.faxgrep.engine.internal.diff.draw.Picture;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes pictures one below the other as a PNG with a palette, at 2 bits a pixel (ISO/IEC 15948).
 * ImageIO would want them all as one bitmap first.
 */
public final class PicturePng {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final byte BIT_DEPTH = 2;
  private static final byte INDEXED_COLOUR = 3;
  private static final byte PER_METRE = 1;
  private static final int NO_FILTER = 0;
  private static final int CHUNK_BYTES = 1 << 16;

  private PicturePng() {}

  /** Writes {@code count} pictures, at least one, and leaves the stream open. */
  public static void write(int count, PictureSequence pictures, OutputStream stream)
      throws IOException {
    Picture first = pictures.get(0);
    int width = first.width();
    int height = first.height();
    for (int i = 1; i < count; i++) {
      Picture picture = pictures.get(i);
      width = Math.max(width, picture.width());
      height += picture.height();
    }
    int perMetre = (int) Math.round(first.dpi() / 0.0254);
    DataOutputStream out = new DataOutputStream(stream);
    out.writeLong(SIGNATURE);
    byte[] header = new byte[13];
    ByteBuffer.wrap(header).putInt(width).putInt(height).put(BIT_DEPTH).put(INDEXED_COLOUR);
    chunk(out, "IHDR", header);
    chunk(out, "PLTE", Picture.palette());
    byte[] pixelSize = new byte[9];
    ByteBuffer.wrap(pixelSize).putInt(perMetre).putInt(perMetre).put(PER_METRE);
    chunk(out, "pHYs", pixelSize);

    ByteArrayOutputStream pending = new ByteArrayOutputStream();
    byte[] row = new byte[(width + 3) / 4];
    try (OutputStream rows = new DeflaterOutputStream(pending)) {
      for (int i = 0; i < count; i++) {
        Picture picture = i == 0 ? first : pictures.get(i);
        for (int y = 0; y < picture.height(); y++) {
          picture.paint(y, row);
          rows.write(NO_FILTER);
          rows.write(row);
          if (pending.size() >= CHUNK_BYTES) {
            chunk(out, "IDAT", pending.toByteArray());
            pending.reset();
          }
        }
      }
    }
    chunk(out, "IDAT", pending.toByteArray());
    chunk(out, "IEND", new byte[0]);
    out.flush();
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    CRC32 crc = new CRC32();
    crc.update(type.getBytes(US_ASCII));
    crc.update(data);
    out.writeInt(data.length);
    out.writeBytes(type);
    out.write(data);
    out.writeInt((int) crc.getValue());
  }
}

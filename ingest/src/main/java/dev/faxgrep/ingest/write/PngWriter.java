package dev.faxgrep.ingest.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.raster.PackedRows;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a PNG (ISO/IEC 15948) a row at a time. ImageIO would want the whole picture as one bitmap
 * first, which a large drawing does not leave room for.
 */
public final class PngWriter {
  /** The source of a picture's pixels. */
  @FunctionalInterface
  public interface Rows {
    /** Fills all of {@code row}, the first pixel in the top bits. It is asked from the top down. */
    void paint(int y, byte[] row) throws IOException;
  }

  private static final long SIGNATURE = 0x89504E470D0A1A0AL;

  // The colour types of section 11.2.2.
  private static final byte GREYSCALE = 0;
  private static final byte TRUECOLOUR = 2;
  private static final byte INDEXED_COLOUR = 3;

  private static final byte PER_METRE = 1;
  private static final double METRES_PER_INCH = 0.0254;
  private static final int NO_FILTER = 0;
  private static final int CHUNK_BYTES = 1 << 16;

  /** The text chunk that marks a picture as faxgrep's drawing (11.3.4). A scan does not get it. */
  private static final String MARK = "Software\0faxgrep";

  /** Where the type of the chunk after the header lies. */
  private static final int SECOND_CHUNK = 37;

  private final byte colourType;
  private final int bitDepth;
  private final byte[] palette;
  private @Nullable Resolution resolution;

  private PngWriter(byte colourType, int bitDepth, byte[] palette) {
    this.colourType = colourType;
    this.bitDepth = bitDepth;
    this.palette = palette;
  }

  /** For pixels of 1, 2, 4 or 8 bits, from 0 for black up to white. */
  public static PngWriter grey(int bits) {
    return new PngWriter(GREYSCALE, bits, new byte[0]);
  }

  /** For pixels of three bytes: red, green and blue. */
  public static PngWriter rgb() {
    return new PngWriter(TRUECOLOUR, 8, new byte[0]);
  }

  /** For pixels of 2 bits, which pick from the red, green and blue bytes of four colours. */
  public static PngWriter fourColours(byte[] palette) {
    return new PngWriter(INDEXED_COLOUR, 2, palette.clone());
  }

  /** Whether a PNG is a picture that faxgrep drew. */
  public static boolean drew(ByteSource png) throws IOException {
    String chunk = "tEXt" + MARK;
    return new String(png.read(SECOND_CHUNK, chunk.length()), US_ASCII).equals(chunk);
  }

  /** Has the file state a resolution, unless that is a guess. */
  public PngWriter at(Resolution stated) {
    resolution = stated.guessed() ? null : stated;
    return this;
  }

  /** Writes a scan at one bit a pixel. */
  static void write(Scan scan, OutputStream out) throws IOException {
    RunImage image = scan.image();
    Rows rows =
        (y, row) -> {
          Arrays.fill(row, (byte) 0);
          PackedRows.pack(image, y, row, 0);
          for (int i = 0; i < row.length; i++) {
            row[i] = (byte) ~row[i];
          }
        };
    grey(1).at(scan.resolution()).write(image.width(), image.height(), rows, out);
  }

  /** Writes a picture, and leaves the stream open. */
  public void write(int width, int height, Rows rows, OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    writeHeader(width, height, out);
    int bitsPerPixel = colourType == TRUECOLOUR ? 3 * bitDepth : bitDepth;
    byte[] row = new byte[(width * bitsPerPixel + 7) / 8];
    ByteArrayOutputStream pending = new ByteArrayOutputStream();
    try (OutputStream deflated = new DeflaterOutputStream(pending)) {
      for (int y = 0; y < height; y++) {
        rows.paint(y, row);
        deflated.write(NO_FILTER);
        deflated.write(row);
        if (pending.size() >= CHUNK_BYTES) {
          chunk(out, "IDAT", pending.toByteArray());
          pending.reset();
        }
      }
    }
    chunk(out, "IDAT", pending.toByteArray());
    chunk(out, "IEND", new byte[0]);
    out.flush();
  }

  private void writeHeader(int width, int height, DataOutputStream out) throws IOException {
    out.writeLong(SIGNATURE);
    byte[] header = new byte[13];
    ByteBuffer.wrap(header).putInt(width).putInt(height).put((byte) bitDepth).put(colourType);
    chunk(out, "IHDR", header);
    if (bitDepth > 1) {
      chunk(out, "tEXt", MARK.getBytes(US_ASCII));
    }
    if (colourType == INDEXED_COLOUR) {
      chunk(out, "PLTE", palette);
    }
    if (resolution != null) {
      byte[] pixelSize = new byte[9];
      ByteBuffer.wrap(pixelSize)
          .putInt((int) Math.round(resolution.x() / METRES_PER_INCH))
          .putInt((int) Math.round(resolution.y() / METRES_PER_INCH))
          .put(PER_METRE);
      chunk(out, "pHYs", pixelSize);
    }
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

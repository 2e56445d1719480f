package dev.faxgrep.ingest.raster;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Pixels;
import java.io.IOException;
import java.util.Arrays;

/** Converts between runs and rows of one bit a pixel, the leftmost in a byte's highest bit. */
public final class PackedRows {
  private PackedRows() {}

  /** The number of bytes in a row. */
  public static int stride(int width) {
    return (width + 7) / 8;
  }

  /** Reads the rows that follow one another from {@code start}. What is missing is white. */
  public static Pixels read(
      ByteSource source, long start, int width, int height, boolean oneIsBlack, Limits limits)
      throws IOException {
    RunImage.Builder image = RunImage.builder(width, height, 1 << 10);
    byte[] row = new byte[stride(width)];
    for (int y = 0; y < height; y++) {
      int count = source.read(start + (long) y * row.length, row, 0, row.length);
      Arrays.fill(row, count, row.length, (byte) (oneIsBlack ? 0 : -1));
      unpack(row, width, oneIsBlack, image);
      limits.checkEdges(image.edgeCount());
    }
    return new Pixels(image.build(), Origin.BILEVEL, null);
  }

  /** Adds a row to an image, and closes it. */
  static void unpack(byte[] bits, int width, boolean oneIsBlack, RunImage.Builder out) {
    int flip = oneIsBlack ? 0 : 0xff;
    int colour = 0;
    int start = 0;
    for (int i = 0; i < stride(width); i++) {
      int pixels = (bits[i] ^ flip) & 0xff;
      int changes = pixels ^ (pixels >> 1 | colour << 7);
      while (changes != 0) {
        int bit = Integer.numberOfLeadingZeros(changes) - 24;
        changes ^= 0x80 >> bit;
        int x = Math.min(8 * i + bit, width);
        if (colour == 1) {
          out.addRun(start, x);
        }
        start = x;
        colour ^= 1;
      }
    }
    if (colour == 1) {
      out.addRun(start, width);
    }
    out.endRow();
  }

  /** Writes row {@code y} at {@code offset}, with 1 for black and zeros as padding. */
  public static void pack(RunImage image, int y, byte[] bits, int offset) {
    Arrays.fill(bits, offset, offset + stride(image.width()), (byte) 0);
    for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
      int end = image.edge(i + 1);
      for (int x = image.edge(i); x < end; x = (x | 7) + 1) {
        int beyond = 0xff >> Math.min(end - (x & ~7), 8);
        bits[offset + (x >> 3)] |= (byte) ((0xff >> (x & 7)) & ~beyond);
      }
    }
  }
}

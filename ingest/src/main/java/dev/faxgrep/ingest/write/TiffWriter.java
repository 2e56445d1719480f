package dev.faxgrep.ingest.write;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.fax.FaxEncoder;
import dev.faxgrep.ingest.tiff.TiffDirectory;
import dev.faxgrep.ingest.tiff.TiffReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Writes Group 4 TIFF front to back: for each page its directory, its resolution and one strip. */
final class TiffWriter {
  private static final byte[] HEADER = {'I', 'I', 42, 0, 8, 0, 0, 0};
  private static final int DENOMINATOR = 1000;

  private TiffWriter() {}

  static void write(List<Scan> pages, OutputStream out) throws IOException {
    out.write(HEADER);
    int offset = HEADER.length;
    for (int i = 0; i < pages.size(); i++) {
      byte[] strip = FaxEncoder.encode(pages.get(i).image());
      byte[] directory = directory(pages.get(i), offset, strip.length, i == pages.size() - 1);
      out.write(directory);
      out.write(strip);
      // A directory starts on an even byte.
      out.write(new byte[strip.length & 1]);
      offset = Math.addExact(offset, directory.length + strip.length + (strip.length & 1));
    }
  }

  private static byte[] directory(Scan page, int offset, int stripBytes, boolean last) {
    boolean stated = !page.resolution().guessed();
    int fields = stated ? 12 : 9;
    int size = 2 + 12 * fields + 4 + 16;
    int strip = offset + size;
    ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) fields);
    put(out, TiffDirectory.WIDTH, TiffDirectory.LONG, page.image().width());
    put(out, TiffDirectory.HEIGHT, TiffDirectory.LONG, page.image().height());
    put(out, TiffDirectory.BITS_PER_SAMPLE, TiffDirectory.SHORT, 1);
    put(out, TiffDirectory.COMPRESSION, TiffDirectory.SHORT, TiffReader.GROUP_4);
    put(out, TiffDirectory.PHOTOMETRIC, TiffDirectory.SHORT, 0);
    put(out, TiffDirectory.STRIP_OFFSETS, TiffDirectory.LONG, strip);
    put(out, TiffDirectory.SAMPLES_PER_PIXEL, TiffDirectory.SHORT, 1);
    put(out, TiffDirectory.ROWS_PER_STRIP, TiffDirectory.LONG, page.image().height());
    put(out, TiffDirectory.STRIP_BYTE_COUNTS, TiffDirectory.LONG, stripBytes);
    if (stated) {
      put(out, TiffDirectory.X_RESOLUTION, TiffDirectory.RATIONAL, strip - 16);
      put(out, TiffDirectory.Y_RESOLUTION, TiffDirectory.RATIONAL, strip - 8);
      put(out, TiffDirectory.RESOLUTION_UNIT, TiffDirectory.SHORT, 2);
    }
    out.putInt(last ? 0 : strip + stripBytes + (stripBytes & 1));
    out.putInt((int) Math.round(page.resolution().x() * DENOMINATOR)).putInt(DENOMINATOR);
    out.putInt((int) Math.round(page.resolution().y() * DENOMINATOR)).putInt(DENOMINATOR);
    return out.array();
  }

  private static void put(ByteBuffer out, int tag, int type, int value) {
    out.putShort((short) tag).putShort((short) type).putInt(1).putInt(value);
  }
}

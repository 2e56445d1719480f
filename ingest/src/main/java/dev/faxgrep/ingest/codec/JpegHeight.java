package dev.faxgrep.ingest.codec;

import dev.faxgrep.ingest.io.ByteSource;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Map;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/**
 * The height of a JPEG. A sheet feeder writes the frame header before it has seen the end of the
 * sheet, so it states 0 or far too much. It may then give the truth after the first scan, in a DNL
 * segment (ITU-T T.81, B.2.5), which the decoder ignores; or its data just ends.
 */
public final class JpegHeight {
  /** The most rows that the JDK's decoder takes. */
  private static final int MOST = 65_500;

  /** A JPEG this many times as tall as it is wide has its rows counted before it is believed. */
  private static final int SUSPECT_SHAPE = 3;

  /** The side of a block of pixels. A coding unit is one or two of them high. */
  private static final int BLOCK = 8;

  /** The decoder's filling for blocks that have no data. */
  private static final int FILLING = 128;

  /** A column beyond the first two coding units of a row, where the last stray bits go. */
  private static final int PROBE_COLUMN = 40;

  private static final int END_OF_IMAGE = 0xd9;
  private static final int START_OF_SCAN = 0xda;
  private static final int NUMBER_OF_LINES = 0xdc;

  private final ByteSource source;

  /** Where the frame header's height is, or -1 if there is none. */
  private long field = -1;

  /** Where the marker after the first scan is. */
  private long afterScan;

  JpegHeight(ByteSource source) throws IOException {
    this.source = source;
    long at = 2;
    int marker = 0;
    while (source.at(at) == 0xff && marker != START_OF_SCAN) {
      marker = source.at(at + 1);
      field = marker >= 0xc0 && marker <= 0xc2 && at + 9 < source.size() ? at + 5 : field;
      at += marker == 0xff ? 1 : 2 + Math.max(0, word(at + 2));
    }
    while (at < source.size() && !(source.at(at) == 0xff && endsScan(source.at(at + 1)))) {
      at++;
    }
    afterScan = at;
  }

  /** Writes the true height into a JPEG from a PDF, which states a size for it. */
  public static void mend(byte[] jpeg, Dimension stated) throws IOException {
    JpegHeight height = new JpegHeight(new ByteSource(jpeg));
    height
        .patches(height.best(stated.width, stated.height))
        .forEach((at, value) -> jpeg[at.intValue()] = value);
  }

  /** Not a stuffed zero, a fill byte or a restart marker. */
  private static boolean endsScan(int marker) {
    return marker != 0 && marker != 0xff && (marker & 0xf8) != 0xd0;
  }

  private int word(long at) throws IOException {
    return source.at(at) << 8 | source.at(at + 1);
  }

  /** The height in the frame header. */
  private int stated() throws IOException {
    return word(field);
  }

  /**
   * The true height where there is cause to doubt the stated one, and otherwise the stated one.
   *
   * @param width the width that the PDF around the image states for it, or 0
   * @param height the same for the height
   */
  int best(int width, int height) throws IOException {
    if (field < 0) {
      return stated();
    }
    if (source.at(afterScan + 1) == NUMBER_OF_LINES && word(afterScan + 4) > 0) {
      return word(afterScan + 4);
    }
    int stated = stated();
    boolean disputed = width == word(field + 2) && height != stated;
    if (!disputed && stated > 0 && stated <= Math.min(MOST, SUSPECT_SHAPE * word(field + 2))) {
      return stated;
    }
    int counted = counted();
    // The data is in whole blocks, so a height that ends in its last ones is the more exact.
    if (disputed && (counted == 0 ? stated == 0 || stated > MOST : fits(height, counted))) {
      return height;
    }
    return counted == 0 || fits(stated, counted) ? stated : counted;
  }

  private static boolean fits(int height, int counted) {
    return height <= counted && height > counted - 2 * BLOCK;
  }

  /** The rows of a sound image whose data ends with a whole row of blocks, and otherwise 0. */
  int counted() throws IOException {
    if (field < 0
        || source.at(afterScan + 1) != END_OF_IMAGE
        || word(field + 2) <= PROBE_COLUMN + 1) {
      return 0;
    }
    int width = word(field + 2);
    ImageReader reader = Plugins.reader(FileKind.JPEG, Plugins.JDK);
    try {
      for (int rows = 2 * width; ; rows *= 2) {
        reader.setInput(new SourceImageStream(source, patches(MOST)), true, true);
        ImageReadParam param = reader.getDefaultReadParam();
        param.setSourceRegion(
            new Rectangle(PROBE_COLUMN, 0, width - PROBE_COLUMN, Math.min(rows, MOST)));
        param.setSourceSubsampling(width - 1 - PROBE_COLUMN, 1, 0, 0);
        Raster sides = reader.readRaster(0, param);
        int end = rowsWithData(sides, 0);
        if (end < sides.getHeight() - 2 * BLOCK || rows >= MOST) {
          return end == rowsWithData(sides, 1) ? end : 0;
        }
      }
    } catch (IIOException e) {
      return 0;
    } finally {
      reader.dispose();
    }
  }

  /** The rows of a column above the filling, in whole blocks. */
  private static int rowsWithData(Raster columns, int x) {
    int rows = columns.getHeight();
    while (rows > 0 && columns.getSample(x, rows - 1, 0) == FILLING) {
      rows--;
    }
    return (rows + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** The bytes that make the frame header state a height. */
  Map<Long, Byte> patches(int height) {
    return field < 0 ? Map.of() : Map.of(field, (byte) (height >> 8), field + 1, (byte) height);
  }
}

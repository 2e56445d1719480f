package dev.faxgrep.ingest.raster;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Memory;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Pixels;
import java.io.IOException;

/**
 * Makes a grey image black and white, in two passes: the first feeds a {@link ThresholdMap}, and
 * the second compares each pixel with it, and keeps the {@link PaleStrokes}. Time is linear in the
 * pixels. A large image is decoded twice rather than kept.
 */
public final class Binariser {
  private Binariser() {}

  /** Binarises a scan, on which ink may be faint. */
  public static Pixels binarise(GreyImage grey, Limits limits) throws IOException {
    return binarise(grey, 255, limits);
  }

  /** Binarises an image on which nothing lighter than the grey {@code palest} is ink. */
  public static Pixels binarise(GreyImage grey, int palest, Limits limits) throws IOException {
    try (Memory unused = Memory.reserve((long) grey.width() * grey.height())) {
      return threshold(grey, palest, limits);
    }
  }

  private static Pixels threshold(GreyImage grey, int palest, Limits limits) throws IOException {
    int width = grey.width();
    int height = grey.height();
    boolean keep = (long) width * height <= Memory.share();
    int reach = PaleStrokes.reach(width, height);
    byte[][] rows = new byte[keep ? height : 2 * reach + 1][width];
    ThresholdMap map = new ThresholdMap(width, height);
    for (int y = 0; y < height; y++) {
      byte[] row = rows[keep ? y : 0];
      grey.readRow(y, row);
      map.addRow(row);
      Watchdog.checkpoint();
    }
    map.finish();
    map.limit(palest);

    RunImage.Builder image = RunImage.builder(width, height, 1 << 12);
    int[] thresholds = new int[width];
    PaleStrokes strokes = new PaleStrokes(rows, width, height);
    int read = keep ? height : 0;
    for (int y = 0; y < height; y++) {
      for (; read < Math.min(y + reach + 1, height); read++) {
        grey.readRow(read, rows[read % rows.length]);
      }
      byte[] row = rows[y % rows.length];
      map.thresholds(y, thresholds);
      map.admit(strokes, y, row, thresholds);
      addRow(row, thresholds, image);
      limits.checkEdges(image.edgeCount());
    }
    return new Pixels(image.build(), map.isBilevel() ? Origin.BILEVEL : Origin.BINARISED, null);
  }

  private static void addRow(byte[] row, int[] thresholds, RunImage.Builder image) {
    for (int x = 0; x < row.length; x++) {
      int start = x;
      while (x < row.length && (row[x] & 0xff) < thresholds[x]) {
        x++;
      }
      if (x > start) {
        image.addRun(start, x);
      }
    }
    image.endRow();
  }
}

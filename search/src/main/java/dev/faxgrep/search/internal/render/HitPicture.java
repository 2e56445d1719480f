package dev.faxgrep.search.internal.render;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.ingest.write.PngWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;

/** Draws a hit in its surroundings, pixel for pixel, with a frame just outside it. */
public final class HitPicture {
  /** The surroundings are half the hit's size, but within these bounds, in pixels. */
  private static final int MIN_MARGIN = 60;

  private static final int MAX_MARGIN = 400;
  private static final int FRAME_PIXELS = 3;

  // The two bits of a pixel. The frame leaves the ink under it visible.
  private static final int INK = 1;
  private static final int FRAME = 2;

  private static final byte[] PALETTE =
      HexFormat.of().parseHex("ffffff" + "000000" + "e69f00" + "5a3c00");

  private final RunImage ink;
  private final Box hit;
  private final Box frame;

  private HitPicture(RunImage ink, Box hit) {
    this.ink = ink;
    this.hit = hit;
    this.frame = hit.grow(FRAME_PIXELS, ink.bounds());
  }

  /** Writes a PNG of a box on the page with an id, and leaves the stream open. */
  public static void write(PageCursor cursor, int id, Box hit, OutputStream out)
      throws IOException {
    int margin =
        Math.max(MIN_MARGIN, Math.min(MAX_MARGIN, Math.max(hit.width(), hit.height()) / 2));
    Box view = hit.grow(margin, cursor.record(id).bounds());
    RunImage ink = cursor.scan(id, view).image();
    Box inView = new Box(hit.x() - view.x(), hit.y() - view.y(), hit.width(), hit.height());
    PngWriter.fourColours(PALETTE)
        .write(view.width(), view.height(), new HitPicture(ink, inView)::paint, out);
  }

  private void paint(int y, byte[] row) {
    Arrays.fill(row, (byte) 0);
    for (int i = ink.rowStart(y); i < ink.rowEnd(y); i += 2) {
      fill(row, ink.edge(i), ink.edge(i + 1), INK);
    }
    if (y >= frame.y() && y < frame.bottom()) {
      boolean beside = y >= hit.y() && y < hit.bottom();
      fill(row, frame.x(), beside ? hit.x() : frame.right(), FRAME);
      fill(row, hit.right(), frame.right(), FRAME);
    }
  }

  private static void fill(byte[] row, int from, int to, int bits) {
    for (int x = from; x < to; x++) {
      row[x / 4] |= (byte) (bits << (6 - 2 * (x % 4)));
    }
  }
}

package dev.faxgrep.search.internal.render;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.index.read.PageCursor;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a hit in its surroundings, pixel for pixel, with a frame just outside it. */
public final class HitPicture {
  private static final int MIN_MARGIN = 60;
  private static final int MAX_MARGIN = 400;
  private static final int FRAME = 3;

  /** Two bits a pixel: 1 for ink and 2 for the frame, which leaves ink under it visible. */
  private static final int[] PALETTE = {0xffffff, 0x000000, 0xe69f00, 0x5a3c00};

  private final byte[] pixels;
  private final int stride;

  private HitPicture(BufferedImage image) {
    this.pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    this.stride = (image.getWidth() + 3) / 4;
  }

  public static void write(PageCursor cursor, int id, Box hit, OutputStream out)
      throws IOException {
    int margin =
        Math.max(MIN_MARGIN, Math.min(MAX_MARGIN, Math.max(hit.width(), hit.height()) / 2));
    Box view = hit.grow(margin, cursor.record(id).bounds());
    RunImage ink = cursor.scan(id, view).image();
    BufferedImage image =
        new BufferedImage(
            view.width(),
            view.height(),
            BufferedImage.TYPE_BYTE_BINARY,
            new IndexColorModel(
                2, PALETTE.length, PALETTE, 0, false, -1, DataBufferByte.TYPE_BYTE));
    new HitPicture(image)
        .draw(ink, new Box(hit.x() - view.x(), hit.y() - view.y(), hit.width(), hit.height()));
    try (ImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", png);
    }
  }

  private void draw(RunImage ink, Box hit) {
    for (int y = 0; y < ink.height(); y++) {
      for (int i = ink.rowStart(y); i < ink.rowEnd(y); i += 2) {
        fill(y, ink.edge(i), ink.edge(i + 1), 1);
      }
    }
    Box frame = hit.grow(FRAME, ink.bounds());
    for (int y = frame.y(); y < frame.bottom(); y++) {
      boolean beside = y >= hit.y() && y < hit.bottom();
      fill(y, frame.x(), beside ? hit.x() : frame.right(), 2);
      fill(y, hit.right(), frame.right(), 2);
    }
  }

  private void fill(int y, int from, int to, int bits) {
    for (int x = from; x < to; x++) {
      pixels[y * stride + x / 4] |= (byte) (bits << (6 - 2 * (x % 4)));
    }
  }
}

package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Resampler;
import dev.faxgrep.ingest.write.PngWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * A region of a page, drawn smoothly at another size: a thumbnail, or a tile for a viewer. It takes
 * a byte a pixel for each colour, however large the region is. For one thread at a time.
 *
 * @deprecated It serves faxgrep's own web page and gains nothing new. A program gets the picture of
 *     a place from {@link Catalogue}'s {@code writeCrop}, and pixels from its {@code read}.
 */
@Deprecated
public final class ScaledPicture {
  private static final int BLACK = 0x000000;
  private static final int FULL = 255;

  /** The opacity for each share of ink. It is more than the share, or hairlines would fade away. */
  private static final int[] OPACITY = new int[FULL + 1];

  static {
    Arrays.setAll(OPACITY, share -> (int) Math.round(255 * (1 - Math.pow(1 - share / 255.0, 1.6))));
  }

  private final Box region;
  private final int width;
  private final int height;

  /** The share of each pixel that each colour covers, the lowest colour first. */
  private final Map<Integer, byte[]> layers = new LinkedHashMap<>();

  /** A white picture of {@code width} by {@code height} pixels, which a region of a page fills. */
  public ScaledPicture(Box region, int width, int height) {
    if (width < 1 || height < 1 || (long) width * height > Integer.MAX_VALUE / 32) {
      throw new IllegalArgumentException("a picture cannot be " + width + "x" + height + " pixels");
    }
    this.region = region;
    this.width = width;
    this.height = height;
  }

  /**
   * Adds in black the ink of an image whose top left corner is at {@code left, top} on the page.
   */
  public ScaledPicture add(RunImage ink, int left, int top) {
    return add(ink, left, top, BLACK);
  }

  /** Adds ink in a colour, given as 0xRRGGBB. A new colour lies over those that came before. */
  public ScaledPicture add(RunImage ink, int left, int top, int colour) {
    byte[] shares = layers.computeIfAbsent(colour, unused -> new byte[width * height]);
    if (region.sharedArea(new Box(left, top, ink.width(), ink.height())) > 0) {
      double across = (double) region.width() / width;
      double down = (double) region.height() / height;
      Pose pose = new Pose(across, 0, 0, down, region.x() - left, region.y() - top);
      Resampler resampler = Resampler.of(ink, pose, width);
      for (int y = 0; y < height; y++) {
        resampler.add(y, FULL, shares, y * width);
      }
    }
    return this;
  }

  /** Writes a PNG, and leaves the stream open. */
  public void writePng(OutputStream out) throws IOException {
    if (layers.keySet().equals(Set.of(BLACK))) {
      PngWriter.grey(8).write(width, height, (y, row) -> paint(y, row, 1), out);
    } else {
      PngWriter.rgb().write(width, height, (y, row) -> paint(y, row, 3), out);
    }
  }

  private void paint(int y, byte[] row, int channels) {
    Arrays.fill(row, (byte) FULL);
    layers.forEach(
        (colour, shares) -> {
          for (int channel = 0; channel < channels; channel++) {
            int over = (colour >> (16 - 8 * channel)) & FULL;
            for (int x = 0, i = channel; x < width; x++, i += channels) {
              int opacity = OPACITY[shares[y * width + x] & FULL];
              row[i] = (byte) (((row[i] & FULL) * (FULL - opacity) + over * opacity) / FULL);
            }
          }
        });
  }
}

package dev.faxgrep.ingest.pdf.image;

import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.raster.GreyImage;
import dev.faxgrep.ingest.raster.StretchedImage;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Greys and their opacity at one size. As a {@link GreyImage}, it lies on white paper. */
final class MaskedImage implements GreyImage {
  /** What says how opaque a pixel is. */
  enum Opacity {
    /** Nothing: all are opaque. */
    FULL,
    /** A soft mask, which is opaque where it is white. */
    WHITE,
    /** A stencil, which is opaque where it is black. */
    BLACK,
    /** The image itself, whose colour key has made the transparent pixels pure white. */
    KEYED
  }

  private final GreyImage image;
  private final @Nullable GreyImage mask;
  private final Opacity opacity;
  private final byte[] alphas;

  /** Stretches an image, and its mask if that is another image, to a size. */
  MaskedImage(GreyImage image, @Nullable GreyImage mask, Opacity opacity, int width, int height) {
    this.image = StretchedImage.of(image, width, height);
    this.mask = mask == null ? null : StretchedImage.of(mask, width, height);
    this.opacity = opacity;
    alphas = new byte[width];
    Arrays.fill(alphas, (byte) 255);
  }

  @Override
  public int width() {
    return image.width();
  }

  @Override
  public int height() {
    return image.height();
  }

  @Override
  public void readRow(int y, byte[] grey) throws IOException {
    load(y, grey);
    for (int x = 0; x < alphas.length; x++) {
      grey[x] = (byte) GreyImage.onWhite(grey[x] & 0xff, alphas[x] & 0xff);
    }
  }

  private void load(int y, byte[] grey) throws IOException {
    Watchdog.checkpoint();
    image.readRow(y, grey);
    if (mask != null) {
      mask.readRow(y, alphas);
    }
    if (opacity == Opacity.BLACK) {
      for (int x = 0; x < alphas.length; x++) {
        alphas[x] = (byte) ~(mask == null ? grey[x] : alphas[x]);
      }
    } else if (opacity == Opacity.KEYED) {
      for (int x = 0; x < alphas.length; x++) {
        alphas[x] = (byte) (grey[x] == -1 ? 0 : -1);
      }
    }
  }

  /** A part of the image as Java draws it: in grey if that loses nothing, and else with alpha. */
  BufferedImage cut(PdfImage.Part part) throws IOException {
    Rectangle region = part.region();
    int columns = (region.width + part.stepX() - 1) / part.stepX();
    int rows = (region.height + part.stepY() - 1) / part.stepY();
    boolean asIs =
        opacity == Opacity.FULL && !part.needsAlpha() && part.stepX() == 1 && part.stepY() == 1;
    int type = asIs ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_INT_ARGB;
    BufferedImage picture = new BufferedImage(columns, rows, type);
    byte[] grey = new byte[width()];
    int[] pixels = new int[columns];
    long[] sums = new long[2 * columns];
    for (int row = 0; row < rows; row++) {
      int top = region.y + row * part.stepY();
      if (asIs) {
        load(top, grey);
        System.arraycopy(grey, region.x, grey, 0, columns);
        picture.getRaster().setDataElements(0, row, columns, 1, grey);
      } else {
        average(part, top, grey, sums, pixels);
        picture.getRaster().setDataElements(0, row, columns, 1, pixels);
      }
    }
    return picture;
  }

  /** One row of pixels, each the mean of a block whose greys are weighed by their opacity. */
  private void average(PdfImage.Part part, int top, byte[] grey, long[] sums, int[] pixels)
      throws IOException {
    Rectangle region = part.region();
    int step = part.stepX();
    int rows = Math.min(part.stepY(), region.y + region.height - top);
    Arrays.fill(sums, 0);
    for (int y = top; y < top + rows; y++) {
      load(y, grey);
      for (int x = region.x, i = 0; x < region.x + region.width; i += 2) {
        for (int end = Math.min(x + step, region.x + region.width); x < end; x++) {
          sums[i] += alphas[x] & 0xff;
          sums[i + 1] += (long) (alphas[x] & 0xff) * (grey[x] & 0xff);
        }
      }
    }
    for (int i = 0; i < pixels.length; i++) {
      long alpha = sums[2 * i];
      long count = (long) rows * Math.min(step, region.width - i * step);
      int level = alpha == 0 ? 0 : (int) (sums[2 * i + 1] / alpha);
      pixels[i] = (int) (count == 1 ? alpha : alpha / count) << 24 | 0x010101 * level;
    }
  }
}

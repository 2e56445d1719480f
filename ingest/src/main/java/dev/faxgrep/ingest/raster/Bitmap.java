package dev.faxgrep.ingest.raster;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Memory;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Pixels;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.Raster;
import java.io.IOException;

/** An image that a library decodes or draws, fetched in bands so that it need not fit in memory. */
public final class Bitmap implements GreyImage {
  /** Where the bands come from. */
  public interface Bands {
    BufferedImage fetch(int top, int rows) throws IOException;
  }

  private static final BufferedImage NONE = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);

  private final int width;
  private final int height;
  private final int bandHeight;
  private final boolean oneBit;
  private final Bands bands;
  private BufferedImage band = NONE;
  private int top = -1;
  private int[] samples = new int[0];

  /** An image whose bands are as tall as memory allows, at so many bits a pixel. */
  public Bitmap(int width, int height, int bitsPerPixel, Bands bands) {
    this.width = width;
    this.height = height;
    this.bands = bands;
    this.oneBit = bitsPerPixel == 1;
    long rows = Memory.share() * 8 / ((long) width * bitsPerPixel);
    this.bandHeight = (int) Math.max(1, Math.min(rows, height));
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public Pixels toPixels(Limits limits) throws IOException {
    if (oneBit) {
      load(0);
    }
    if (!(band.getColorModel() instanceof IndexColorModel palette
        && band.getSampleModel() instanceof MultiPixelPackedSampleModel packing
        && packing.getPixelBitStride() == 1
        && grey(palette.getRGB(0)) != grey(palette.getRGB(1)))) {
      return Binariser.binarise(this, limits);
    }
    boolean oneIsBlack = grey(palette.getRGB(1)) < grey(palette.getRGB(0));
    RunImage.Builder image = RunImage.builder(width, height, 1 << 12);
    byte[] bits = new byte[PackedRows.stride(width)];
    for (int y = 0; y < height; y++) {
      load(y);
      packRow(band.getRaster(), y - top, bits);
      PackedRows.unpack(bits, width, oneIsBlack, image);
      limits.checkEdges(image.edgeCount());
    }
    return new Pixels(image.build(), Origin.BILEVEL, null);
  }

  private static void packRow(Raster raster, int y, byte[] bits) {
    MultiPixelPackedSampleModel packing = (MultiPixelPackedSampleModel) raster.getSampleModel();
    int offset = packing.getOffset(0, y - raster.getSampleModelTranslateY());
    DataBuffer buffer = raster.getDataBuffer();
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) buffer.getElem(offset + i);
    }
  }

  private void load(int y) throws IOException {
    int wanted = y - y % bandHeight;
    if (wanted != top) {
      // Let go of the old band before the new one is made.
      band = NONE;
      band = bands.fetch(wanted, Math.min(bandHeight, height - wanted));
      top = wanted;
    }
  }

  @Override
  public void readRow(int y, byte[] grey) throws IOException {
    load(y);
    ColorModel model = band.getColorModel();
    Raster raster = band.getRaster();
    if (samples.length < width * raster.getNumBands()) {
      samples = new int[width * raster.getNumBands()];
    }
    if (model instanceof IndexColorModel palette && raster.getNumBands() == 1) {
      raster.getPixels(0, y - top, width, 1, samples);
      for (int x = 0; x < width; x++) {
        grey[x] = (byte) grey(palette.getRGB(samples[x]));
      }
    } else if (hasPlainSamples(model)) {
      raster.getPixels(0, y - top, width, 1, samples);
      convertSamples(model, raster.getNumBands(), grey);
    } else {
      band.getRGB(0, y - top, width, 1, samples, 0, width);
      for (int x = 0; x < width; x++) {
        grey[x] = (byte) grey(samples[x]);
      }
    }
  }

  /** Fills {@code argb} with a row's colours and alphas. */
  void readColours(int y, int[] argb) throws IOException {
    load(y);
    band.getRGB(0, y - top, width, 1, argb, 0, width);
  }

  /** Such samples are taken as they are: AWT's conversion is slow, and lightens every grey. */
  private static boolean hasPlainSamples(ColorModel model) {
    int space = model.getColorSpace().getType();
    int type = model.getTransferType();
    return (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB || isCmyk(model))
        && (type == DataBuffer.TYPE_BYTE
            || type == DataBuffer.TYPE_USHORT
            || (type == DataBuffer.TYPE_INT && !(model instanceof ComponentColorModel)))
        && !(model instanceof IndexColorModel)
        && !model.isAlphaPremultiplied();
  }

  private static boolean isCmyk(ColorModel model) {
    return model.getColorSpace().getType() == ColorSpace.TYPE_CMYK;
  }

  private void convertSamples(ColorModel model, int step, byte[] grey) {
    for (int c = 0; c < model.getNumComponents(); c++) {
      int most = (1 << model.getComponentSize(c)) - 1;
      for (int i = c; most != 255 && i < width * step; i += step) {
        samples[i] = samples[i] * 255 / most;
      }
    }
    int colours = model.getNumColorComponents();
    boolean alpha = model.hasAlpha();
    for (int x = 0, i = 0; x < width; x++, i += step) {
      int level =
          colours == 1 ? samples[i] : GreyImage.luma(samples[i], samples[i + 1], samples[i + 2]);
      level = colours == 4 ? (255 - level) * (255 - samples[i + 3]) / 255 : level;
      grey[x] = (byte) (alpha ? GreyImage.onWhite(level, samples[i + colours]) : level);
    }
  }

  /** How a colour with alpha looks on white paper. */
  public static int grey(int argb) {
    int level = GreyImage.luma((argb >> 16) & 0xff, (argb >> 8) & 0xff, argb & 0xff);
    return GreyImage.onWhite(level, argb >>> 24);
  }
}

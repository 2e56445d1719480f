package dev.faxgrep.ingest.pdf.image;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.codec.Codec;
import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.fax.FaxCoding;
import dev.faxgrep.ingest.fax.FaxCoding.Scheme;
import dev.faxgrep.ingest.fax.FaxDecoder;
import dev.faxgrep.ingest.fax.FaxPage;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.pdf.image.MaskedImage.Opacity;
import dev.faxgrep.ingest.raster.BilevelImage;
import dev.faxgrep.ingest.raster.GreyImage;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.jspecify.annotations.Nullable;

/**
 * An image in a PDF (PDF 32000, 8.9) with its mask. It is decoded here and not by PDFBox, so that
 * fax data goes straight to runs, a large image is read in bands, and damage is noticed.
 */
public final class PdfImage {
  /**
   * What of an image is to be drawn.
   *
   * @param size the pixels that the whole image is stretched to
   * @param region the part of those
   * @param stepX how many columns are averaged into one
   * @param stepY the same for rows
   * @param needsAlpha whether the picture must have an alpha channel, even if it is opaque
   */
  public record Part(Dimension size, Rectangle region, int stepX, int stepY, boolean needsAlpha) {}

  /** Work on an image's greys, which can be read only while it lasts. */
  private interface Work<I extends GreyImage, T> {
    T on(I greys) throws IOException;
  }

  private final PDImage image;
  private final COSDictionary dictionary;
  private final Limits limits;
  private final int width;
  private final int height;
  private final @Nullable PdfImage mask;
  private final Opacity opacity;
  private @Nullable Pixels ink;
  private @Nullable String damage;

  /** Checks the image's size, and decodes nothing yet. */
  public PdfImage(PDImage image, Limits limits) throws IOException {
    this(image, maskOf(image, limits), limits);
  }

  private PdfImage(PDImage image, @Nullable PdfImage mask, Limits limits) throws IOException {
    this.image = image;
    this.dictionary = image.getCOSObject();
    this.mask = mask;
    this.limits = limits;
    // PDFBox decodes a JPEG 2000 image to answer its own getWidth.
    width = dictionary.getInt(COSName.WIDTH, COSName.W, 0);
    height = dictionary.getInt(COSName.HEIGHT, COSName.H, 0);
    limits.checkSize(width, height);
    limits.checkSize(width(), height());
    if (mask != null) {
      // Viewers take a Mask that is no stencil for a soft mask.
      boolean soft = dictionary.getCOSStream(COSName.SMASK) != null || !mask.isStencil();
      opacity = soft ? Opacity.WHITE : Opacity.BLACK;
    } else if (image.isStencil()) {
      opacity = Opacity.BLACK;
    } else {
      opacity = dictionary.getCOSArray(COSName.MASK) == null ? Opacity.FULL : Opacity.KEYED;
    }
  }

  private static @Nullable PdfImage maskOf(PDImage image, Limits limits) throws IOException {
    if (!(image instanceof PDImageXObject object) || image.isStencil()) {
      return null;
    }
    PDImage mask = object.getSoftMask() != null ? object.getSoftMask() : object.getMask();
    return mask == null ? null : new PdfImage(mask, null, limits);
  }

  /** The stated columns of the image or its mask, whichever has more. */
  public int width() {
    return mask == null ? width : Math.max(width, mask.width);
  }

  /** The stated rows of the image or its mask, whichever has more. */
  public int height() {
    return mask == null ? height : Math.max(height, mask.height);
  }

  /** Whether its finest detail has one bit a pixel. */
  public boolean isBilevel() {
    if (mask != null && mask.width >= width && mask.isBilevel()) {
      return true;
    }
    return isStencil() || dictionary.getInt(COSName.BITS_PER_COMPONENT, COSName.BPC, 0) == 1;
  }

  /** Whether it is a shape that is painted in the current colour. */
  public boolean isStencil() {
    return image.isStencil();
  }

  /** Whether it hides all that is under it. */
  public boolean isOpaque() {
    return opacity == Opacity.FULL;
  }

  /** Whether another image is its mask. */
  public boolean hasMask() {
    return mask != null;
  }

  /** Whether it is a second use of the same image object. */
  public boolean isSameAs(PdfImage other) {
    boolean inline = !(dictionary instanceof COSStream || other.dictionary instanceof COSStream);
    return inline
        ? width == other.width && height == other.height
        : dictionary.equals(other.dictionary);
  }

  /** What was wrong with the pixels decoded so far, if anything. */
  public @Nullable String damage() {
    return damage == null && mask != null ? mask.damage : damage;
  }

  /** The image alone on white paper, in black and white. It is decoded once. */
  public Pixels ink() throws IOException {
    if (ink == null) {
      Pixels pixels =
          mask == null
              ? withGreys(greys -> greys.toPixels(limits))
              : withMask(new Dimension(width(), height()), masked -> masked.toPixels(limits));
      ink = pixels.damaged(damage());
    }
    return ink;
  }

  /** A part of the image in its greys, or of its {@link #ink} if that has been asked for. */
  public BufferedImage picture(Part part) throws IOException {
    Dimension size = part.size();
    if (ink == null) {
      return withMask(size, masked -> masked.cut(part));
    }
    GreyImage runs = new BilevelImage(ink.image(), 0, 255);
    Opacity ofInk = isOpaque() ? Opacity.FULL : Opacity.BLACK;
    return new MaskedImage(runs, null, ofInk, size.width, size.height).cut(part);
  }

  private <T> T withMask(Dimension size, Work<MaskedImage, T> work) throws IOException {
    PdfImage alpha = mask;
    return withGreys(
        greys ->
            alpha == null
                ? work.on(new MaskedImage(greys, null, opacity, size.width, size.height))
                : alpha.withGreys(
                    alphas ->
                        work.on(new MaskedImage(greys, alphas, opacity, size.width, size.height))));
  }

  private <T> T withGreys(Work<GreyImage, T> work) throws IOException {
    Dimension size = new Dimension(width, height);
    PdfImageData data = new PdfImageData(image, size);
    FileKind codec = data.codec();
    if (codec != FileKind.UNKNOWN && PdfColours.areCodecsOwn(image)) {
      try (ByteSource coded = data.readCoded();
          Codec decoder = new Codec(codec, coded, size, limits)) {
        T result = work.on(decoder.bitmap(0));
        result = decoder.shorten() ? work.on(decoder.bitmap(0)) : result;
        damage = decoder.damage();
        return result;
      }
    }
    PdfColours colours = new PdfColours(image);
    if (data.isFax()) {
      FaxPage page = decodeFax(data, colours);
      RunImage runs = page.image();
      damage = page.damage();
      runs = runs.width() > width ? runs.crop(new Box(0, 0, width, height)) : runs;
      return work.on(new BilevelImage(runs, colours.darker(), colours.lighter()));
    }
    try (ByteSource samples = data.readSamples((long) colours.stride(width) * height)) {
      PdfSamples greys = new PdfSamples(samples, width, height, colours);
      damage = greys.damage();
      return work.on(greys);
    }
  }

  private FaxPage decodeFax(PdfImageData data, PdfColours colours) throws IOException {
    COSDictionary parameters = data.lastParameters();
    int k = parameters.getInt(COSName.K, 0);
    Scheme scheme = k < 0 ? Scheme.TWO_DIMENSIONAL : k == 0 ? Scheme.ONE_DIMENSIONAL : Scheme.MIXED;
    boolean aligned = parameters.getBoolean(COSName.ENCODED_BYTE_ALIGN, false);
    int columns = parameters.getInt(COSName.COLUMNS, 1728);
    limits.checkSize(columns, height);
    boolean inverted = parameters.getBoolean(COSName.BLACK_IS_1, false) != colours.oneIsBlack();
    try (ByteSource coded = data.readCoded()) {
      byte[] bytes = coded.read(0, FaxDecoder.MAX_BYTES);
      FaxDecoder decoder = new FaxDecoder(bytes, columns, new FaxCoding(scheme, aligned, false));
      FaxPage page = new FaxPage(columns, inverted, bytes.length, limits);
      page.addBand(new FaxDecoder[] {decoder}, columns, height);
      return page;
    }
  }
}

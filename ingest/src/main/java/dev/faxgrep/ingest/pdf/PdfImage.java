package dev.faxgrep.ingest.pdf;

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
import dev.faxgrep.ingest.raster.BilevelImage;
import dev.faxgrep.ingest.raster.GreyImage;
import dev.faxgrep.ingest.raster.MaskedImage;
import java.io.IOException;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.jspecify.annotations.Nullable;

/** An image in a PDF (PDF 32000, 8.9), decoded with its masks to the ink that it leaves. */
final class PdfImage {
  /** A stencil in a lighter grey than this is paper: white on a dark ground, or a watermark. */
  private static final int PALEST_INK = 200;

  /**
   * A decoded image.
   *
   * @param pixels its ink
   * @param cover where it hides what is under it, or null for everywhere
   */
  record Layer(Pixels pixels, @Nullable RunImage cover) {}

  private final PDImage image;
  private final COSDictionary dictionary;
  private final Limits limits;
  private final int width;
  private final int height;

  PdfImage(PDImage image, Limits limits) throws IOException {
    this.image = image;
    this.dictionary = image.getCOSObject();
    this.limits = limits;
    // PDFBox decodes a JPEG 2000 image to answer its own getWidth.
    width = dictionary.getInt(COSName.WIDTH, COSName.W, 0);
    height = dictionary.getInt(COSName.HEIGHT, COSName.H, 0);
    limits.checkSize(width, height);
  }

  int width() {
    return width;
  }

  boolean isBilevel() {
    return image.isStencil() || dictionary.getInt(COSName.BITS_PER_COMPONENT, COSName.BPC, 0) == 1;
  }

  boolean isOpaque() {
    return !image.isStencil()
        && dictionary.getCOSStream(COSName.SMASK) == null
        && dictionary.getDictionaryObject(COSName.MASK) == null;
  }

  /** Decodes the image; a stencil is painted in the grey {@code paint}. */
  Layer decode(int paint) throws IOException {
    if (image instanceof PDImageXObject object && !image.isStencil()) {
      if (object.getSoftMask() != null) {
        return decodeMasked(new PdfImage(object.getSoftMask(), limits), true);
      } else if (object.getMask() != null) {
        return decodeMasked(new PdfImage(object.getMask(), limits), false);
      }
    }
    Pixels pixels = withGreys(greys -> greys.toPixels(limits));
    if (image.isStencil() && paint > PALEST_INK) {

      return new Layer(new Pixels(blank(), pixels.origin(), pixels.damage()), pixels.image());
    }
    return new Layer(pixels, isOpaque() ? null : pixels.image());
  }

  /** A soft mask is opaque where it is white, and a stencil where it would paint. */
  private Layer decodeMasked(PdfImage mask, boolean soft) throws IOException {
    Pixels pixels =
        mask.withGreys(
            alpha ->
                withGreys(greys -> new MaskedImage(greys, alpha, soft, limits).toPixels(limits)));
    if (!mask.isBilevel()) {
      return new Layer(pixels, pixels.image());
    }
    RunImage black = mask.withGreys(alpha -> alpha.toPixels(limits)).image();
    return new Layer(pixels, soft ? black.invert() : black);
  }

  private RunImage blank() {
    RunImage.Builder blank = RunImage.builder(width);
    for (int y = 0; y < height; y++) {
      blank.endRow();
    }
    return blank.build();
  }

  /** Work on an image's greys, which can be read only while it lasts. */
  private interface Work {
    Pixels on(GreyImage greys) throws IOException;
  }

  private Pixels withGreys(Work work) throws IOException {
    PdfImageData data = new PdfImageData(image);
    FileKind codec = data.codec();
    if (codec != FileKind.UNKNOWN && PdfColours.areCodecsOwn(image)) {
      try (ByteSource coded = data.readCoded();
          Codec decoder = new Codec(codec, coded, limits)) {
        return work.on(decoder.bitmap(0)).damaged(decoder.damage());
      }
    }
    PdfColours colours = new PdfColours(image);
    if (data.isFax()) {
      FaxPage page = decodeFax(data, colours);
      RunImage runs = page.image();
      runs = runs.width() > width ? runs.crop(new Box(0, 0, width, height)) : runs;
      return work.on(new BilevelImage(runs)).damaged(page.damage());
    }
    try (ByteSource samples = data.readSamples((long) colours.stride(width) * height)) {
      PdfSamples greys = new PdfSamples(samples, width, height, colours);
      return work.on(greys).damaged(greys.damage());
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

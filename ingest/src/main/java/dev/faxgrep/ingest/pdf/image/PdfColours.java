package dev.faxgrep.ingest.pdf.image;

import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.raster.GreyImage;
import java.io.IOException;
import java.util.Arrays;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.color.PDLab;
import org.apache.pdfbox.pdmodel.graphics.color.PDSpecialColorSpace;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.jspecify.annotations.Nullable;

/**
 * How the samples of a PDF image become greys: its colour space, Decode array and colour key (PDF
 * 32000, 8.9.5 and 8.9.6). Calibration and profiles are ignored, as a threshold hardly feels them.
 */
final class PdfColours {
  private final int components;
  private final int bits;
  private final boolean lab;

  /** Whether a component is an amount of ink, as in CMYK, rather than of light. */
  private final boolean inks;

  /** For each component, from a sample's highest 8 bits to its level, or with one to its grey. */
  private final int[][] levels;

  /** For each component, the least and the greatest sample that is transparent; or empty. */
  private final float[] key;

  PdfColours(PDImage image) throws IOException {
    PDColorSpace space = spaceOf(image);
    components = space.getNumberOfComponents();
    // Fax and JBIG2 images often leave the depth out.
    bits = Math.max(image.getBitsPerComponent(), 1);
    if (Integer.bitCount(bits) != 1 || bits > 16 || components < 1 || components > 32) {
      throw Refusal.damaged("an image claims " + components + " colours of " + bits + " bits");
    }
    lab = space instanceof PDLab;
    inks = components != 3 || space instanceof PDSpecialColorSpace;
    key = numbers(image.getCOSObject().getCOSArray(COSName.MASK), 2 * components);
    float[] decode = numbers(image.getDecode(), 2 * components);
    decode = decode.length == 0 ? space.getDefaultDecode(bits) : decode;
    levels = new int[components][1 << Math.min(bits, 8)];
    for (int c = 0; c < components; c++) {
      for (int sample = 0; sample < levels[c].length; sample++) {
        float share = (float) sample / (levels[c].length - 1);
        levels[c][sample] =
            level(space, decode[2 * c] + share * (decode[2 * c + 1] - decode[2 * c]));
      }
    }
  }

  /** Whether a JPEG or JPEG 2000 image looks in the PDF as it would on its own. */
  static boolean areCodecsOwn(PDImage image) throws IOException {
    COSDictionary dictionary = image.getCOSObject();
    if (dictionary.getDictionaryObject(COSName.COLORSPACE, COSName.CS) == null) {
      return true;
    }
    PDColorSpace space = image.getColorSpace();
    float[] decode = numbers(image.getDecode(), 2);
    return space.getNumberOfComponents() <= 3
        && !(space instanceof PDSpecialColorSpace || space instanceof PDLab)
        && (decode.length == 0 || decode[0] < decode[1]);
  }

  private static PDColorSpace spaceOf(PDImage image) throws IOException {
    boolean stated =
        image.getCOSObject().getDictionaryObject(COSName.COLORSPACE, COSName.CS) != null;
    return stated && !image.isStencil() ? image.getColorSpace() : PDDeviceGray.INSTANCE;
  }

  private static float[] numbers(@Nullable COSArray array, int least) {
    return array == null || array.size() < least ? new float[0] : array.toFloatArray();
  }

  private int level(PDColorSpace space, float value) throws IOException {
    if (components > 1 || !(space instanceof PDSpecialColorSpace)) {
      return toByte(lab ? value / 100 : value);
    }
    float[] rgb = space.toRGB(new float[] {value});
    return GreyImage.luma(toByte(rgb[0]), toByte(rgb[1]), toByte(rgb[2]));
  }

  private static int toByte(float share) {
    return Math.max(0, Math.min(255, Math.round(255 * share)));
  }

  /** The bytes in a row of samples. */
  int stride(int width) {
    return (width * components * bits + 7) / 8;
  }

  /** Whether a pixel is one bit that picks one of two greys, which can be told apart. */
  boolean isOneBit() {
    return components == 1 && bits == 1 && lighter() - darker() >= GreyImage.LEAST_CONTRAST;
  }

  /** Whether a sample of 1 bits is darker than one of 0 bits. */
  boolean oneIsBlack() {
    return greyOfBits(-1) < greyOfBits(0);
  }

  /** The darker of the two greys of a bilevel image. */
  int darker() {
    return Math.min(greyOfBits(-1), greyOfBits(0));
  }

  /** The lighter of the two. */
  int lighter() {
    return Math.max(greyOfBits(-1), greyOfBits(0));
  }

  private int greyOfBits(int filling) {
    byte[] pixel = new byte[stride(1)];
    Arrays.fill(pixel, (byte) filling);
    return grey(pixel, 0);
  }

  /** The grey of pixel {@code x} in a row of samples. Under a colour key, 255 is transparent. */
  int grey(byte[] row, int x) {
    int first = x * components;
    if (key.length == 0) {
      return opaqueGrey(row, first);
    }
    return isKeyedOut(row, first) ? 255 : Math.min(opaqueGrey(row, first), 254);
  }

  private int opaqueGrey(byte[] row, int first) {
    int level = levels[0][sample(row, first)];
    if (components == 1 || lab) {
      return level;
    }
    if (!inks) {
      return GreyImage.luma(
          level, levels[1][sample(row, first + 1)], levels[2][sample(row, first + 2)]);
    }
    if (components == 4) {
      int colour =
          GreyImage.luma(
              level, levels[1][sample(row, first + 1)], levels[2][sample(row, first + 2)]);
      return (255 - colour) * (255 - levels[3][sample(row, first + 3)]) / 255;
    }
    for (int c = 1; c < components; c++) {
      level = Math.max(level, levels[c][sample(row, first + c)]);
    }
    return 255 - level;
  }

  private boolean isKeyedOut(byte[] row, int first) {
    for (int c = 0; c < components; c++) {
      int sample = sample(row, first + c) * (bits == 16 ? 257 : 1);
      if (sample < key[2 * c] || sample > key[2 * c + 1]) {
        return false;
      }
    }
    return true;
  }

  private int sample(byte[] row, int index) {
    int bit = index * bits;
    int value = row[bit >> 3] & 0xff;
    return bits >= 8 ? value : (value >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
  }
}

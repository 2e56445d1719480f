package dev.faxgrep.ingest.raster;

import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Pixels;
import java.io.IOException;

/** A grey image that is read a row at a time, top to bottom, and perhaps twice. */
public interface GreyImage {
  /** Of two greys fewer than this many levels apart, neither is ink for being the darker. */
  int LEAST_CONTRAST = 32;

  int width();

  int height();

  /** Fills {@code grey} with a row, from 0 for black to 255 for white. */
  void readRow(int y, byte[] grey) throws IOException;

  /** The image in black and white. One that has only two colours may know a quicker way. */
  default Pixels toPixels(Limits limits) throws IOException {
    return Binariser.binarise(this, limits);
  }

  /** The brightness of a colour, by the weights of ITU-R BT.601. */
  static int luma(int red, int green, int blue) {
    return (77 * red + 150 * green + 29 * blue + 128) >> 8;
  }

  /** How a grey of some opacity, from 0 to 255, looks on white paper. */
  static int onWhite(int grey, int alpha) {
    return 255 - ((255 - grey) * alpha + 127) / 255;
  }
}

package dev.faxgrep.ingest.raster;

import java.io.IOException;

/**
 * Artwork that is meant for a dark ground, such as a white logo on transparency. On white paper it
 * would vanish, so what would be light on black is its ink.
 */
public final class WhiteArtwork implements GreyImage {
  /** A grey from this level on is lost on white paper. */
  private static final int LIGHT = 216;

  /** So many rows are looked at first, which is all that most images cost. */
  private static final int SAMPLE_ROWS = 64;

  /** Lettering has at least this many opaque stretches in a row. A sheet or a sticker has one. */
  private static final int STRETCHES_A_ROW = 2;

  private final Bitmap bitmap;
  private final int[] pixels;

  private WhiteArtwork(Bitmap bitmap) {
    this.bitmap = bitmap;
    pixels = new int[bitmap.width()];
  }

  /** An image that has alpha, as its negative if it is white artwork, and otherwise as it is. */
  public static GreyImage orAsIs(Bitmap bitmap) throws IOException {
    WhiteArtwork artwork = new WhiteArtwork(bitmap);
    boolean white = artwork.isWhite(bitmap.height() / SAMPLE_ROWS + 1) && artwork.isWhite(1);
    return white ? artwork : bitmap;
  }

  /** Whether all that is opaque is light, or at least most of an intricate outline is. */
  private boolean isWhite(int rowStep) throws IOException {
    long rows = 0;
    long edges = 0;
    long lightEdges = 0;
    boolean hasClear = false;
    boolean hasDark = false;
    for (int y = 0; y < height(); y += rowStep) {
      bitmap.readColours(y, pixels);
      long edgesAbove = edges;
      boolean inside = false;
      for (int pixel : pixels) {
        boolean opaque = pixel >>> 24 >= 128;
        boolean light = Bitmap.grey(pixel | 0xff000000) >= LIGHT;
        edges += opaque && !inside ? 1 : 0;
        lightEdges += opaque && !inside && light ? 1 : 0;
        hasClear |= !opaque;
        hasDark |= Bitmap.grey(pixel) < LIGHT;
        inside = opaque;
      }
      rows += edges > edgesAbove ? 1 : 0;
    }
    return hasClear && 2 * lightEdges > edges && (!hasDark || edges >= STRETCHES_A_ROW * rows);
  }

  @Override
  public int width() {
    return bitmap.width();
  }

  @Override
  public int height() {
    return bitmap.height();
  }

  @Override
  public void readRow(int y, byte[] grey) throws IOException {
    bitmap.readColours(y, pixels);
    for (int x = 0; x < pixels.length; x++) {
      int pixel = pixels[x];
      // A full colour stands out from black as well as white does.
      int brightest = Math.max(pixel & 0xff, Math.max(pixel >> 8 & 0xff, pixel >> 16 & 0xff));
      grey[x] = (byte) GreyImage.onWhite(255 - brightest, pixel >>> 24);
    }
  }
}

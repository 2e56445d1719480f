package dev.faxgrep.engine.internal.diff.draw;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Boxes;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A picture in four colours, kept as layers of runs and painted a row at a time, so that a sheet of
 * any size needs no bitmap. Immutable.
 */
public final class Picture {
  /**
   * The palette, in order. Vermilion and blue are from Okabe and Ito's set for colour-blind
   * readers.
   */
  public enum Colour {
    PAPER(0xFFFFFF),
    COMMON(0xA0A0A0),
    REMOVED(0xD55E00),
    ADDED(0x0072B2);

    private final int rgb;

    Colour(int rgb) {
      this.rgb = rgb;
    }

    /** The colour as 0xRRGGBB. */
    public int rgb() {
      return rgb;
    }
  }

  /** Paints the ink of {@code stencil} in a box of its size, or without one the whole box. */
  record Layer(Colour colour, Box box, @Nullable RunImage stencil) {
    static Layer of(Colour colour, RunImage stencil, int x, int y) {
      return new Layer(colour, new Box(x, y, stencil.width(), stencil.height()), stencil);
    }
  }

  private final Box bounds;
  private final double dpi;
  private final List<Layer> layers;

  /** A picture just large enough for its layers, of which the last is on top. */
  Picture(List<Layer> layers, double dpi) {
    this.layers = List.copyOf(layers);
    this.dpi = dpi;
    bounds = layers.stream().map(Layer::box).reduce(Boxes::union).orElseThrow();
  }

  /** The red, green and blue bytes of each colour. */
  public static byte[] palette() {
    Colour[] colours = Colour.values();
    byte[] palette = new byte[3 * colours.length];
    for (int i = 0; i < palette.length; i++) {
      palette[i] = (byte) (colours[i / 3].rgb >> (16 - 8 * (i % 3)));
    }
    return palette;
  }

  /** The number of columns. */
  public int width() {
    return bounds.width();
  }

  /** The number of rows. */
  public int height() {
    return bounds.height();
  }

  /** Pixels to the inch, across and down alike. */
  public double dpi() {
    return dpi;
  }

  /** Fills {@code row} with 2 bits a pixel, the first in the top bits, and paper past the width. */
  @SuppressWarnings("EnumOrdinal") // A colour's place in the enum is its place in the palette.
  public void paint(int y, byte[] row) {
    Arrays.fill(row, (byte) 0);
    for (Layer layer : layers) {
      int left = layer.box.x() - bounds.x();
      int line = y + bounds.y() - layer.box.y();
      if (line < 0 || line >= layer.box.height()) {
        continue;
      }
      int colour = layer.colour.ordinal();
      RunImage stencil = layer.stencil;
      if (stencil == null) {
        fill(row, left, left + layer.box.width(), colour);
      } else {
        for (int i = stencil.rowStart(line); i < stencil.rowEnd(line); i += 2) {
          fill(row, left + stencil.edge(i), left + stencil.edge(i + 1), colour);
        }
      }
    }
  }

  private static void fill(byte[] row, int from, int to, int colour) {
    for (int i = from / 4; 4 * i < to; i++) {
      int before = 2 * Math.max(from - 4 * i, 0);
      int after = 2 * Math.max(4 * i + 4 - to, 0);
      int mask = (0xFF >> before) & (0xFF << after);
      row[i] = (byte) ((row[i] & ~mask) | ((colour * 0x55) & mask));
    }
  }
}

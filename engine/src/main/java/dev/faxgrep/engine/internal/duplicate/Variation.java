package dev.faxgrep.engine.internal.duplicate;

import dev.faxgrep.engine.Scan;
import java.awt.geom.AffineTransform;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Where the pages of one layout differ: the fields of a form, the address of a circular.
 *
 * <p>Hashes cannot tell such pages apart, since nearly all of their ink is the same. So some of
 * them are laid on one, and the cells that vary most are chosen. A page's ink in those cells is
 * then a short sketch of what was filled in. For one thread at a time.
 */
public final class Variation {
  /** The blur, with a sigma of one cell, which keeps apart words of one length. */
  private static final int PASSES = 2;

  /** The cells in a sketch: about 3 square centimetres of a letter. */
  private static final int SKETCH_CELLS = 512;

  private final int width;
  private final int height;
  private final int margin;
  private final float[] sums;
  private final float[] squares;
  private int samples;
  private int[] cells = {};

  /** For pages that will be laid on the one with this layout. */
  public Variation(Layout reference) {
    width = reference.width;
    height = reference.height;
    margin = (int) (SameSheet.MARGIN_SHARE * Math.min(width, height));
    sums = new float[width * height];
    squares = new float[sums.length];
  }

  /** Takes a page as a sample, given the map from the reference's cells to its own. */
  public void sample(Scan page, AffineTransform map) {
    float[] view = view(page, map);
    for (int i = 0; i < view.length; i++) {
      sums[i] += view[i];
      squares[i] += view[i] * view[i];
    }
    samples++;
  }

  /** The sketch of a page, in units of its own mean contrast. The first call ends the sampling. */
  public float[] sketch(Scan page, AffineTransform map) {
    if (cells.length == 0) {
      cells =
          IntStream.range(0, sums.length)
              .filter(i -> squares[i] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> sums[i] * sums[i] / samples - squares[i]))
              .limit(SKETCH_CELLS)
              .mapToInt(i -> i)
              .toArray();
    }
    float[] view = view(page, map);
    float[] sketch = new float[SKETCH_CELLS];
    for (int i = 0; i < cells.length; i++) {
      sketch[i] = view[cells[i]];
    }
    return sketch;
  }

  /** A page in the reference's cells, without the margins, and as dark as any other. */
  private float[] view(Scan page, AffineTransform map) {
    InkDensity density = new InkDensity(page, PASSES);
    float[] view = new float[sums.length];
    double sum = Double.MIN_NORMAL;
    double sumOfSquares = Double.MIN_NORMAL;
    for (int y = margin; y < height - margin; y++) {
      for (int x = margin; x < width - margin; x++) {
        float value =
            density.at(
                map.getScaleX() * x + map.getShearX() * y + map.getTranslateX(),
                map.getShearY() * x + map.getScaleY() * y + map.getTranslateY());
        view[y * width + x] = value;
        sum += Math.abs(value);
        sumOfSquares += value * value;
      }
    }
    // This ratio is the contrast where there is ink, however much of the page is empty.
    float scale = (float) (sum / sumOfSquares);
    for (int i = 0; i < view.length; i++) {
      view[i] *= scale;
    }
    return view;
  }
}

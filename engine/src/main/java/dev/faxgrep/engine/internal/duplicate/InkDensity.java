package dev.faxgrep.engine.internal.duplicate;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Resampler;

/**
 * How much denser a page's ink is at each place than around it: a difference of Gaussians.
 *
 * <p>That is linear in the ink, so a darker copy or a coarser scan looks the same, where letters
 * and words would run together or fall apart. Its cells are a share of the page, so a wrong
 * resolution does no harm. Time is linear in the runs.
 */
final class InkDensity {
  /** The cells along the side of a square of the page's area: 0.8 mm each on a letter. */
  private static final int CELLS = 300;

  /** The radius of the box filter that is applied twice for the wider Gaussian, in cells. */
  private static final int WIDE_RADIUS = 3;

  private static final int BLACK = 1000;

  final int width;
  final int height;

  /** The pixels across a cell, and down. */
  final double cellWidth;

  final double cellHeight;

  /** Row by row, as shares of full ink. */
  final float[] values;

  /** Blurs a page by so many passes of the filter 1 2 1: sigma is the root of half of them. */
  InkDensity(Scan scan, int passes) {
    RunImage image = scan.image();
    double rowHeight = scan.resolution().x() / scan.resolution().y();
    cellWidth = Math.sqrt(image.bounds().area() * rowHeight) / CELLS;
    cellHeight = cellWidth / rowHeight;
    width = (int) Math.min(image.width() / cellWidth + 1, CELLS * CELLS);
    height = (int) Math.min(image.height() * rowHeight / cellWidth + 1, CELLS * CELLS);
    Resampler rows = Resampler.of(image, new Pose(cellWidth, 0, 0, cellHeight, 0, 0), width);
    float[] fine = new float[width * height];
    int[] row = new int[width];
    for (int y = 0; y < height; y++) {
      rows.read(y, BLACK, row);
      for (int x = 0; x < width; x++) {
        fine[y * width + x] = (float) row[x] / BLACK;
      }
    }
    float[] scratch = new float[fine.length];
    for (int pass = 0; pass < passes; pass++) {
      smooth(fine, 1, scratch);
      smooth(scratch, width, fine);
    }
    values = fine.clone();
    for (int pass = 0; pass < 2; pass++) {
      box(values, 1, scratch);
      box(scratch, width, values);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = fine[i] - values[i];
    }
  }

  /** The value between cells, by bilinear interpolation, or 0 off the page. */
  float at(double x, double y) {
    if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
      return 0;
    }
    int i = ((int) y) * width + (int) x;
    float right = (float) (x - (int) x);
    float above = values[i] + right * (values[i + 1] - values[i]);
    float below = values[i + width] + right * (values[i + width + 1] - values[i + width]);
    return above + (float) (y - (int) y) * (below - above);
  }

  /** Filters by 1 2 1 along a stride. A row runs on into the next, which only its edge feels. */
  private static void smooth(float[] from, int stride, float[] to) {
    for (int i = stride; i < from.length - stride; i++) {
      to[i] = (from[i - stride] + 2 * from[i] + from[i + stride]) * 0.25f;
    }
  }

  private static void box(float[] from, int stride, float[] to) {
    int reach = WIDE_RADIUS * stride;
    for (int i = reach; i < from.length - reach; i++) {
      float sum = 0;
      for (int step = -WIDE_RADIUS; step <= WIDE_RADIUS; step++) {
        sum += from[i + step * stride];
      }
      to[i] = sum / (2 * WIDE_RADIUS + 1);
    }
  }
}

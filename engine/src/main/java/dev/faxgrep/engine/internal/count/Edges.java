package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Resampler;
import java.util.Arrays;

/**
 * The edges of the ink in a window on an image: the ridges of its blurred gradient (Canny, PAMI
 * 1986), each placed to a fraction of a pixel and with a normal that points into the ink. A stroke
 * has two edges with opposite normals, which is what tells a hollow shape from a solid one.
 *
 * <p>Time and space are linear in the window's pixels. Immutable.
 */
final class Edges {
  /** The grey of a pixel that is all ink. */
  private static final int BLACK = 127;

  /** The gradient beside a line that is one pixel wide, for each level of its grey. */
  private static final int LINE_GRADIENT = 32;

  /** Edges are alike if their normals' cosine is above this: 37°. */
  private static final float ALIKE = 0.8f;

  /** The pixels at the window's border that the filter cannot reach. */
  static final int BORDER = 3;

  /** Takes the window's pixels to the image's. */
  final Pose grid;

  final int width;
  final int height;

  /** How much of each pixel is inked, row by row. */
  final byte[] grey;

  /**
   * For each pixel, the number of its edge, or else the negated number of the last edge before it.
   * Edges are numbered row by row, so those of a stretch of a row are a range of numbers.
   */
  private final int[] at;

  /** The pixels before this one have their entry in {@link #at}. */
  private int filled;

  /** Edges are numbered from 1 to this. */
  int count;

  /** Four values for each edge: its x and y, and those of its normal. */
  private float[] values = new float[4096];

  /** Finds the edges in a window, which may reach outside the image. */
  Edges(RunImage image, Pose grid, int width, int height) {
    this.grid = grid;
    this.width = width;
    this.height = height;
    grey = new byte[width * height];
    at = new int[width * height];
    Resampler resampler = Resampler.of(image, grid, width);
    for (int y = 0; y < height; y++) {
      resampler.add(y, BLACK, grey, y * width);
    }
    // Half the gradient of a hairline, which a coarse window shows as a pale line.
    trace(0.5 * BLACK * LINE_GRADIENT / Math.max(1, Math.max(grid.xu(), grid.yv())));
    Arrays.fill(at, filled, at.length, -count);
  }

  /** The index of the pixel that a point lies in. */
  int pixel(double x, double y) {
    return width * (int) y + (int) x;
  }

  /** The number of a pixel's edge, or 0 if it has none. */
  int at(int pixel) {
    return Math.max(at[pixel], 0);
  }

  /** The number of the last edge that is not past a pixel. */
  int upTo(int x, int y) {
    return Math.abs(at[y * width + x]);
  }

  float x(int edge) {
    return values[4 * edge];
  }

  float y(int edge) {
    return values[4 * edge + 1];
  }

  float normalX(int edge) {
    return values[4 * edge + 2];
  }

  float normalY(int edge) {
    return values[4 * edge + 3];
  }

  /** The nearest edge with about this normal, in the row or column that crosses it, or 0. */
  int nearest(double x, double y, float normalX, float normalY, int reach) {
    if (x < reach || y < reach || x >= width - reach || y >= height - reach) {
      return 0;
    }
    int centre = pixel(x, y);
    int step = Math.abs(normalX) >= Math.abs(normalY) ? 1 : width;
    for (int i = 0; i <= 2 * reach; i++) {
      int edge = at[centre + step * ((i & 1) == 0 ? i >> 1 : ~(i >> 1))];
      if (edge > 0 && normalX(edge) * normalX + normalY(edge) * normalY > ALIKE) {
        return edge;
      }
    }
    return 0;
  }

  private void trace(double leastGradient) {
    int least = (int) (leastGradient * leastGradient);
    int[][] across = new int[3][width];
    int[][] down = new int[3][width];
    int[][] squares = new int[3][width];
    int[] smooth = new int[width];
    int[] slope = new int[width];
    int repeats = 0;
    for (int y = 2; y < height - 2; y++) {
      int last = (y + 2) * width;
      repeats = Arrays.equals(grey, last - width, last, grey, last, last + width) ? repeats + 1 : 0;
      // Most rows of a drawing repeat the last. After seven, so would all three rows of gradients.
      if (repeats < 7) {
        filterDown(y, smooth, slope);
        filterAcross(smooth, slope, across[y % 3], down[y % 3], squares[y % 3]);
      }
      if (y <= BORDER) {
        continue;
      }
      int row = (y - 1) % 3;
      int[] here = squares[row];
      for (int x = BORDER; x < width - BORDER; x++) {
        if (here[x] > least) {
          boolean upright = Math.abs(across[row][x]) >= Math.abs(down[row][x]);
          int before = upright ? here[x - 1] : squares[(y - 2) % 3][x];
          int after = upright ? here[x + 1] : squares[y % 3][x];
          addIfRidge(x, y - 1, across[row][x], down[row][x], before, after);
        }
      }
    }
  }

  private void filterDown(int y, int[] smooth, int[] slope) {
    for (int x = 0, i = y * width; x < width; x++, i++) {
      int a = grey[i - 2 * width];
      int b = grey[i - width];
      int d = grey[i + width];
      int e = grey[i + 2 * width];
      smooth[x] = a + e + 4 * (b + d) + 6 * grey[i];
      slope[x] = e - a + 2 * (d - b);
    }
  }

  private void filterAcross(int[] smooth, int[] slope, int[] across, int[] down, int[] squares) {
    for (int x = 2; x < width - 2; x++) {
      int dx = smooth[x + 2] - smooth[x - 2] + 2 * (smooth[x + 1] - smooth[x - 1]);
      int dy = slope[x - 2] + slope[x + 2] + 4 * (slope[x - 1] + slope[x + 1]) + 6 * slope[x];
      across[x] = dx;
      down[x] = dy;
      squares[x] = dx * dx + dy * dy;
    }
  }

  /** Adds an edge if the squared gradient is greater than just before it and just after. */
  private void addIfRidge(int x, int y, int dx, int dy, int before, int after) {
    int square = dx * dx + dy * dy;
    if (square <= before || square < after) {
      return;
    }
    float peak = (float) Math.sqrt(square);
    float rise = peak - (float) Math.sqrt(before);
    float fall = peak - (float) Math.sqrt(after);
    float shift = (rise - fall) / (2 * (rise + fall) + 1e-3f);
    boolean upright = Math.abs(dx) >= Math.abs(dy);
    int i = 4 * ++count;
    if (i == values.length) {
      values = Arrays.copyOf(values, 2 * i);
    }
    values[i] = x + 0.5f + (upright ? shift : 0);
    values[i + 1] = y + 0.5f + (upright ? 0 : shift);
    values[i + 2] = dx / peak;
    values[i + 3] = dy / peak;
    Arrays.fill(at, filled, y * width + x, 1 - count);
    at[y * width + x] = count;
    filled = y * width + x + 1;
  }
}

package dev.faxgrep.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A black-and-white image as rows of runs. Immutable, so safe to share between threads.
 *
 * <p>A row is the list of its <em>edges</em>: the column where each black run starts, then the
 * column just past it. A row's edges strictly increase, lie in {@code [0, width]} and are even in
 * number, so even indexes start a run and odd ones end it. All rows share one array:
 *
 * <pre>{@code
 * for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
 *   paint(y, image.edge(i), image.edge(i + 1));
 * }
 * }</pre>
 *
 * <p>It takes 4 bytes an edge and 4 a row, whatever the area.
 */
public final class RunImage {

  private final int width;
  private final int[] rowStarts;
  private final int[] edges;

  /** Takes the arrays as they are. The internal {@code RunArrays} calls it too, by a handle. */
  private RunImage(int width, int[] rowStarts, int[] edges) {
    this.width = width;
    this.rowStarts = rowStarts;
    this.edges = edges;
  }

  /** Starts an image of the given width, to be filled from the top row down. */
  public static Builder builder(int width) {
    return new Builder(width, 64, 1024);
  }

  /** As {@link #builder(int)}, with room made for the expected numbers of rows and edges. */
  public static Builder builder(int width, int rows, int edges) {
    return new Builder(width, rows, edges);
  }

  /** The image that the rows draw, with {@code #} for black and anything else for white. */
  public static RunImage parse(String... rows) {
    Builder image = builder(rows.length == 0 ? 0 : rows[0].length());
    for (String row : rows) {
      if (row.length() != rows[0].length()) {
        throw new IllegalArgumentException("the rows differ in length");
      }
      for (int x = row.indexOf('#'); x >= 0; x = row.indexOf('#', x + 1)) {
        image.addRun(x, x + 1);
      }
      image.endRow();
    }
    return image.build();
  }

  /** The number of columns, at least 1. */
  public int width() {
    return width;
  }

  /** The number of rows, at least 1. */
  public int height() {
    return rowStarts.length - 1;
  }

  /** The box of the whole image. */
  public Box bounds() {
    return new Box(0, 0, width, height());
  }

  /** The index of the first edge of row {@code y}: always even. */
  public int rowStart(int y) {
    return rowStarts[y];
  }

  /** The index just past the last edge of row {@code y}. */
  public int rowEnd(int y) {
    return rowStarts[y + 1];
  }

  /** The column of an edge. */
  public int edge(int index) {
    return edges[index];
  }

  /** The number of edges in all rows: twice the number of black runs. */
  public int edgeCount() {
    return edges.length;
  }

  /**
   * The index of the first edge of row {@code y} to the right of column {@code x}, or {@link
   * #rowEnd} if there is none. It is odd exactly if that pixel is black. Logarithmic in the row.
   */
  public int edgeAfter(int x, int y) {
    int low = rowStarts[y];
    int high = rowStarts[y + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (edges[middle] <= x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether a pixel is black. Columns outside the image are white. */
  public boolean isBlack(int x, int y) {
    return (edgeAfter(x, y) & 1) == 1;
  }

  /** Counts the black pixels. */
  public long ink() {
    long ink = 0;
    for (int i = 0; i < edges.length; i += 2) {
      ink += edges[i + 1] - edges[i];
    }
    return ink;
  }

  /** The smallest box around the black pixels, if there are any. */
  public Optional<Box> inkBounds() {
    int left = width;
    int right = 0;
    int top = -1;
    int bottom = 0;
    for (int y = 0; y < height(); y++) {
      if (rowStart(y) < rowEnd(y)) {
        left = Math.min(left, edges[rowStart(y)]);
        right = Math.max(right, edges[rowEnd(y) - 1]);
        top = top < 0 ? y : top;
        bottom = y + 1;
      }
    }
    return top < 0 ? Optional.empty() : Optional.of(new Box(left, top, right - left, bottom - top));
  }

  /**
   * The part of this image inside {@code region}.
   *
   * @throws IllegalArgumentException if the region reaches outside the image
   */
  public RunImage crop(Box region) {
    bounds().requireContains(region);
    return region.equals(bounds()) ? this : Transforms.crop(this, region);
  }

  /** This image with black and white exchanged. */
  public RunImage invert() {
    return Transforms.invert(this);
  }

  /** This image with left and right exchanged. */
  public RunImage mirror() {
    return Transforms.mirror(this, false);
  }

  /** This image with its rows as columns. Linear in the edges of both, not in the area. */
  public RunImage transpose() {
    return Transforms.transpose(this);
  }

  /** This image turned clockwise by a number of right angles, which may be negative. */
  public RunImage rotate(int quarterTurns) {
    return switch (quarterTurns & 3) {
      case 0 -> this;
      case 1 -> transpose().mirror();
      case 2 -> Transforms.mirror(this, true);
      default -> mirror().transpose();
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RunImage that
        && width == that.width
        && Arrays.equals(rowStarts, that.rowStarts)
        && Arrays.equals(edges, that.edges);
  }

  @Override
  public int hashCode() {
    return Objects.hash(width, Arrays.hashCode(rowStarts), Arrays.hashCode(edges));
  }

  /** The size, and for a small image its drawing as {@link #parse} reads it. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(width + "x" + height());
    for (int y = 0; y < height() && width <= 120 && height() <= 120; y++) {
      text.append('\n');
      for (int x = 0; x < width; x++) {
        text.append(isBlack(x, y) ? '#' : '.');
      }
    }
    return text.toString();
  }

  /** Collects runs, left to right and top to bottom. For one thread. */
  public static final class Builder {
    private final int width;
    private int[] rowStarts;
    private int[] edges;
    private int height;
    private int size;

    /** Where the last run of the open row ends, or -1 before its first. */
    private int reached = -1;

    private Builder(int width, int rows, int edgeCount) {
      if (width < 1) {
        throw new IllegalArgumentException("an image needs at least one column");
      }
      this.width = width;
      this.rowStarts = new int[rows + 1];
      this.edges = new int[edgeCount & ~1];
    }

    /**
     * Blackens the columns {@code [from, to)} of the open row. An empty run is ignored, and one
     * that touches the previous run joins it.
     *
     * @throws IllegalArgumentException if the run is outside the row or left of an earlier one
     */
    public Builder addRun(int from, int to) {
      if (from < 0 || from < reached || to < from || to > width) {
        throw new IllegalArgumentException("run " + from + ".." + to + " is out of place");
      }
      if (from == to) {
        return this;
      }
      if (from == reached) {
        edges[size - 1] = to;
      } else {
        if (size == edges.length) {
          edges = Arrays.copyOf(edges, (size + (size >> 1) + 16) & ~1);
        }
        edges[size++] = from;
        edges[size++] = to;
      }
      reached = to;
      return this;
    }

    /** Closes the open row and opens the one below it. */
    public Builder endRow() {
      if (++height == rowStarts.length) {
        rowStarts = Arrays.copyOf(rowStarts, 2 * height);
      }
      rowStarts[height] = size;
      reached = -1;
      return this;
    }

    /** The number of rows closed so far. */
    public int height() {
      return height;
    }

    /** The number of edges added so far. */
    public int edgeCount() {
      return size;
    }

    /**
     * The image of the rows closed so far. The builder may go on, and the image stays as it is.
     *
     * @throws IllegalArgumentException if there is no row
     */
    public RunImage build() {
      if (height == 0) {
        throw new IllegalArgumentException("an image needs at least one row");
      }
      // A full array is shared, not copied: the builder replaces it before it writes again.
      return new RunImage(width, first(rowStarts, height + 1), first(edges, rowStarts[height]));
    }

    private static int[] first(int[] values, int count) {
      return count == values.length ? values : Arrays.copyOf(values, count);
    }
  }
}

package dev.faxgrep.engine.internal.signature;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Components;
import java.util.function.IntPredicate;

/**
 * Tells writing from the specks around it.
 *
 * <p>Runs that touch are joined into blots. The largest blot gives the pen's width, as twice its
 * area over its outline, and a blot several times that long is a stroke. A shorter one stays only
 * if the pen could have made it and it lies among the strokes, as the dot of an i does. Time and
 * space are linear in the runs.
 */
final class Specks {
  /** A blot is a stroke if it is at least this many pen widths long. */
  private static final double MIN_STROKE = 4;

  /** A dot covers at least this share of a square as wide as the pen. */
  private static final double MIN_DOT = 0.6;

  /** A blot of fewer pixels is a speck however fine the pen. */
  private static final int MIN_PIXELS = 5;

  private final RunImage image;
  private final double rowHeight;

  /** A blot is known by its first run, and the arrays are indexed by those. */
  private final Components blots;

  private final long[] pixels;
  private final double[] outline;
  private final int[] left;
  private final int[] right;
  private final int[] top;
  private final int[] bottom;
  private final double pen;

  /**
   * Finds the blots of an image with some ink, whose pixels are {@code rowHeight} times as high as
   * wide.
   */
  Specks(RunImage image, double rowHeight) {
    this.image = image;
    this.rowHeight = rowHeight;
    int runs = image.edgeCount() / 2;
    blots = new Components(image);
    pixels = new long[runs];
    outline = new double[runs];
    left = new int[runs];
    right = new int[runs];
    top = new int[runs];
    bottom = new int[runs];
    int largest = measureBlots();
    pen = 2 * pixels[largest] * rowHeight / outline[largest];
  }

  /** The width of the pen, in columns. */
  double pen() {
    return pen;
  }

  /** The image without its specks. */
  RunImage writing() {
    return keep(b -> isStroke(b))
        .inkBounds()
        .map(strokes -> keep(b -> isStroke(b) || isDot(b, strokes)))
        .orElseGet(() -> keep(b -> false));
  }

  private boolean isStroke(int b) {
    return pixels[b] >= 2 * MIN_PIXELS
        && Math.max(right[b] - left[b], (bottom[b] - top[b]) * rowHeight) >= MIN_STROKE * pen;
  }

  private boolean isDot(int b, Box strokes) {
    return pixels[b] >= Math.max(MIN_PIXELS, MIN_DOT * pen * pen / rowHeight)
        && strokes.sharedArea(new Box(left[b], top[b], right[b] - left[b], bottom[b] - top[b])) > 0;
  }

  private RunImage keep(IntPredicate wanted) {
    return Runs.keep(image, edge -> wanted.test(blots.first(edge / 2)));
  }

  /** Sums every run into its blot, and returns the blot with the most pixels. */
  private int measureBlots() {
    int largest = 0;
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int run = i / 2;
        int b = blots.first(run);
        int length = image.edge(i + 1) - image.edge(i);
        if (b == run) {
          left[b] = image.edge(i);
          top[b] = y;
        }
        outline[b] += 2 * (length - blots.covered(run) + rowHeight);
        pixels[b] += length;
        left[b] = Math.min(left[b], image.edge(i));
        right[b] = Math.max(right[b], image.edge(i + 1));
        bottom[b] = y + 1;
        largest = pixels[b] > pixels[largest] ? b : largest;
      }
    }
    return largest;
  }
}

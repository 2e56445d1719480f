package dev.faxgrep.engine.internal.signature.clean;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Components;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The connected pieces of an image's ink, numbered from 0, with their measures. Lengths are in
 * columns, whatever the shape of a pixel. Time and space are linear in the runs.
 */
final class Blots {
  /** Smaller blots are too coarse to be told from specks, and line up by accident. */
  static final int MIN_LETTER_PIXELS = 7;

  final RunImage image;

  /** A pixel's height over its width. */
  final double rowHeight;

  private final int[] blotOfRun;
  private final long[] pixels;
  private final double[] outline;
  private final int[] left;
  private final int[] right;
  private final int[] top;
  private final int[] bottom;

  Blots(RunImage image, double rowHeight) {
    this.image = image;
    this.rowHeight = rowHeight;
    Components components = new Components(image);
    blotOfRun = new int[image.edgeCount() / 2];
    int count = 0;
    for (int run = 0; run < blotOfRun.length; run++) {
      int first = components.first(run);
      blotOfRun[run] = first == run ? count++ : blotOfRun[first];
    }
    pixels = new long[count];
    outline = new double[count];
    left = new int[count];
    right = new int[count];
    top = new int[count];
    bottom = new int[count];
    measure(components);
  }

  int count() {
    return pixels.length;
  }

  /** The blot of the run that starts at the edge with this index. */
  int at(int edge) {
    return blotOfRun[edge / 2];
  }

  long pixels(int blot) {
    return pixels[blot];
  }

  /** The blot's box, in the image's pixels. */
  Box box(int blot) {
    return new Box(left[blot], top[blot], right[blot] - left[blot], bottom[blot] - top[blot]);
  }

  double height(int blot) {
    return (bottom[blot] - top[blot]) * rowHeight;
  }

  /** The longer side of the blot's box. */
  double size(int blot) {
    return Math.max(right[blot] - left[blot], height(blot));
  }

  /** The length of the blot's strokes: half of its outline. */
  double length(int blot) {
    return outline[blot] / 2;
  }

  /** The width of the blot's strokes: its area over their length. */
  double pen(int blot) {
    return pixels[blot] * rowHeight / length(blot);
  }

  /** Whether a blot may be a letter: not tiny, and with more strokes than a dash has. */
  boolean isLetter(int blot) {
    return size(blot) >= MIN_LETTER_PIXELS && length(blot) >= 1.5 * size(blot);
  }

  /** The number of blots that may be letters. */
  long letters() {
    return IntStream.range(0, count()).filter(this::isLetter).count();
  }

  /** The blot with the longest strokes. There must be one. */
  int longest() {
    int longest = 0;
    for (int blot = 1; blot < count(); blot++) {
      longest = outline[blot] > outline[longest] ? blot : longest;
    }
    return longest;
  }

  /** The image with those blots alone that {@code wanted} accepts. */
  RunImage keep(IntPredicate wanted) {
    boolean[] kept = new boolean[count()];
    for (int blot = 0; blot < kept.length; blot++) {
      kept[blot] = wanted.test(blot);
    }
    return Runs.keep(image, edge -> kept[at(edge)]);
  }

  private void measure(Components components) {
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int blot = at(i);
        int length = image.edge(i + 1) - image.edge(i);
        if (pixels[blot] == 0) {
          left[blot] = image.edge(i);
          top[blot] = y;
        }
        outline[blot] += 2 * (length - components.covered(i / 2) + rowHeight);
        pixels[blot] += length;
        left[blot] = Math.min(left[blot], image.edge(i));
        right[blot] = Math.max(right[blot], image.edge(i + 1));
        bottom[blot] = y + 1;
      }
    }
  }
}

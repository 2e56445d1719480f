package dev.faxgrep.engine.internal.discover;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Components;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.List;

/**
 * The size on paper of some ink: a connected piece, or several. Lengths are in {@linkplain Pose
 * dots}.
 *
 * @param area of the ink
 * @param outline the length of its edges, in steps across and down
 */
record Piece(double left, double top, double right, double bottom, double area, double outline) {
  /** A piece shorter than this both ways is dirt or a dot, and joins nothing. */
  private static final double SPECK_DOTS = 3;

  /** The connected pieces of a page that are no specks, by their tops. */
  static List<Piece> of(Scan page) {
    RunImage image = page.image();
    Components components = new Components(image);
    int[] numbers = new int[image.edgeCount() / 2];
    int count = 0;
    for (int run = 0; run < numbers.length; run++) {
      numbers[run] = components.first(run) == run ? count++ : numbers[components.first(run)];
    }
    int[] left = new int[count];
    int[] top = new int[count];
    int[] right = new int[count];
    int[] bottom = new int[count];
    int[] pixels = new int[count];
    int[] runs = new int[count];
    int[] bare = new int[count];
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int n = numbers[i / 2];
        int length = image.edge(i + 1) - image.edge(i);
        boolean first = runs[n]++ == 0;
        top[n] = first ? y : top[n];
        left[n] = first ? image.edge(i) : Math.min(left[n], image.edge(i));
        right[n] = Math.max(right[n], image.edge(i + 1));
        bottom[n] = y + 1;
        pixels[n] += length;
        bare[n] += length - components.covered(i / 2);
      }
    }
    Pose toDots = Pose.toPixels(page.resolution()).undo();
    double across = toDots.xu();
    double down = toDots.yv();
    List<Piece> pieces = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      if (Math.max((right[n] - left[n]) * across, (bottom[n] - top[n]) * down) >= SPECK_DOTS) {
        pieces.add(
            new Piece(
                left[n] * across,
                top[n] * down,
                right[n] * across,
                bottom[n] * down,
                pixels[n] * across * down,
                2 * (runs[n] * down + bare[n] * across)));
      }
    }
    return pieces;
  }

  double width() {
    return right - left;
  }

  double height() {
    return bottom - top;
  }

  double length() {
    return Math.max(width(), height());
  }

  double breadth() {
    return Math.min(width(), height());
  }

  /** The mean width of its strokes. */
  double stroke() {
    return 2 * area / outline;
  }

  /** How often its outline would go around its box: 1 for a blot, 2 for a frame. */
  double intricacy() {
    return outline / (2 * (width() + height()));
  }

  /** The white between two boxes, across: negative where one is over or under the other. */
  double gapAcross(Piece other) {
    return Math.max(left, other.left) - Math.min(right, other.right);
  }

  double gapDown(Piece other) {
    return Math.max(top, other.top) - Math.min(bottom, other.bottom);
  }

  /** The share of another's box that lies in this one's. */
  double covers(Piece other) {
    double shared = Math.max(-gapAcross(other), 0) * Math.max(-gapDown(other), 0);
    return shared / (other.width() * other.height());
  }

  Piece join(Piece other) {
    return new Piece(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom),
        area + other.area,
        outline + other.outline);
  }

  /** Its box in the pixels of its page. */
  Box on(Scan page) {
    Pose toPixels = Pose.toPixels(page.resolution());
    int x = (int) Math.round(left * toPixels.xu());
    int y = (int) Math.round(top * toPixels.yv());
    return new Box(
        x,
        y,
        (int) Math.round(right * toPixels.xu()) - x,
        (int) Math.round(bottom * toPixels.yv()) - y);
  }
}

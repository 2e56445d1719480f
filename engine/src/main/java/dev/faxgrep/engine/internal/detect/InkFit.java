package dev.faxgrep.engine.internal.detect;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.Components;
import java.util.Optional;

/**
 * Fits a rough box to a mark's ink, so that a search or a comparison gets whole strokes. Time is
 * nearly linear in the runs near the box.
 */
final class InkFit {
  /** How far a stroke is followed out of the box, in inches. */
  private static final double REACH = 0.15;

  private InkFit() {}

  /**
   * The box around the ink in a rough one, if there is any. A piece of ink that lies mostly inside
   * counts whole. Any other, such as a ruled line, counts as far as it lies inside.
   */
  static Optional<Box> of(Scan page, Box rough) {
    int across = (int) (REACH * page.resolution().x());
    int down = (int) (REACH * page.resolution().y());
    Box around = Boxes.widen(rough, across, down).grow(0, page.image().bounds());
    Box box = Boxes.move(rough, -around.x(), -around.y());
    RunImage image = page.image().crop(around);
    Components pieces = new Components(image);
    int[] surplus = new int[image.edgeCount() / 2];
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int length = image.edge(i + 1) - image.edge(i);
        surplus[pieces.first(i / 2)] += 2 * inside(image, y, i, box) - length;
      }
    }
    int left = image.width();
    int right = 0;
    int top = image.height();
    int bottom = 0;
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        boolean whole = surplus[pieces.first(i / 2)] > 0;
        if (whole || inside(image, y, i, box) > 0) {
          left = Math.min(left, whole ? image.edge(i) : Math.max(image.edge(i), box.x()));
          right =
              Math.max(right, whole ? image.edge(i + 1) : Math.min(image.edge(i + 1), box.right()));
          top = Math.min(top, y);
          bottom = y + 1;
        }
      }
    }
    return left < right
        ? Optional.of(new Box(around.x() + left, around.y() + top, right - left, bottom - top))
        : Optional.empty();
  }

  /** The pixels of the run that starts at an edge which lie in a box. */
  private static int inside(RunImage image, int y, int edge, Box box) {
    int from = Math.max(image.edge(edge), box.x());
    int to = Math.min(image.edge(edge + 1), box.right());
    return y >= box.y() && y < box.bottom() ? Math.max(to - from, 0) : 0;
  }
}

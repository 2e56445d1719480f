package dev.faxgrep.engine.internal.signature.clean;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** Erases ink. */
final class Runs {
  private Runs() {}

  /** The image with those runs alone whose first edge has an index that {@code wanted} accepts. */
  static RunImage keep(RunImage image, IntPredicate wanted) {
    RunImage.Builder kept = RunImage.builder(image.width(), image.height(), image.edgeCount());
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        if (wanted.test(i)) {
          kept.addRun(image.edge(i), image.edge(i + 1));
        }
      }
      kept.endRow();
    }
    return kept.build();
  }

  /** Says which pixels to erase. */
  @FunctionalInterface
  interface Pixels {
    boolean contains(int x, int y);
  }

  /** The image without its ink in some boxes. */
  static RunImage erase(RunImage image, List<Box> boxes) {
    return boxes.isEmpty() ? image : erase(image, (x, y) -> anyContains(boxes, x, y));
  }

  /** The image without some pixels. Time is linear in the ink. */
  static RunImage erase(RunImage image, Pixels unwanted) {
    RunImage.Builder kept = RunImage.builder(image.width(), image.height(), image.edgeCount());
    BitSet row = new BitSet(image.width());
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        for (int x = image.edge(i); x < image.edge(i + 1); x++) {
          row.set(x, !unwanted.contains(x, y));
        }
      }
      RunAlgebra.drain(row, image.width(), kept);
    }
    return kept.build();
  }

  private static boolean anyContains(List<Box> boxes, int x, int y) {
    for (Box box : boxes) {
      if (y >= box.y() && y < box.bottom() && x >= box.x() && x < box.right()) {
        return true;
      }
    }
    return false;
  }
}

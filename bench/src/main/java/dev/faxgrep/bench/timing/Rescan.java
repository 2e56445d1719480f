package dev.faxgrep.bench.timing;

import dev.faxgrep.engine.RunImage;
import java.util.SplittableRandom;

/** Makes a page that differs from its source all over, but has about as many runs. */
final class Rescan {
  /** Shares of a side, and sideways pixels a row: about what another scanner does. */
  private static final double MAX_STRETCH = 0.1;

  private static final double MAX_SHEAR = 0.03;

  /** One edge in this many moves left by a pixel, and one right. */
  private static final int JITTER = 16;

  private Rescan() {}

  /** The page stretched each way by a factor of its own, sheared, and with ragged edges. */
  static RunImage of(RunImage page, SplittableRandom random) {
    double across = 1 + random.nextDouble(-MAX_STRETCH, MAX_STRETCH);
    double down = 1 + random.nextDouble(-MAX_STRETCH, MAX_STRETCH);
    double shear = random.nextDouble(-MAX_SHEAR, MAX_SHEAR);
    int width = (int) Math.ceil(page.width() * across);
    int height = (int) Math.ceil(page.height() * down);
    RunImage.Builder copy = RunImage.builder(width);
    for (int y = 0; y < height; y++) {
      int row = Math.min((int) (y / down), page.height() - 1);
      double shift = shear * (y - height / 2.0);
      int end = 0;
      for (int i = page.rowStart(row); i < page.rowEnd(row); i += 2) {
        int from = Math.max(end, jitter(page.edge(i) * across + shift, random));
        int to = Math.min(width, jitter(page.edge(i + 1) * across + shift, random));
        if (from < to) {
          copy.addRun(from, to);
          end = to;
        }
      }
      copy.endRow();
    }
    return copy.build();
  }

  private static int jitter(double edge, SplittableRandom random) {
    int roll = random.nextInt(JITTER);
    return (int) Math.round(edge) + (roll < 2 ? 2 * roll - 1 : 0);
  }
}

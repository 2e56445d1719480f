package dev.faxgrep.engine.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.RunImage;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpeckleTest {
  @Test
  void exactlyThePixelsWithNoNeighbourOfTheirColourAreFlipped() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double ink = random.nextDouble();
      RunImage image = Bitmaps.draw(30, 20, (x, y) -> random.nextDouble() < ink);
      assertThat(Speckle.remove(image))
          .isEqualTo(Bitmaps.draw(30, 20, (x, y) -> image.isBlack(x, y) != isAlone(image, x, y)));
    }
  }

  private static boolean isAlone(RunImage image, int x, int y) {
    int alike = 0;
    for (int row = y - 1; row <= y + 1; row++) {
      for (int column = x - 1; column <= x + 1; column++) {
        boolean black = row >= 0 && row < image.height() && image.isBlack(column, row);
        alike += black == image.isBlack(x, y) ? 1 : 0;
      }
    }
    return alike == 1;
  }
}

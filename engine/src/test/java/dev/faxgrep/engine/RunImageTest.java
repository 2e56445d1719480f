package dev.faxgrep.engine;

import static dev.faxgrep.engine.Bitmaps.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RunImageTest {
  @Test
  void transformsOnRunsEqualTransformsOnPixels() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      int w = 1 + random.nextInt(20);
      int h = 1 + random.nextInt(20);
      RunImage image = Bitmaps.random(random, w, h, random.nextDouble());
      boolean[][] p = Bitmaps.pixels(image);
      int left = random.nextInt(w);
      int top = random.nextInt(h);
      Box box = new Box(left, top, 1 + random.nextInt(w - left), 1 + random.nextInt(h - top));

      assertThat(draw(w, h, image::isBlack)).isEqualTo(image);
      assertThat(image.invert()).isEqualTo(draw(w, h, (x, y) -> !p[y][x]));
      assertThat(image.mirror()).isEqualTo(draw(w, h, (x, y) -> p[y][w - 1 - x]));
      assertThat(image.transpose()).isEqualTo(draw(h, w, (x, y) -> p[x][y]));
      assertThat(image.rotate(1)).isEqualTo(draw(h, w, (x, y) -> p[h - 1 - x][y]));
      assertThat(image.rotate(2)).isEqualTo(draw(w, h, (x, y) -> p[h - 1 - y][w - 1 - x]));
      assertThat(image.rotate(-1)).isEqualTo(draw(h, w, (x, y) -> p[x][w - 1 - y]));
      assertThat(image.crop(box))
          .isEqualTo(draw(box.width(), box.height(), (x, y) -> p[top + y][left + x]));
    }
  }

  @Test
  void inkIsCountedAndBounded() {
    RunImage image = RunImage.parse(".....", "..##.", ".#...");
    assertThat(image.ink()).isEqualTo(3);
    assertThat(image.inkBounds()).contains(new Box(1, 1, 3, 2));
    assertThat(RunImage.parse("...").inkBounds()).isEmpty();
  }

  @Test
  void builtImageIsUnchangedWhenItsBuilderGoesOn() {
    RunImage.Builder builder = RunImage.builder(4, 1, 2).addRun(0, 2).endRow();
    RunImage first = builder.build();
    builder.addRun(2, 4).endRow();
    assertThat(first).isEqualTo(RunImage.parse("##.."));
    assertThat(builder.build()).isEqualTo(RunImage.parse("##..", "..##"));
  }

  @Test
  void runsOutOfOrderAndRegionsOutsideAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RunImage.builder(9).addRun(4, 6).addRun(5, 7));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RunImage.parse("#.").crop(new Box(1, 0, 2, 1)))
        .withMessageContaining("2x1 pixels");
  }
}

package dev.faxgrep.engine.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResamplerTest {
  private static byte[] shares(RunImage ink, int left, int top, Box region, int width, int height) {
    double across = (double) region.width() / width;
    double down = (double) region.height() / height;
    Pose pose = new Pose(across, 0, 0, down, region.x() - left, region.y() - top);
    Resampler resampler = Resampler.of(ink, pose, width);
    byte[] shares = new byte[width * height];
    int[] row = new int[width];
    for (int y = 0; y < height; y++) {
      resampler.add(y, 255, shares, y * width);
      resampler.read(y, 255, row);
      for (int x = 0; x < width; x++) {
        assertThat(row[x]).isEqualTo(shares[y * width + x] & 0xFF);
      }
    }
    return shares;
  }

  @Test
  void eachPixelIsTheShareOfItsAreaThatIsInk() {
    RunImage image = RunImage.parse("###...", "##...#");
    assertThat(shares(image, 0, 0, image.bounds(), 3, 1)).containsExactly(255, 64, 64);
  }

  @Test
  void itAgreesWithCountingSubpixelsAtAnyScaleAndOffset() {
    Random random = new Random(6);
    for (int round = 0; round < 300; round++) {
      RunImage.Builder builder = RunImage.builder(16);
      for (int i = 0; i < 16 * 12; i++) {
        builder.addRun(i % 16, i % 16 + random.nextInt(2));
        builder = i % 16 == 15 ? builder.endRow() : builder;
      }
      RunImage ink = builder.build();
      Box region = new Box(5, 7, 1 + random.nextInt(20), 1 + random.nextInt(20));
      int left = random.nextInt(30) - 12;
      int top = random.nextInt(30) - 8;
      int width = 1 + random.nextInt(12);
      int height = 1 + random.nextInt(12);
      byte[] shares = shares(ink, left, top, region, width, height);

      double[] expected = new double[width * height];
      for (int v = 0; v < region.height() * height; v++) {
        for (int u = 0; u < region.width() * width; u++) {
          int x = region.x() + u / width - left;
          int y = region.y() + v / height - top;
          if (y >= 0 && y < ink.height() && ink.isBlack(x, y)) {
            expected[v / region.height() * width + u / region.width()] += 255.0 / region.area();
          }
        }
      }
      for (int i = 0; i < expected.length; i++) {
        assertThat((double) (shares[i] & 0xFF))
            .as("round " + round)
            .isCloseTo(expected[i], within(0.501));
      }
    }
  }

  @Test
  void aSheetFarLargerThanTheHeapIsDrawn() {
    RunImage.Builder sheet = RunImage.builder(250_000);
    for (int y = 0; y < 250_000; y++) {
      sheet.addRun(0, 125_000).endRow();
    }
    RunImage image = sheet.build();
    assertThat(shares(image, 0, 0, image.bounds(), 2, 1)).containsExactly(255, 0);
  }
}

package dev.faxgrep.engine.internal.similar.describe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Raster;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CellsTest {
  private final Random random = new Random(1);

  @Test
  void aRastersPixelIsTheShareOfItThatIsInked() {
    for (int round = 0; round < 40; round++) {
      RunImage image = blots(50, 40);
      double across = 1.2 + 3 * random.nextDouble();
      double down = 1.2 + 3 * random.nextDouble();
      Pose pose = new Pose(across, 0, 0, down, random.nextDouble(-9, 9), random.nextDouble(-9, 9));
      assertCoverage(image, pose, 2);
    }
  }

  @Test
  void aTurnedRasterFollowsTheInk() {
    RunImage ring =
        Bitmaps.draw(200, 200, (x, y) -> Math.abs(Math.hypot(x - 90, y - 110) - 50) < 15);
    for (int round = 0; round < 20; round++) {
      Pose turn = Pose.of(7, 360 * random.nextDouble(), 100, 100);
      // Interpolating spreads a quarter of black past an edge, and a pixel is a whole number.
      assertCoverage(ring, Pose.centred(1, 20, 20).then(turn), Math.ceil(Raster.BLACK / 4.0));
    }
  }

  @Test
  void lonePixelsOfEitherColourAreLeftOut() {
    RunImage clean = Bitmaps.draw(40, 40, (x, y) -> x >= 20);
    RunImage speckled =
        Bitmaps.draw(40, 40, (x, y) -> x >= 20 ^ (x % 5 == 2 && y % 3 == 1 && y < 39));
    Pose halving = Pose.of(2, 0, 0, 0);
    assertThat(new Cells(speckled, halving, 5, 5, 4).codes)
        .isEqualTo(new Cells(clean, halving, 5, 5, 4).codes);
  }

  /** Random squares of two by two pixels, so that none is lone. */
  private RunImage blots(int width, int height) {
    RunImage half = Bitmaps.random(random, width / 2, height / 2, random.nextDouble() / 3);
    return Bitmaps.draw(width, height, (x, y) -> half.isBlack(x / 2, y / 2));
  }

  private static void assertCoverage(RunImage image, Pose pose, double tolerance) {
    Raster raster = Raster.draw(image, true, pose, 20, 20);
    for (int at = 0; at < 400; at++) {
      int black = 0;
      for (int i = 0; i < 1600; i++) {
        double u = at % 20 + (i % 40 + 0.5) / 40;
        double v = at / 20 + (i / 40 + 0.5) / 40;
        int y = (int) Math.floor(pose.mapY(u, v));
        black +=
            y >= 0 && y < image.height() && image.isBlack((int) Math.floor(pose.mapX(u, v)), y)
                ? 1
                : 0;
      }
      assertThat((double) raster.pixels[at / 20 * raster.stride + at % 20])
          .isCloseTo(Raster.BLACK * black / 1600.0, within(tolerance));
    }
  }

  @Test
  void packedCellsAgreeWithHistogramsTakenPixelByPixel() {
    for (int round = 0; round < 30; round++) {
      int side = 3 + round % 2;
      int columns = 1 + random.nextInt(9);
      int rows = 1 + random.nextInt(6);
      RunImage image = blots(60, 40);
      double[][][] sums = histograms(image, columns, rows, side);
      Cells cells = new Cells(image, Pose.of(2, 0, 0, 0), columns, rows, side);
      for (int cell = 0; cell < columns * rows; cell++) {
        double[] blurred = blur(sums, cell % columns, cell / columns);
        double whole = Arrays.stream(blurred).sum() + 120 * side;
        for (int lane = 0; lane < 8; lane++) {
          double bar = Long.bitCount((cells.codes[cell] >>> (8 * lane)) & 255);
          assertThat(bar)
              .isCloseTo(Math.min(8, 10 * Math.sqrt(blurred[lane] / whole)), within(1.0));
        }
      }
    }
  }

  @Test
  void aStraightLineHasNoVarietyAndACrossAll() {
    assertThat(variety(Bitmaps.draw(99, 99, (x, y) -> y / 3 == 16))).isCloseTo(0, within(0.01));
    assertThat(variety(Bitmaps.draw(99, 99, (x, y) -> y / 3 == 16 || x / 3 == 16)))
        .isCloseTo(1, within(0.01));
  }

  private static double variety(RunImage image) {
    return Cells.variety(new Cells(image, Pose.of(1, 0, 30, 30), 13, 13, 3).codes, 0, 169);
  }

  /** By row and column, in a frame of empty cells. */
  private static double[][][] histograms(RunImage image, int columns, int rows, int side) {
    double[][][] sums = new double[rows + 2][columns + 2][8];
    for (int y = 0; y < rows * side; y++) {
      for (int x = 0; x < columns * side; x++) {
        double across = 0;
        double down = 0;
        for (int i = 0; i < 9; i++) {
          int dx = i % 3 - 1;
          int dy = i / 3 - 1;
          if (y + dy >= 0
              && 2 * (y + dy) < image.height()
              && image.isBlack(2 * (x + dx), 2 * (y + dy))) {
            across += dx * (2 - Math.abs(dy));
            down += dy * (2 - Math.abs(dx));
          }
        }
        double strength = 15 * Math.min(1, Math.hypot(across, down) * Raster.BLACK / 80);
        double direction = Math.atan2(down, across) / Math.PI * 8 + 8;
        double[] sum = sums[y / side + 1][x / side + 1];
        sum[(int) direction % 8] += strength * (1 - direction % 1);
        sum[((int) direction + 1) % 8] += strength * (direction % 1);
      }
    }
    return sums;
  }

  private static double[] blur(double[][][] sums, int column, int row) {
    double[] blurred = new double[8];
    for (int i = 0; i < 9; i++) {
      int weight = (i % 3 == 1 ? 2 : 1) * (i / 3 == 1 ? 2 : 1);
      for (int lane = 0; lane < 8; lane++) {
        blurred[lane] += weight * sums[row + i / 3][column + i % 3][lane];
      }
    }
    return blurred;
  }
}

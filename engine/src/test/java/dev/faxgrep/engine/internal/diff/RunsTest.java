package dev.faxgrep.engine.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.diff.register.PhaseCorrelation;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** The operations on runs, against the same done pixel by pixel. */
class RunsTest {
  private static final int SIDE = 70;
  private final Random random = new Random(5);

  private static RunImage draw(BiPredicate<Integer, Integer> black) {
    return Bitmaps.draw(SIDE, SIDE, black);
  }

  private RunImage noise(double share) {
    return draw((x, y) -> random.nextDouble() < share);
  }

  private static boolean isBlack(RunImage image, int x, int y) {
    return y >= 0 && y < image.height() && image.isBlack(x, y);
  }

  @Test
  void dilatingDrawsAnEllipseAroundEachPixel() {
    for (int round = 0; round < 10; round++) {
      RunImage image = noise(0.02);
      int across = random.nextInt(5);
      int down = random.nextInt(5);
      RunImage expected =
          draw(
              (x, y) -> {
                boolean near = false;
                for (int i = 0; i < 81; i++) {
                  int dx = i % 9 - 4;
                  int dy = i / 9 - 4;
                  near |=
                      Math.hypot(dx / (across + 0.25), dy / (down + 0.25)) <= 1
                          && isBlack(image, x + dx, y + dy);
                }
                return near;
              });
      assertThat(RunAlgebra.dilate(image, across, down)).isEqualTo(expected);
    }
  }

  @Test
  void subtractingErasingAndProbingAgreeWithThePixels() {
    RunImage image = noise(0.05);
    RunImage other = noise(0.5);
    assertThat(RunAlgebra.minus(image, other))
        .isEqualTo(draw((x, y) -> image.isBlack(x, y) && !other.isBlack(x, y)));
    for (int round = 0; round < 100; round++) {
      Box box =
          new Box(
              random.nextInt(90) - 10,
              random.nextInt(90) - 10,
              1 + random.nextInt(9),
              1 + random.nextInt(9));
      RunImage expected = draw((x, y) -> image.isBlack(x, y) && !box.contains(new Box(x, y, 1, 1)));
      assertThat(RunAlgebra.erase(image, List.of(box))).isEqualTo(expected);
      assertThat(RunAlgebra.hasInk(image, box)).isEqualTo(!expected.equals(image));
    }
  }

  @Test
  void despecklingKeepsThePiecesThatAFloodFillFindsLargeEnough() {
    RunImage image = noise(0.25);
    assertThat(RunAlgebra.despeckle(image, 4))
        .isNotEqualTo(image)
        .isEqualTo(draw((x, y) -> flood(image, x, y, new boolean[SIDE][SIDE]) >= 4));
  }

  private static int flood(RunImage image, int x, int y, boolean[][] seen) {
    if (!isBlack(image, x, y) || seen[y][x]) {
      return 0;
    }
    seen[y][x] = true;
    int area = 1;
    for (int i = 0; i < 9; i++) {
      area += flood(image, x + i % 3 - 1, y + i / 3 - 1, seen);
    }
    return area;
  }

  @Test
  void pullingThroughAWarpSamplesEachPixelsCentre() {
    for (int round = 0; round < 10; round++) {
      RunImage image = noise(0.4);
      AffineTransform map = AffineTransform.getRotateInstance(random.nextGaussian() / 20, 30, 30);
      map.scale(0.5 + random.nextDouble() / 3, 0.5 + random.nextDouble() / 3);
      RunImage pulled = new Warp(map, image.bounds(), 50, 50).pull(image, image.bounds());
      RunImage expected =
          draw(
              (x, y) -> {
                Point2D at = map.transform(new Point2D.Double(x + 0.5, y + 0.5), null);
                return isBlack(image, (int) Math.floor(at.getX()), (int) Math.floor(at.getY()));
              });
      // A run that the path only grazes is kept as one pixel.
      assertThat(draw((x, y) -> expected.isBlack(x, y) && !pulled.isBlack(x, y)).ink()).isZero();
      assertThat(pulled.ink()).isLessThan(expected.ink() * 103 / 100);
    }
  }

  @Test
  void shrinkingLosesNoHairline() {
    RunImage cross = draw((x, y) -> x == 33 || y == 36);
    RunImage small = Warp.enlarging(1 / 3.0, 1 / 3.0).pull(cross, new Box(0, 0, 23, 23));
    assertThat(small.ink()).isEqualTo(2 * 23 - 1);
  }

  @Test
  void phaseCorrelationFindsEveryCyclicShift() {
    int size = PhaseCorrelation.SIZE;
    float[] fixed = new float[size * size];
    for (int i = 0; i < fixed.length; i++) {
      fixed[i] = random.nextFloat();
    }
    PhaseCorrelation correlation = new PhaseCorrelation(fixed.clone());
    for (int round = 0; round < 10; round++) {
      int dx = random.nextInt(size) - size / 2;
      int dy = random.nextInt(size) - size / 2;
      float[] moved = new float[size * size];
      for (int i = 0; i < fixed.length; i++) {
        moved[Math.floorMod(i / size + dy, size) * size + Math.floorMod(i + dx, size)] = fixed[i];
      }
      PhaseCorrelation.Peak peak = correlation.match(moved);
      assertThat(List.of(peak.x(), peak.y())).containsExactly(dx, dy);
      assertThat(peak.height()).isBetween(0.99, 1.01);
    }
  }
}

package dev.faxgrep.engine.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.diff.change.Grouping;
import dev.faxgrep.engine.internal.diff.change.Piece;
import dev.faxgrep.engine.internal.diff.register.PhaseCorrelation;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.ArrayList;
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
  void inkBeyondReachHasNoneOfTheOtherInItsEllipse() {
    for (int round = 0; round < 10; round++) {
      RunImage image = noise(0.5);
      RunImage other = noise(0.03);
      double reachX = 1 + 3 * random.nextDouble();
      double reachY = 1 + 3 * random.nextDouble();
      RunImage expected =
          draw(
              (x, y) -> {
                boolean alone = image.isBlack(x, y);
                for (int i = 0; i < 81; i++) {
                  int dx = i % 9 - 4;
                  int dy = i / 9 - 4;
                  alone &=
                      Math.hypot(dx / reachX, dy / reachY) > 1 || !isBlack(other, x + dx, y + dy);
                }
                return alone;
              });
      assertThat(RunAlgebra.beyondReach(image, other, reachX, reachY)).isEqualTo(expected);
    }
  }

  @Test
  void piecesAreWhatAFloodFillFinds() {
    RunImage image = noise(0.3);
    boolean[][] seen = new boolean[SIDE][SIDE];
    List<Piece> expected = new ArrayList<>();
    for (int i = 0; i < SIDE * SIDE; i++) {
      Piece piece = flood(image, i % SIDE, i / SIDE, seen);
      if (piece != null && piece.area() >= 3) {
        expected.add(piece);
      }
    }
    assertThat(Piece.of(image, 3)).hasSizeGreaterThan(20).isEqualTo(expected);
    assertThat(Piece.of(Piece.despeckle(image, 3), 1)).isEqualTo(expected);
  }

  private static Piece flood(RunImage image, int x, int y, boolean[][] seen) {
    if (!isBlack(image, x, y) || seen[y][x]) {
      return null;
    }
    seen[y][x] = true;
    int sides = (isBlack(image, x - 1, y) ? 0 : 1) + (isBlack(image, x + 1, y) ? 0 : 1);
    int lids = (isBlack(image, x, y - 1) ? 0 : 1) + (isBlack(image, x, y + 1) ? 0 : 1);
    Piece all = new Piece(new Box(x, y, 1, 1), 1, sides, lids);
    for (int i = 0; i < 9; i++) {
      Piece more = flood(image, x + i % 3 - 1, y + i / 3 - 1, seen);
      if (more != null) {
        all =
            new Piece(
                Grouping.union(all.box(), more.box()),
                all.area() + more.area(),
                all.sides() + more.sides(),
                all.lids() + more.lids());
      }
    }
    return all;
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

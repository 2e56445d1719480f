package dev.faxgrep.engine.internal.similar.describe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** All pictures but the artwork have a pixel a dot. */
class MarkTest {
  /** A ring 60 across, in the middle of a picture of 160 by 140. */
  private static final BiPredicate<Integer, Integer> RING =
      (x, y) -> Math.abs(Math.hypot(x - 79.5, y - 69.5) - 28) < 2;

  private static Mark mark(int width, int height, BiPredicate<Integer, Integer> black) {
    return new Mark(new Scan(Bitmaps.draw(width, height, black), Resolution.of(100)));
  }

  /** Letters of 6 by 10 in a line from a column on. */
  private static BiPredicate<Integer, Integer> print(int left, int right, int top) {
    return (x, y) -> x >= left && x < right && x % 9 < 6 && y >= top && y < top + 10;
  }

  private static void assertSize(Mark mark, double width, double height) {
    assertThat(new double[] {mark.width, mark.height}).containsExactly(width, height);
  }

  @Test
  void aDarkFrameOrAHairlineAroundThePictureIsNotTheMark() {
    assertSize(mark(160, 140, RING.or((x, y) -> x < 12 || y < 15)), 60, 60);
    assertSize(mark(160, 140, RING.or((x, y) -> x % 159 == 0 || y % 139 == 0)), 60, 60);
  }

  @Test
  void aStampCutAlongItsOwnFrameKeepsIt() {
    assertSize(mark(160, 140, RING.or((x, y) -> x % 157 < 3 || y % 137 < 3)), 160, 140);
  }

  @Test
  void aSmallSymbolKeepsItsHairlineOutline() {
    assertSize(
        mark(36, 36, (x, y) -> x % 35 == 0 || y % 35 == 0 || (x / 12 == 1 && y / 12 == 1)), 36, 36);
  }

  @Test
  void aBlackGroundWithWhiteLettersIsNoFrame() {
    assertSize(mark(160, 140, RING.negate()), 160, 140);
  }

  @Test
  void aLineThatRunsOutOfALooseCropIsNotTheMark() {
    assertSize(mark(160, 140, RING.or(print(0, 130, 115))), 60, 60);
    BiPredicate<Integer, Integer> stop = (x, y) -> x / 3 == 44 && y >= 121 && y < 125;
    assertSize(mark(160, 140, RING.or(print(0, 130, 115)).or(stop)), 60, 60);
  }

  @Test
  void aLineThatTheCropHoldsWholeIsPartOfTheMark() {
    assertSize(mark(160, 140, RING.or(print(18, 141, 115))), 123, 85);
  }

  @Test
  void aTightCropLosesNothing() {
    assertSize(mark(159, 140, RING.or(print(0, 159, 0)).or(print(0, 159, 130))), 159, 140);
  }

  @Test
  void artworkIsShrunkAndItsHitsAreStillScaledToIt() {
    Mark artwork =
        new Mark(
            new Scan(
                Bitmaps.draw(1920, 1680, (x, y) -> RING.test(x / 16 + 20, y / 16 + 17)),
                Resolution.of(300)));
    assertThat(artwork.isSizeGuessed()).isTrue();
    assertThat(artwork.width).isCloseTo(140, within(1e-9));
    assertThat(artwork.scale(Pose.of(1, 0, 0, 0))).isCloseTo(140 / 320.0, within(1e-9));
    assertThat(mark(160, 140, RING).isSizeGuessed()).isFalse();
  }

  @Test
  void theOutlineOfASlantingLineLiesAlongIt() {
    for (int degrees = -40; degrees <= 40; degrees += 10) {
      Pose level = Pose.of(1, degrees, 100, 100).inverse();
      Mark.Outline outline =
          mark(
                  200,
                  200,
                  (x, y) -> Math.abs(level.mapX(x, y)) < 80 && Math.abs(level.mapY(x, y)) < 10)
              .outline();
      assertThat(outline.pose().angle()).isCloseTo(degrees, within(1.0));
      assertThat(outline.width()).isCloseTo(160, within(2.0));
      assertThat(outline.height()).isCloseTo(20, within(2.0));
    }
  }
}

package dev.faxgrep.ingest.raster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Pixels;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinariserTest {
  /** Lines of upright strokes three pixels wide, and a solid block of many cells. */
  private static final RunImage PAGE = page();

  private static RunImage page() {
    RunImage.Builder page = RunImage.builder(600);
    for (int y = 0; y < 500; y++) {
      for (int x = 20; y < 250 && y % 50 >= 30 && x < 580; x += 9) {
        page.addRun(x, x + 3);
      }
      if (y >= 300 && y < 460) {
        page.addRun(100, 330);
      }
      page.endRow();
    }
    return page.build();
  }

  @ParameterizedTest
  @CsvSource({
    "clean, 240, 240, 0.1, 2",
    "uneven light, 245, 80, 0.2, 3",
    "faint ink, 230, 230, 0.8, 1",
    "faded copy, 240, 200, 0.55, 3",
    "grainy paper, 200, 200, 0.2, 10"
  })
  void printAndSolidInkSurvive(String what, int left, int right, double ink, double grain)
      throws IOException {
    RunImage found = binarise(PAGE, (x, y) -> left + (right - left) * x / 600, ink, grain);
    assertThat(differences(found, PAGE)).as(what).isLessThan(PAGE.ink() / 200);
  }

  @ParameterizedTest
  @ValueSource(ints = {170, 100})
  void aDarkerBandKeepsItsPrintAndLeavesNoOutline(int band) throws IOException {
    RunImage found = binarise(PAGE, (x, y) -> y >= 70 && y < 219 ? band : 240, 0.1, 2);
    assertThat(differences(found, PAGE)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"30, 170", "110, 200", "150, 150", "190, 60"})
  void aShadedShapeIsSolid(int left, int right) throws IOException {
    Box block = new Box(100, 300, 230, 160);
    IntBinaryOperator shaded =
        (x, y) ->
            block.contains(new Box(x, y, 1, 1))
                ? 10 * (left + (right - left) * (x - 100) / 230)
                : 245;
    // The block's paper is ten times as bright as its ink is meant to be.
    assertThat(differences(binarise(PAGE, shaded, 0.1, 2), PAGE)).isZero();
  }

  @Test
  void aShadedBoxWithPrintOnItAndAShadowAtTheEdgeAreNoShapes() throws IOException {
    IntBinaryOperator paper =
        (x, y) -> (x > 96 && x < 480 && y > 60 && y < 224) || (x > 400 && y > 300) ? 150 : 240;
    assertThat(differences(binarise(PAGE, paper, 0.1, 2), PAGE)).isLessThan(PAGE.ink() / 50);
  }

  @Test
  void aPaleStrokeAcrossPrintIsInkAndAHighlightIsNot() throws IOException {
    Box stroke = new Box(0, 88, 600, 4);
    Box upright = new Box(303, 102, 5, 26);
    Box highlight = new Box(100, 176, 300, 28);
    RunImage found =
        binarise(
            PAGE,
            (x, y) ->
                Stream.of(stroke, upright, highlight)
                        .anyMatch(box -> box.contains(new Box(x, y, 1, 1)))
                    ? 165
                    : 240,
            0.1,
            2);
    for (Box box : List.of(stroke, upright)) {
      assertThat(found.crop(box).ink()).isGreaterThan(box.area() * 9 / 10);
    }
    assertThat(found.crop(highlight)).isEqualTo(PAGE.crop(highlight));
  }

  @Test
  void blurredPrintDoesNotThicken() throws IOException {
    IntBinaryOperator blurred =
        (x, y) ->
            240
                - IntStream.rangeClosed(-3, 3)
                    .map(by -> PAGE.isBlack(x + by, y) ? 14 * (4 - Math.abs(by)) : 0)
                    .sum();
    Box line = new Box(20, 32, 560, 16);
    assertThat(binarise(PAGE, blurred, 1, 1).crop(line).ink())
        .isBetween(PAGE.crop(line).ink(), PAGE.crop(line).ink() * 5 / 3 + 16);
  }

  @Test
  void aTightCropGivesThePixelsOfThePage() throws IOException {
    for (Box box :
        List.of(new Box(20, 30, 21, 20), new Box(20, 30, 12, 4), new Box(95, 295, 60, 50))) {
      assertThat(binarise(PAGE.crop(box), (x, y) -> 225, 0.25, 3)).isEqualTo(PAGE.crop(box));
    }
  }

  @Test
  void blankPaperStaysBlank() throws IOException {
    RunImage blank = PAGE.crop(new Box(350, 260, 250, 240));
    assertThat(binarise(blank, (x, y) -> 235 - x / 4, 0, 4).ink())
        .isLessThan(blank.bounds().area() / 5000);
  }

  private static RunImage binarise(
      RunImage truth, IntBinaryOperator paper, double ink, double grain) throws IOException {
    Random random = new Random(7);
    BufferedImage grey =
        new BufferedImage(truth.width(), truth.height(), BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 0; y < truth.height(); y++) {
      for (int x = 0; x < truth.width(); x++) {
        double level =
            paper.applyAsInt(x, y) * (truth.isBlack(x, y) ? ink : 1)
                + grain * random.nextGaussian();
        grey.getRaster().setSample(x, y, 0, Math.max(0, Math.min(255, level)));
      }
    }
    Pixels pixels =
        new Bitmap(truth.width(), truth.height(), 8, (top, rows) -> grey).toPixels(Limits.DEFAULT);
    assertThat(pixels.origin()).isEqualTo(Origin.BINARISED);
    return pixels.image();
  }

  private static long differences(RunImage a, RunImage b) {
    return IntStream.range(0, a.width() * a.height())
        .filter(
            i -> a.isBlack(i % a.width(), i / a.width()) != b.isBlack(i % a.width(), i / a.width()))
        .count();
  }
}

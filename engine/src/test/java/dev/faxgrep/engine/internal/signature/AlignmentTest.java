package dev.faxgrep.engine.internal.signature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.signature.clean.Flaw;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AlignmentTest {
  /**
   * Above this the verdict is "different", which is what two writers must get. More cannot be asked
   * of scribbles: they share one even pen and one style, so only their shapes tell them apart.
   */
  private static final double DIFFERENT = 0.53;

  private static double distance(Writing a, Writing b) {
    return new Alignment(a, b).distance();
  }

  private static Writing writing(RunImage image) {
    return Writing.of(new Scan(image, Resolution.of(300)));
  }

  @Test
  void theDistanceIsZeroForAnImageWithItselfAndExactlySymmetric() {
    for (int writer = 1; writer <= 5; writer++) {
      Writing a = new Scribble(writer).writing();
      assertThat(distance(a, new Scribble(writer).writing())).isZero();
      for (Scribble other : List.of(new Scribble(writer).again(1).turned(9), new Scribble(9))) {
        Writing b = other.writing();
        assertThat(distance(a, b)).isPositive().isEqualTo(distance(b, a));
      }
    }
  }

  @Test
  void oneWriterIsFarCloserThanTwo() {
    for (int writer = 1; writer <= 5; writer++) {
      Writing a = new Scribble(writer).writing();
      assertThat(distance(a, new Scribble(writer).again(1).writing())).isLessThan(0.35);
      assertThat(distance(a, new Scribble(writer + 1).writing())).isGreaterThan(DIFFERENT);
    }
  }

  @Test
  void alikeNeedsMuchThatAgreesAndMoreMarginTheFewerTheStrokes() {
    Writing full = new Scribble(1).writing();
    assertThat(new Alignment(full, new Scribble(1).again(1).writing()).supportsAlike(0.45))
        .isTrue();

    Scribble small = new Scribble(1).size(0.4).pen(0.025);
    Alignment sparse = new Alignment(small.writing(), small.again(1).writing());
    assertThat(sparse.supportsAlike(0.45)).isFalse();
    assertThat(sparse.supportsAlike(0.35)).isTrue();

    assertThat(new Alignment(full, scrawl()).supportsAlike(0)).isFalse();
  }

  @Test
  void noAllowanceForAPoorScanMakesUnlikeInkAlike() {
    Writing coarse = new Scribble(1).scannedAt(150, 150).writing();
    assertThat(new Differences(0.3, 0.48, 0.52, 0.2).supportAlike(coarse, coarse, 0.4)).isTrue();
    assertThat(new Differences(0.3, 0.65, 0.7, 0.3).supportAlike(coarse, coarse, 0.4)).isFalse();
  }

  private static Writing scrawl() {
    return writing(
        Bitmaps.draw(600, 300, (x, y) -> Math.abs(y - 150 - 100 * Math.sin(x / 60.0)) < 3));
  }

  static Stream<Named<UnaryOperator<Scribble>>> changes() {
    return Stream.of(
        named("half the size", s -> s.size(0.5)),
        named("twice the size", s -> s.size(2)),
        named("150 dpi", s -> s.scannedAt(150, 150)),
        named("600 dpi", s -> s.scannedAt(600, 600)),
        named("204x98 dpi", s -> s.scannedAt(204, 98)),
        named("speckle in wide margins", s -> s.margin(1).speckled(0.01)),
        named("a hairline pen", s -> s.pen(0.005)),
        named("a felt pen", s -> s.pen(0.03)),
        named("turned 3 degrees", s -> s.turned(3)),
        named("turned 12 degrees back", s -> s.turned(-12)),
        named("ruled lines", s -> s.boxed()),
        named("a typed name below it", s -> s.margin(0.3).typed(0.52, 0)),
        named("a tilted line of print", s -> s.margin(0.6).typed(0.85, 10)),
        named("a seal's ring across it", s -> s.margin(0.3).sealed()));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void howASignatureReachedTheScannerHardlyCounts(UnaryOperator<Scribble> change) {
    for (int writer = 1; writer <= 3; writer++) {
      Writing changed = change.apply(new Scribble(writer)).writing();
      assertThat(distance(new Scribble(writer).writing(), changed)).isLessThan(0.2);
      assertThat(distance(new Scribble(writer + 1).writing(), changed)).isGreaterThan(DIFFERENT);
    }
  }

  @Test
  void marginsAndWhiteOnBlackDoNotCountAtAll() {
    RunImage wide = new Scribble(1).margin(1).scan().image();
    Writing tight = writing(wide.crop(wide.inkBounds().orElseThrow()));
    assertThat(distance(writing(wide), tight)).isZero();
    assertThat(distance(writing(wide.invert()), tight)).isZero();
  }

  @Test
  void anAddedStrokeDisagreesAndTheRestDoesNot() {
    RunImage plain = new Scribble(1).scan().image();
    Box ink = plain.inkBounds().orElseThrow();
    int centre = ink.x() + ink.width() / 2;
    RunImage ringed =
        Bitmaps.draw(
            plain.width(),
            plain.height(),
            (x, y) -> plain.isBlack(x, y) || Math.abs(Math.hypot(x - centre, y - 35) - 30) < 2);
    Alignment alignment = new Alignment(writing(ringed), writing(plain));
    assertThat(alignment.firstPoints().stream().filter(Alignment.Point::disagrees))
        .hasSizeGreaterThan(30)
        .allMatch(point -> point.y() < -0.5);
    assertThat(alignment.secondPoints()).noneMatch(Alignment.Point::disagrees);
  }

  @Test
  void whatIsNoSignatureIsRefusedWithTheReason() {
    Random random = new Random(3);
    assertRefused(Bitmaps.draw(300, 100, (x, y) -> false), "blank");
    assertRefused(Bitmaps.draw(300, 100, (x, y) -> true), "no writing");
    assertRefused(RunImage.parse("#"), "no writing");
    assertRefused(Bitmaps.draw(300, 100, (x, y) -> random.nextInt(50) == 0), "only specks");
    assertRefused(Bitmaps.draw(300, 100, (x, y) -> y / 3 == 20), "ruled lines");
    assertRefused(Bitmaps.draw(900, 900, (x, y) -> (x + y) % 20 < 3), "far more than a signature");
  }

  @Test
  void aWholePageIsRefusedButOneSignatureOnAnEmptyPageIsNot() {
    assertRefused(
        Bitmaps.draw(2400, 3000, (x, y) -> y % 1000 < 20 && Scribble.isType(x, y % 1000)),
        "cut out the signature");
    assertThat(new Scribble(1).margin(3).writing().flaw()).isEmpty();
  }

  @Test
  void whatSpoilsACropIsNamed() {
    assertThat(new Scribble(1).writing().flaw()).isEmpty();
    assertThat(new Scribble(1).margin(0.3).typed(0.52, 0).writing().flaw()).isEmpty();
    assertThat(new Scribble(1).margin(0.3).sealed().writing().flaw()).contains(Flaw.STAMP);
    assertThat(new Scribble(1).scannedAt(150, 150).writing().flaw()).contains(Flaw.COARSE);
    RunImage whole = new Scribble(1).scan().image();
    RunImage faint =
        Bitmaps.draw(
            whole.width(),
            whole.height(),
            (x, y) -> whole.isBlack(x, y) && x % 19 > 1 && y % 19 > 1);
    assertThat(writing(faint).flaw()).contains(Flaw.BROKEN);
    assertThat(writing(whole.crop(new Box(0, 0, whole.width(), whole.height() / 2 + 20))).flaw())
        .contains(Flaw.CUT);
    assertThat(writing(Bitmaps.draw(400, 20, Scribble::isType)).flaw()).contains(Flaw.PRINT_ONLY);
    assertThat(writing(Bitmaps.draw(300, 200, (x, y) -> Math.abs(x - y - 50) < 3)).flaw())
        .contains(Flaw.TOO_LITTLE);
  }

  @Test
  void aDirectionIsWithinHalfADegreeOfTheArcTangent() {
    Strokes point = new Strokes(1);
    for (double angle = -3.1; angle < 3.1; angle += 0.013) {
      point.alongX[0] = (float) Math.cos(angle);
      point.alongY[0] = (float) Math.sin(angle);
      assertThat(Math.sin(Math.PI * point.direction(0) - angle))
          .isCloseTo(0, within(Math.toRadians(0.5)));
    }
  }

  @Test
  void anyImageIsComparedOrRefusedWithAReason() {
    Random random = new Random(4);
    Writing usual = new Scribble(1).writing();
    int compared = 0;
    for (int i = 0; i < 150; i++) {
      RunImage image =
          Bitmaps.random(
              random, 1 + random.nextInt(90), 1 + random.nextInt(40), random.nextDouble() / 3);
      Resolution resolution =
          new Resolution(1 + random.nextInt(600), 1 + random.nextInt(600), false);
      try {
        assertThat(distance(Writing.of(new Scan(image, resolution)), usual))
            .isStrictlyBetween(DIFFERENT, 2.0);
        compared++;
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageStartingWith("it ");
      }
    }
    assertThat(compared).isGreaterThan(20);
  }

  @Test
  void theTableOfDifferencesEqualsTheirPlainSums() {
    Writing writing = new Scribble(2).writing();
    Writing other = new Scribble(3).writing();
    Descriptors descriptors =
        new Descriptors(
            writing.strokes,
            writing.landmarks,
            other.strokes,
            other.landmarks,
            new Surroundings.Grid(0.1f, 8));
    float[][] table = descriptors.differences();
    for (int i = 0; i < table.length; i++) {
      for (int j = 0; j < table[i].length; j++) {
        assertThat(table[i][j]).isCloseTo(descriptors.difference(i, j), within(1e-5f));
      }
    }
  }

  private static void assertRefused(RunImage image, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> writing(image))
        .withMessageContaining(reason);
  }
}

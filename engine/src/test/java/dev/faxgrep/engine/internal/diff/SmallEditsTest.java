package dev.faxgrep.engine.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.Paper.Scanner;
import dev.faxgrep.engine.internal.diff.change.BlindSpot;
import dev.faxgrep.engine.internal.diff.change.BlindSpot.Cause;
import dev.faxgrep.engine.internal.diff.change.Caution;
import dev.faxgrep.engine.internal.diff.change.Edit;
import java.awt.geom.Arc2D;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits of less than a character, and what is said where they cannot be seen. */
class SmallEditsTest {
  private static final Box GAP = new Box(398, 955, 6, 8);
  private static final Box POINT = new Box(513, 965, 6, 6);
  private static final Box MINUS = new Box(586, 957, 10, 6);

  /** Three digits that are 18 pixels high, as at 9 points. Each is a 3, unless {@code edited}. */
  private static Paper form(boolean edited) {
    Paper paper = Paper.written(1);
    for (int x = 400; x <= 600; x += 100) {
      paper.add(new Arc2D.Double(x, 950, 10, 9, -90, 250, Arc2D.OPEN));
      paper.add(new Arc2D.Double(x, 959, 10, 9, 90, -250, Arc2D.OPEN));
    }
    if (edited) {
      paper.add(new Arc2D.Double(400, 950, 10, 9, 160, 110, Arc2D.OPEN));
      paper.add(new Arc2D.Double(400, 959, 10, 9, 90, 110, Arc2D.OPEN));
      paper.add(new Line2D.Double(516, 967, 516, 968));
      paper.add(new Line2D.Double(588, 960, 593, 960));
    }
    return paper;
  }

  private static Scan scan(Paper paper, long seed, Consumer<Scanner> settings) {
    Scanner scanner = new Scanner();
    scanner.seed = seed;
    scanner.specks = 0;
    scanner.pen = 2.5f;
    scanner.degrees = seed == 1 ? 0 : 0.2 * seed;
    scanner.shift = seed == 1 ? 0 : 3.3 * seed;
    settings.accept(scanner);
    return paper.scan(scanner);
  }

  private static final Scan A = scan(form(false), 1, scanner -> {});
  private static final Scan B = scan(form(true), 2, scanner -> {});

  private static Revision compare(Scan a, Scan b) {
    return Revision.between(a, b).orElseThrow();
  }

  private static void assertFindsTheEdits(Revision revision, boolean added) {
    assertThat(revision.edits()).hasSize(3).allMatch(edit -> edit.added() == added);
    for (Box place : List.of(GAP, POINT, MINUS)) {
      assertThat(revision.edits()).as("%s", place).anyMatch(e -> e.box().sharedArea(place) > 0);
    }
  }

  /** A scan of another size, whose pixels a rule gives. */
  private static Scan draw(int width, int height, BiPredicate<Integer, Integer> black) {
    RunImage.Builder image = RunImage.builder(width);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (black.test(x, y)) {
          image.addRun(x, x + 1);
        }
      }
      image.endRow();
    }
    return new Scan(image.build(), A.resolution());
  }

  private static Scan dither(Scan scan, Box picture) {
    Random random = new Random(picture.x());
    return draw(
        Paper.WIDTH,
        Paper.HEIGHT,
        (x, y) ->
            picture.contains(new Box(x, y, 1, 1))
                ? random.nextInt(3) == 0
                : scan.image().isBlack(x, y));
  }

  private static Scan negative(Scan scan) {
    return new Scan(scan.image().invert(), scan.resolution());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void findsAnEightThatWasAThreeADecimalPointAndAMinusSign(int seed) {
    Revision revision = compare(A, scan(form(true), seed, scanner -> scanner.wobble = 2));
    assertFindsTheEdits(revision, true);
    assertThat(revision.blindSpots()).isEmpty();
    assertFindsTheEdits(
        compare(scan(form(true), 1, s -> {}), scan(form(false), seed, s -> s.pen = 3)), false);
  }

  @Test
  void aStrokeThatRisesAboveTheLineIsNotTakenForDust() {
    Paper tall =
        form(true)
            .add(new Line2D.Double(505, 950, 505, 946))
            .add(new Line2D.Double(605, 950, 605, 946));
    Revision revision = compare(A, scan(tall, 2, scanner -> {}));
    assertThat(revision.edits()).map(Edit::box).anyMatch(box -> box.sharedArea(POINT) > 0);
    assertThat(revision.blindSpots()).isEmpty();
  }

  @Test
  void greatCautionAndIgnoredBoxesLeaveEditsOut() {
    assertThat(Revision.between(A, B, Caution.GREAT, List.of()).orElseThrow().edits()).isEmpty();
    List<Box> ignored = List.of(new Box(-50, 940, 600, 40), new Box(5000, 0, 9, 9));
    assertThat(Revision.between(A, B, Caution.USUAL, ignored).orElseThrow().edits())
        .singleElement()
        .matches(edit -> edit.box().sharedArea(MINUS) > 0);
  }

  @Test
  void aPointNoLargerThanTheDustIsACaveatUnlessThereIsLittleCaution() {
    Scan dusty = scan(form(true), 2, scanner -> scanner.specks = 60);
    Revision revision = compare(A, dusty);
    assertThat(revision.edits()).noneMatch(edit -> edit.box().sharedArea(POINT) > 0);
    assertThat(revision.blindSpots()).extracting(BlindSpot::cause).contains(Cause.NOISY);
    assertThat(Revision.between(A, dusty, Caution.LITTLE, List.of()).orElseThrow().edits())
        .anyMatch(edit -> edit.box().sharedArea(POINT) > 0);
  }

  @Test
  void aStandardFaxIsTooCoarseToVouchFor() {
    Revision revision = compare(A, scan(form(false), 2, scanner -> scanner.dpiY = 98));
    assertThat(revision.edits()).isEmpty();
    assertThat(revision.blindSpots()).contains(new BlindSpot(Cause.COARSE, A.image().bounds()));
  }

  @Test
  void finePrintIsACaveatEvenOnGoodScans() {
    Resolution twiceAsFine = Resolution.of(400);
    Revision revision = compare(new Scan(A.image(), twiceAsFine), new Scan(B.image(), twiceAsFine));
    assertThat(revision.blindSpots()).extracting(BlindSpot::cause).contains(Cause.COARSE);
  }

  @Test
  void aPictureThatIsDitheredAnewIsACaveatAndBlindsNothingElse() {
    Box picture = new Box(300, 1020, 400, 100);
    Box whereBHasIt = new Box(303, 1017, 400, 100);
    Revision revision = compare(dither(A, picture), dither(B, whereBHasIt));
    assertFindsTheEdits(revision, true);
    assertThat(revision.blindSpots())
        .anyMatch(spot -> spot.cause() == Cause.NOISY && spot.box().sharedArea(picture) > 0);
  }

  @Test
  void whiteOnBlackIsComparedAsBlackOnWhite() {
    assertFindsTheEdits(compare(A, negative(B)), true);
    assertFindsTheEdits(compare(negative(A), negative(B)), true);
  }

  @Test
  void aSheetOnALargeBlackBedIsComparedWithoutIt() {
    Box sheet = new Box(60, 330, Paper.WIDTH, Paper.HEIGHT);
    Scan onBed =
        draw(
            1500,
            1700,
            (x, y) ->
                sheet.contains(new Box(x, y, 1, 1))
                    ? B.image().isBlack(x - sheet.x(), y - sheet.y())
                    : (31 * x + 17 * y) % 53 != 0);
    assertFindsTheEdits(compare(A, onBed), true);
  }

  @Test
  void printThatABorderHidesIsRemovedAndTheMarginIsACaveat() {
    Scan hidden = draw(Paper.WIDTH, Paper.HEIGHT, (x, y) -> y >= 900 || A.image().isBlack(x, y));
    Revision revision = compare(A, hidden);
    assertThat(revision.edits()).hasSize(3).noneMatch(Edit::added);
    assertThat(revision.blindSpots()).extracting(BlindSpot::cause).containsExactly(Cause.MARGIN);
  }

  @Test
  void aScanThatIsAllBlackIsNoRevisionOfAPrintedPage() {
    assertThat(Revision.between(A, draw(Paper.WIDTH, Paper.HEIGHT, (x, y) -> true))).isEmpty();
  }
}

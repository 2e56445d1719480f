package dev.faxgrep.engine.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.Paper.Scanner;
import dev.faxgrep.engine.internal.diff.change.Edit;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RevisionTest {
  private static final Scan A = Paper.written(1).word(200, 920, 5, 7).scan();
  private static final Paper REVISED = Paper.written(1).word(600, 1000, 4, 8);

  private static Scan rescan(Paper paper, Consumer<Scanner> settings) {
    Scanner scanner = new Scanner();
    scanner.seed = 2;
    scanner.degrees = 0.7;
    scanner.shift = 13;
    settings.accept(scanner);
    return paper.scan(scanner);
  }

  private static Scan rescan(Paper paper) {
    return rescan(paper, scanner -> {});
  }

  private static List<Edit> edits(Scan a, Scan b) {
    return Revision.between(a, b).orElseThrow().edits();
  }

  private static void assertIs(Edit edit, boolean added, Box box) {
    assertThat(edit.added()).isEqualTo(added);
    assertThat(edit.box().sharedArea(box)).as("%s", edit.box()).isGreaterThan(box.area() * 3 / 4);
    assertThat(edit.box().area()).isLessThan(box.area() * 2);
  }

  private static void assertFindsBothEdits(Scan b) {
    List<Edit> edits = edits(A, b);
    assertThat(edits.stream().map(Edit::box)).hasSize(2);
    assertIs(edits.get(0), false, Paper.wordBox(200, 920, 5));
    assertIs(edits.get(1), true, Paper.wordBox(600, 1000, 4));
  }

  static Stream<Named<Consumer<Scanner>>> scanners() {
    return Stream.of(
        named("shifted", s -> s.shift = 90),
        named("skewed clockwise", s -> s.degrees = 4.8),
        named("skewed the other way", s -> s.degrees = -3.7),
        named("300 dpi", s -> s.dpiX = s.dpiY = 300),
        named("150 dpi", s -> s.dpiX = s.dpiY = 150),
        named("stretched", s -> s.stretch = 1.02),
        named("fed unevenly", s -> s.wobble = 5),
        named("heavy strokes", s -> s.pen = 6),
        named("light strokes", s -> s.pen = 2),
        named("dusty", s -> s.specks = 2000),
        named("shadows at the edges", s -> s.shadow = 30));
  }

  @ParameterizedTest
  @MethodSource("scanners")
  void findsTheEditsAndNothingOfTheScanner(Consumer<Scanner> settings) {
    assertFindsBothEdits(rescan(REVISED, settings));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void undoesQuarterTurns(int turns) {
    assertFindsBothEdits(rescan(REVISED).rotate(turns));
  }

  private static Scan fax() {
    return rescan(
        REVISED,
        scanner -> {
          scanner.dpiX = 204;
          scanner.dpiY = 98;
        });
  }

  @Test
  void takesAFaxOnEitherSide() {
    assertFindsBothEdits(fax());
    assertFindsBothEdits(fax().rotate(1));
    assertThat(edits(fax(), A)).extracting(Edit::added).containsExactly(true, false);
  }

  @Test
  void needsNoCorrectResolution() {
    RunImage fine = rescan(REVISED, s -> s.dpiX = s.dpiY = 300).image();
    assertFindsBothEdits(new Scan(fine, Resolution.of(72)));
    assertFindsBothEdits(new Scan(fine.crop(new Box(60, 0, 1400, 1700)), Resolution.of(600)));
    assertFindsBothEdits(new Scan(fax().image(), new Resolution(200, 200, true)));
    assertThat(edits(new Scan(fine, Resolution.of(2400)), A)).hasSize(2);
  }

  @Test
  void twoScansOfOneSheetAreWhollyAlike() {
    Revision revision = Revision.between(REVISED.scan(), rescan(REVISED)).orElseThrow();
    assertThat(revision.edits()).isEmpty();
    assertThat(revision.likeness()).isEqualTo(1);
  }

  @Test
  void findsTheStrokeThatMakesOneDigitAnother() {
    Paper seven = Paper.written(1).add(new Line2D.Double(400, 950, 414, 950));
    Scan before = seven.add(new Line2D.Double(414, 950, 414, 972)).scan();
    Scan after = rescan(seven.add(new Line2D.Double(402, 961, 414, 961)));
    assertThat(edits(before, after)).singleElement().matches(Edit::added);
  }

  @Test
  void aLetterWrittenOverAnotherIsOneRemovalAndOneAddition() {
    Paper bars = Paper.written(1).add(new Line2D.Double(400, 950, 430, 950));
    bars.add(new Line2D.Double(400, 985, 430, 985));
    Paper slash = Paper.written(1).add(new Line2D.Double(395, 995, 435, 940));
    assertThat(edits(bars.scan(), rescan(slash)))
        .extracting(Edit::added)
        .containsExactly(true, false);
  }

  @Test
  void aNewFrameDoesNotSwallowTheEditsInsideIt() {
    Paper framed = Paper.written(1).word(600, 1000, 4, 8);
    framed.add(new Rectangle2D.Double(90, 90, 840, 1000));
    assertThat(edits(A, rescan(framed))).extracting(Edit::added).containsExactly(true, false, true);
  }

  @Test
  void whatOnlyOneScanShowsOfTheSheetIsAChange() {
    Scan top = A.crop(new Box(0, 0, Paper.WIDTH, 880));
    assertThat(edits(A, top)).singleElement().matches(edit -> !edit.added());
    assertIs(edits(top, A).get(0), true, Paper.wordBox(200, 920, 5));
  }

  @Test
  void pagesWithTheSameLayoutAndOtherWordsAreUnrelated() {
    assertThat(Revision.between(A, rescan(Paper.written(2)))).isEmpty();
  }

  @Test
  void blankPagesAreAlikeHoweverDusty() {
    Scan dusty = rescan(new Paper(), scanner -> scanner.specks = 600);
    assertThat(edits(new Paper().scan(), dusty)).isEmpty();
    assertThat(edits(dusty, rescan(new Paper(), s -> s.shadow = 25).rotate(1))).isEmpty();
  }

  @Test
  void aWordOnABlankPageIsAdded() {
    Scanner other = new Scanner();
    other.seed = 5;
    List<Edit> edits = edits(new Paper().scan(), new Paper().word(300, 500, 6, 1).scan(other));
    assertThat(edits).hasSize(1);
    assertIs(edits.get(0), true, Paper.wordBox(300, 500, 6));
  }

  @Test
  void oneLineAmongDustIsEnoughToRegisterBy() {
    Paper paper = new Paper().word(300, 500, 6, 1).word(450, 500, 9, 2);
    Scanner dusty = new Scanner();
    dusty.specks = 600;
    assertThat(edits(paper.scan(dusty), rescan(paper, s -> s.specks = 600))).isEmpty();
  }

  @Test
  void imagesOfAnyShapeGetAnAnswer() {
    List<Scan> odd =
        Stream.of(
                RunImage.parse("#"),
                RunImage.parse("."),
                RunImage.parse("#.##.".repeat(900)),
                RunImage.parse("#.##.".repeat(900)).transpose(),
                new Paper().scan().image().invert())
            .map(image -> new Scan(image, Resolution.of(200)))
            .toList();
    for (Scan one : odd) {
      for (Scan other : odd) {
        Revision.between(one, other)
            .ifPresent(revision -> assertThat(revision.likeness()).isPositive());
      }
    }
    assertThat(Revision.between(A, odd.get(0))).isEmpty();
  }
}

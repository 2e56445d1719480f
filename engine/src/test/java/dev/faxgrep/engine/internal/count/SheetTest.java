package dev.faxgrep.engine.internal.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.count.Drawing.Figure;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetTest {
  private static final Freedom RIGHT_ANGLES = new Freedom(4, true, 0.4, 2.5);
  private static final Map<String, Figure> FIGURES =
      new TreeMap<>(
          Map.of(
              "npn",
              Drawing.NPN,
              "pnp",
              Drawing.PNP,
              "hollow",
              Drawing.HOLLOW_VALVE,
              "solid",
              Drawing.SOLID_VALVE,
              "resistor",
              Drawing.RESISTOR,
              "trimmer",
              Drawing.TRIMMER));

  private static Symbols.Entry entry(String name, Figure figure, boolean counterExample) {
    return new Symbols.Entry(new Symbol(Drawing.picture(figure)), name, counterExample);
  }

  private static List<Symbols.Entry> legend(String... names) {
    return Stream.of(names).map(name -> entry(name, FIGURES.get(name), false)).toList();
  }

  private static List<Reading> read(Scan scan, List<Symbols.Entry> legend, Freedom freedom) {
    Sheet sheet = new Sheet(scan, new Symbols(legend, freedom));
    return sheet.read(SheetTest::search).stream()
        .sorted(Comparator.comparingInt(place -> place.box().x()))
        .toList();
  }

  private static List<Fit> search(Sweep sweep) {
    List<Fit> fits = new ArrayList<>();
    IntStream.range(0, sweep.tiles()).forEach(tile -> fits.addAll(sweep.search(tile)));
    return fits;
  }

  /** The names of the close places, from left to right. */
  private static List<String> names(Scan scan, List<Symbols.Entry> legend, Freedom freedom) {
    return read(scan, legend, freedom).stream()
        .filter(Reading::close)
        .map(place -> String.join(" or ", place.names()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 3, 4", "2, 0.6, 1, 4", "3, 1.7, 2, 4", "4, 1.2, 5, 4", "5, 1, 2, 0"})
  void eachPlaceGetsTheNameThatItWasDrawnAs(long seed, double scale, float weight, int turns) {
    Random random = new Random(seed);
    List<String> drawn = new ArrayList<>(FIGURES.keySet());
    drawn.addAll(FIGURES.keySet());
    Collections.shuffle(drawn, random);
    Drawing sheet = new Drawing((int) (1600 * scale), (int) (240 * scale));
    for (int i = 0; i < drawn.size(); i++) {
      AffineTransform pose = AffineTransform.getScaleInstance(scale, scale);
      pose.translate(80 + 130 * i, 80 + 80 * random.nextDouble());
      pose.rotate(turns == 4 ? random.nextInt(4) * Math.PI / 2 : random.nextDouble(2 * Math.PI));
      pose.scale(random.nextBoolean() ? 1 : -1, random.nextDouble(0.85, 1.2));
      sheet.put(FIGURES.get(drawn.get(i)), pose, weight);
    }
    assertThat(
            names(
                sheet.scan(),
                legend(FIGURES.keySet().toArray(String[]::new)),
                new Freedom(turns, true, 0.4, 2.5)))
        .isEqualTo(drawn);
  }

  @Test
  void aSymbolOnTheBorderOfTwoTilesOrOfTheSheetIsCountedOnce() {
    Drawing sheet = new Drawing(2000, 100);
    for (double x : new double[] {34, 900, 1000, 1100, 1966}) {
      sheet.put(Drawing.RESISTOR, x, 50);
    }
    assertThat(read(sheet.scan(), legend("resistor"), RIGHT_ANGLES))
        .hasSize(5)
        .allMatch(Reading::close);
  }

  @Test
  void aSolidShapeIsNoCopyOfAHollowOneEvenWithNoRival() {
    Scan sheet =
        new Drawing(300, 100)
            .put(Drawing.SOLID_VALVE, 70, 50)
            .put(Drawing.HOLLOW_VALVE, 220, 50)
            .scan();
    assertThat(read(sheet, legend("hollow"), RIGHT_ANGLES))
        .filteredOn(Reading::close)
        .singleElement()
        .matches(place -> place.box().x() > 150);
    assertThat(read(sheet, legend("solid"), RIGHT_ANGLES))
        .filteredOn(Reading::close)
        .singleElement()
        .matches(place -> place.box().x() < 150);
  }

  @Test
  void theCellsOfATableAreNoResistors() {
    Drawing sheet = new Drawing(400, 200);
    for (int i = 0; i < 6; i++) {
      sheet.put(new Figure(Drawing.path(0, 0, 300, 0), new Path2D.Double()), 40, 30 + 24 * i);
      sheet.put(new Figure(Drawing.path(0, 0, 0, 120), new Path2D.Double()), 40 + 60 * i, 30);
    }
    assertThat(names(sheet.scan(), legend("resistor"), RIGHT_ANGLES)).isEmpty();
  }

  @Test
  void twoNamesForOnePictureTieAndACounterExampleTakesItsCopies() {
    Scan sheet = new Drawing(300, 120).put(Drawing.NPN, 70, 60).put(Drawing.PNP, 220, 60).scan();
    List<Symbols.Entry> same =
        List.of(entry("a", Drawing.NPN, false), entry("b", Drawing.NPN, false));
    assertThat(read(sheet, same, RIGHT_ANGLES).get(0).names()).containsExactly("a", "b");
    List<Symbols.Entry> taught =
        List.of(entry("npn", Drawing.NPN, false), entry("npn", Drawing.PNP, true));
    assertThat(read(sheet, taught, RIGHT_ANGLES))
        .map(Reading::names)
        .containsExactly(List.of("npn"), List.of());
  }

  @Test
  void aCopyOutsideTheFreedomIsNotCounted() {
    Scan turned = Drawing.picture(Drawing.NPN).rotate(1);
    assertThat(names(turned, legend("npn"), RIGHT_ANGLES)).hasSize(1);
    assertThat(names(turned, legend("npn"), new Freedom(1, true, 0.4, 2.5))).isEmpty();
    assertThat(names(turned, legend("npn"), new Freedom(4, true, 1.2, 2))).isEmpty();
    assertThat(names(turned, legend("npn"), new Freedom(4, true, 1, 1))).hasSize(1);
  }

  @Test
  void aFaxWithHalfTheRowsIsCountedLikeASquareScan() {
    Drawing sheet =
        new Drawing(200, 60).put(Drawing.NPN, new AffineTransform(1, 0, 0, 0.5, 100, 30), 2);
    Scan fax = new Scan(sheet.scan().image(), new Resolution(300, 150, false));
    assertThat(read(fax, legend("npn", "pnp"), RIGHT_ANGLES))
        .singleElement()
        .matches(
            place ->
                place.names().equals(List.of("npn"))
                    && place.box().overlap(new Box(66, 12, 68, 36)) > 0.7);
  }

  @Test
  void anyInkIsASymbolOrIsRefusedAndAnySheetCanBeRead() {
    Random random = new Random(7);
    int taken = 0;
    for (int trial = 0; trial < 60; trial++) {
      Scan picture = scribble(random, 1 + random.nextInt(60), 1 + random.nextInt(60));
      Symbol symbol;
      try {
        symbol = new Symbol(picture);
      } catch (IllegalArgumentException refused) {
        assertThat(refused).hasMessageMatching(".*(blank|too small).*");
        continue;
      }
      taken++;
      Scan sheet =
          trial % 2 == 0
              ? picture
              : scribble(random, 1 + random.nextInt(120), 1 + random.nextInt(120));
      assertThat(read(sheet, List.of(new Symbols.Entry(symbol, "a", false)), RIGHT_ANGLES))
          .allMatch(place -> sheet.image().bounds().contains(place.box()));
    }
    assertThat(taken).isGreaterThan(30);
    assertThatThrownBy(() -> new Symbol(new Drawing(9, 9).scan())).hasMessageContaining("blank");
  }

  static Scan scribble(Random random, int width, int height) {
    Drawing drawing = new Drawing(width, height);
    for (int line = random.nextInt(8); line >= 0; line--) {
      Figure figure = new Figure(Drawing.path(random.doubles(6).toArray()), new Path2D.Double());
      drawing.put(figure, AffineTransform.getScaleInstance(width, height), 1 + random.nextInt(5));
    }
    return drawing.scan();
  }
}

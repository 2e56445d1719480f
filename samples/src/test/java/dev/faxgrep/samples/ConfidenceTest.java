package dev.faxgrep.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.ImageFormat;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which hits of a similar search are confident, and how it helps to find more. */
class ConfidenceTest {
  private static final SearchOptions CONFIDENT = new SearchOptions(Mode.SIMILAR);
  private static final List<String> OFFICES = List.of("CUSTOMS", "HARBOUR", "PAYROLL", "LIBRARY");
  private static final int PAGES = 12;

  @TempDir static Path folder;
  private static Lettering lettering;
  private static Catalogue catalogue;

  /** Every page has print, the firs, a signature and one of four seals. Two have more. */
  @BeforeAll
  static void index() throws IOException {
    lettering = new Lettering();
    Random random = new Random(1);
    for (int page = 0; page < PAGES; page++) {
      Sheet sheet = new Sheet(420, 420).place(Marks.firs(), 60, 50, 1, 0);
      for (int line = 0; line < 5; line++) {
        sheet.fill(lettering.text(capitals(random), 20, 120 + 18 * line, 13));
      }
      sheet.place(Hand.LOOPED.sign(random), 120, 250, 1, 0);
      sheet.place(seal(OFFICES.get(page % OFFICES.size())), 340, 260, 1, 0);
      if (page == 0) {
        sheet.place(textStamp("PAID IN FULL"), 290, 50, 1, -12);
      }
      for (int i = 0; page == 1 && i < 4; i++) {
        sheet.place(Marks.crown(), 60 + 100 * i, 370, 1, i < 2 ? 0 : 90);
      }
      Scan scan = Flatbed.scan(sheet, Resolution.of(200), 0, random);
      try (OutputStream out = Files.newOutputStream(folder.resolve(page + ".tif"))) {
        Scans.write(scan, ImageFormat.TIFF, out);
      }
    }
    new Indexer(folder.resolve("catalogue")).index(List.of(folder));
    catalogue = Catalogue.open(folder.resolve("catalogue"));
  }

  @AfterAll
  static void close() throws IOException {
    catalogue.close();
  }

  @Test
  void aSlantingTextStampIsNotEveryLineOfCapitals() throws IOException {
    Scan stamp = query(textStamp("PAID IN FULL"), 20);
    assertThat(pages(stamp, CONFIDENT.rotation(Rotation.ANY))).containsExactly(0);
  }

  @Test
  void anAbsentStampGivesItsNearestPlaceAndThatIsLikelyByChance() throws IOException {
    Scan stamp = query(textStamp("NOT FOR SALE"), 0);
    SearchResult result = catalogue.search(stamp, CONFIDENT);
    assertThat(result.hits()).isEmpty();
    assertThat(result.nearest()).contains(catalogue.search(stamp, CONFIDENT.top(1)).hits().get(0));
    assertThat(result.nearest().orElseThrow().chance()).isGreaterThan(0.1);
  }

  @Test
  void aSealIsToldFromOthersWithTheSameRings() throws IOException {
    assertThat(pages(query(seal("CUSTOMS"), 0), CONFIDENT)).containsExactly(0, 4, 8);
    assertThat(pages(query(seal("MEDICAL"), 0), CONFIDENT)).isEmpty();
  }

  @Test
  void aMarkOnEveryPageIsConfidentOnEveryPage() throws IOException {
    List<Integer> all = IntStream.range(0, PAGES).boxed().toList();
    assertThat(pages(query(Marks.firs(), 0), CONFIDENT)).isEqualTo(all);
    assertThat(pages(query(Hand.LOOPED.sign(new Random(9)), 0), CONFIDENT)).isEqualTo(all);
  }

  @Test
  void onePageAloneIsJudgedNoMoreLaxly() throws IOException {
    Scan absent = query(Hand.HASTY.sign(new Random(9)), 0);
    Scan present = query(Hand.LOOPED.sign(new Random(9)), 0);
    for (int page = 0; page < 4; page++) {
      assertThat(pages(absent, CONFIDENT.path(page + ".tif"))).isEmpty();
      assertThat(pages(present, CONFIDENT.path(page + ".tif"))).containsExactly(page);
    }
  }

  @Test
  void aPlaceIsJudgedAlikeInEveryList() throws IOException {
    for (Sheet mark : List.of(Hand.LOOPED.sign(new Random(9)), seal("CUSTOMS"), Marks.crown())) {
      Scan query = query(mark, 0);
      List<Hit> sure = catalogue.search(query, CONFIDENT).hits();
      assertThat(catalogue.search(query, CONFIDENT.top(1)).hits()).containsExactly(sure.get(0));
      assertThat(catalogue.search(query, CONFIDENT.top(2000)).hits())
          .hasSizeGreaterThan(100)
          .filteredOn(Hit::confident)
          .isEqualTo(sure);
      for (int page = 0; page < 2; page++) {
        int only = page;
        assertThat(catalogue.search(query, CONFIDENT.path(page + ".tif").top(10)).hits())
            .hasSize(10)
            .filteredOn(Hit::confident)
            .isEqualTo(sure.stream().filter(hit -> page(hit) == only).toList());
      }
    }
  }

  @Test
  void aQueryCutFromAPageFindsItsOwnPlaceFirstWhereverItWasCut() throws IOException {
    Scan page = Scans.read(folder.resolve("2.tif"));
    Random random = new Random(3);
    for (int i = 0; i < 12; i++) {
      Box cut =
          new Box(
              random.nextInt(60, 700),
              random.nextInt(300, 480),
              random.nextInt(50, 200),
              random.nextInt(60, 100));
      Hit first = catalogue.search(page.crop(cut), CONFIDENT).hits().get(0);
      assertThat(List.of(page(first), first.distance())).containsExactly(2, 0.0);
      assertThat(cut.contains(first.box())).isTrue();
    }
  }

  @Test
  void theStagesOfTheBestHitsAreExplained() throws IOException {
    SearchResult result = catalogue.search(query(seal("CUSTOMS"), 0), CONFIDENT);
    Hit best = result.hits().get(0);
    Map<String, Double> measures = result.explanation().stages().get(best.place());
    assertThat(measures).containsKeys("candidate", "votes", "coarse", "likeness", "fine", "close");
    assertThat(1 - best.distance())
        .isCloseTo(Math.min(measures.get("fine"), measures.get("close")), within(0.001));
  }

  @Test
  void chanceRisesDownTheListAndDecidesWhatIsConfident() throws IOException {
    List<Hit> hits = catalogue.search(query(Marks.firs(), 0), CONFIDENT.top(40)).hits();
    assertThat(hits).hasSize(40).allMatch(hit -> hit.confident() == hit.chance() <= 0.1);
    assertThat(hits.stream().map(Hit::chance).toList()).isSorted();
  }

  @Test
  void turnedCopiesAreSuggestedOnlyWhereThereAreSome() throws IOException {
    SearchResult crowns = catalogue.search(query(Marks.crown(), 0), CONFIDENT);
    assertThat(crowns.hits()).hasSize(2);
    assertThat(crowns.turnedCopiesLikely()).isTrue();
    assertThat(catalogue.search(query(Marks.firs(), 0), CONFIDENT).turnedCopiesLikely()).isFalse();
  }

  @Test
  void aFurtherExampleFindsAnotherFormOfTheMark() throws IOException {
    SearchOptions both = CONFIDENT.like(query(seal("HARBOUR"), 0));
    assertThat(pages(query(seal("CUSTOMS"), 0), both)).contains(0, 1, 4, 5, 8, 9);
  }

  @Test
  void aFurtherExampleMayLieAtAnotherAngleThanTheQuery() throws IOException {
    SearchOptions options = CONFIDENT.rotation(Rotation.RIGHT).like(query(Marks.crown(), 90));
    assertThat(catalogue.search(query(Marks.crown(), 0), options).hits())
        .hasSize(4)
        .allMatch(hit -> hit.distance() < 0.4);
  }

  @Test
  void aCounterExampleMovesItsOwnKindDown() throws IOException {
    Scan customs = query(seal("CUSTOMS"), 0);
    List<Hit> before = catalogue.search(customs, CONFIDENT.top(PAGES)).hits();
    int kind = page(before.get(3)) % OFFICES.size();
    SearchOptions against = CONFIDENT.top(PAGES - 3).unlike(query(seal(OFFICES.get(kind)), 0));
    List<Hit> after = catalogue.search(customs, against).hits();
    assertThat(after).startsWith(before.subList(0, 3).toArray(Hit[]::new));
    assertThat(after).noneMatch(hit -> page(hit) % OFFICES.size() == kind && hit.box().x() > 700);
  }

  @Test
  void aHundredExamplesCostNoMoreThanFour() throws IOException {
    Scan firs = query(Marks.firs(), 0);
    SearchOptions options = CONFIDENT;
    SearchOptions four = CONFIDENT;
    for (int i = 0; i < 100; i++) {
      options = options.like(firs);
      four = i < 4 ? options : four;
    }
    assertThat(catalogue.search(firs, options).counts())
        .isEqualTo(catalogue.search(firs, four).counts());
  }

  private static List<Integer> pages(Scan query, SearchOptions options) throws IOException {
    return catalogue.search(query, options).hits().stream()
        .map(ConfidenceTest::page)
        .sorted()
        .toList();
  }

  private static int page(Hit hit) {
    return Integer.parseInt(Path.of(hit.file()).getFileName().toString().replace(".tif", ""));
  }

  private static String capitals(Random random) {
    StringBuilder line = new StringBuilder();
    random.ints(40, 'A', 'Z' + 5).forEach(c -> line.append(c > 'Z' ? ' ' : (char) c));
    return line.toString();
  }

  private static Sheet textStamp(String text) {
    return new Sheet(140, 24).fill(lettering.centred(text, 70, 18, 17));
  }

  /** Two rings, with an office's name around and its initials within. */
  private static Sheet seal(String office) {
    Sheet seal = new Sheet(100, 100);
    seal.stroke(Sheet.circle(50, 50, 47), 2).stroke(Sheet.circle(50, 50, 32), 1);
    String legend = office + "*" + office + "*";
    for (int i = 0; i < legend.length(); i++) {
      Sheet letter =
          new Sheet(100, 100).fill(lettering.centred(legend.substring(i, i + 1), 50, 15, 12));
      seal.place(letter, 50, 50, 1, 360.0 * i / legend.length());
    }
    return seal.fill(lettering.centred(office.substring(0, 3), 50, 57, 20));
  }

  private static Scan query(Sheet mark, double degrees) {
    double side = Math.max(mark.width(), mark.height()) + 20;
    Sheet slip = new Sheet(side, side).place(mark, side / 2, side / 2, 1, degrees);
    return Flatbed.scan(slip, Resolution.of(300), 0, new Random(2));
  }
}

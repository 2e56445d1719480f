package dev.faxgrep.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.ElasticMatcher;
import dev.faxgrep.engine.internal.similar.match.Judging;
import dev.faxgrep.engine.internal.similar.match.MarkMatcher;
import dev.faxgrep.engine.internal.similar.match.Match;
import dev.faxgrep.engine.internal.similar.match.Matching;
import dev.faxgrep.engine.internal.similar.match.Matching.Detail;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import dev.faxgrep.engine.internal.similar.vote.Voting;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.samples.InventedArchive.Copy;
import dev.faxgrep.samples.InventedMarks.Kind;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import dev.faxgrep.search.internal.similar.Effort;
import dev.faxgrep.search.internal.similar.Lookup;
import dev.faxgrep.search.internal.similar.Parameters;
import dev.faxgrep.search.internal.similar.SimilarSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds similar search to its accuracy on an {@link InventedArchive}. Each bound lies a little
 * below what the search reaches. {@code -Dfaxgrep.seed} draws other pages.
 */
class AccuracyGateTest {
  private static final long SEED = Long.getLong("faxgrep.seed", 1);

  /** The marks of each kind that are searched for though they are on no page. */
  private static final int ABSENT = 2;

  /** A score that hardly any unrelated place has. */
  private static final double GOOD = 0.4;

  private static final Map<Kind, Figures> LEAST =
      Map.of(
          Kind.LOGO, new Figures(0.97, 0.95, 0.9),
          Kind.STAMP, new Figures(0.97, 0.95, 0.8),
          Kind.SIGNATURE, new Figures(0.95, 0.9, 0.8),
          Kind.SYMBOL, new Figures(0.95, 0.9, 0.75));

  /** Mean average precision, and the precision and recall of confident hits. */
  private record Figures(double map, double precision, double recall) {}

  @TempDir static Path folder;
  private static InventedArchive archive;
  private static CatalogueReader reader;

  @BeforeAll
  static void index() throws IOException {
    archive = new InventedArchive(folder, SEED, 32);
    new Indexer(folder.resolve("catalogue")).index(List.of(folder));
    reader = CatalogueReader.open(folder.resolve("catalogue"));
  }

  @AfterAll
  static void close() throws IOException {
    reader.close();
  }

  @ParameterizedTest
  @EnumSource
  void eachKindOfMarkIsFoundAndJudged(Kind kind) throws IOException {
    assertAccurate(kind, Parameters.DEFAULT);
  }

  @Test
  void theGateNoticesVotesThatMissTheirMark() {
    Voting v = Voting.DEFAULT;
    Voting broken =
        new Voting(
            v.mostPatches(), v.mostTurnedPatches(), 1, v.sizePenalty(), 400, 1, v.unrelated());
    Parameters parameters =
        new Parameters(broken, lookup(0), Matching.DEFAULT, Judging.DEFAULT, Effort.DEFAULT);
    assertFails("on page", () -> assertShortlistIsComplete(Kind.SYMBOL, parameters));
  }

  /**
   * As on the pages of a large catalogue that do not vote. A copy in a poor box needs the votes.
   */
  @Test
  void theIndexOfMarksAloneFindsTheCopiesThatWereDetectedWhole() throws IOException {
    Parameters parameters = neverSmall(lookup(Lookup.DEFAULT.nearest()));
    int checked = 0;
    int found = 0;
    for (int i = 0; i < 3 * InventedArchive.MARKS; i++) {
      Kind kind = List.of(Kind.LOGO, Kind.STAMP, Kind.SIGNATURE).get(i % 3);
      int number = i / 3;
      SearchResult alone = result(kind, number, parameters);
      assertThat(alone.explanation().way()).isEqualTo("marks");
      assertThat(alone.counts()).containsEntry("voting pages", 0L);
      for (Hit hit : search(kind, number, Parameters.DEFAULT)) {
        if (hit.confident() && isDetectedWhole(hit)) {
          found +=
              alone.hits().stream()
                      .anyMatch(
                          own ->
                              own.confident()
                                  && own.file().equals(hit.file())
                                  && own.box().overlap(hit.box()) > 0.7)
                  ? 1
                  : 0;
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThanOrEqualTo(20);
    assertThat(found / (double) checked).as("recall").isGreaterThanOrEqualTo(0.85);
  }

  /** The index comes first, and the votes must still find what was not detected, or is no mark. */
  @ParameterizedTest
  @EnumSource
  void eachKindOfMarkIsFoundAsInALargeCatalogue(Kind kind) throws IOException {
    assertAccurate(kind, neverSmall(Lookup.DEFAULT));
  }

  @Test
  void inASmallCatalogueAllPagesVoteAgainForTheSizesOfAStamp() throws IOException {
    long pages = reader.pages().cardinality();
    assertThat(result(Kind.STAMP, 0, Parameters.DEFAULT).counts())
        .containsEntry("voting pages", 2 * pages);
    assertThat(result(Kind.LOGO, 0, Parameters.DEFAULT).counts())
        .containsEntry("voting pages", pages);
  }

  /** No page votes, since here nearly all have a near mark, and would make up for the guides. */
  @Test
  void theHitsLeadToTheCopiesInPoorBoxes() throws IOException {
    assertAccurate(Kind.LOGO, neverSmall(lookup(Lookup.DEFAULT.nearest())));
    Lookup l = Lookup.DEFAULT;
    Lookup unguided = new Lookup(l.nearest(), l.further(), l.askew(), 0, 0, 0, 0, 0);
    assertFails("mAP", () -> assertAccurate(Kind.LOGO, neverSmall(unguided)));
  }

  private static Parameters neverSmall(Lookup lookup) {
    Effort e = Effort.DEFAULT;
    Effort effort =
        new Effort(
            e.round(), e.pool(), e.promising(), e.further(), e.refined(), e.likely(), e.copy(), 0);
    return new Parameters(Voting.DEFAULT, lookup, Matching.DEFAULT, Judging.DEFAULT, effort);
  }

  private static boolean isDetectedWhole(Hit hit) throws IOException {
    return reader.cursor().marks(reader.pages(hit.file()).nextSetBit(0)).marks().stream()
        .anyMatch(mark -> mark.box().overlap(hit.box()) > 0.85);
  }

  private static Lookup lookup(int nearest) {
    Lookup l = Lookup.DEFAULT;
    return new Lookup(
        nearest, l.further(), l.askew(), l.guides(), 0, l.check(), l.stampCheck(), l.missed());
  }

  @Test
  void theGateNoticesAMatchThatSeesTooLittle() {
    Matching m = Matching.DEFAULT;
    Detail blur = new Detail(600, 1, 5, 3);
    Matching broken =
        new Matching(
            m.coarse(),
            blur,
            blur,
            m.bendAcross(),
            m.bendDown(),
            m.blankWeight(),
            m.lineWeight(),
            m.scoring());
    Parameters parameters =
        new Parameters(Voting.DEFAULT, Lookup.DEFAULT, broken, Judging.DEFAULT, Effort.DEFAULT);
    assertFails("mAP", () -> assertAccurate(Kind.STAMP, parameters));
  }

  @Test
  void theGateNoticesAJudgeThatIsTooLaxOrTooStrict() {
    assertFails("precision", () -> assertAccurate(Kind.LOGO, confidentFrom(0.1)));
    assertFails("recall", () -> assertAccurate(Kind.LOGO, confidentFrom(0.7)));
  }

  private static Parameters confidentFrom(double score) {
    Judging j = Judging.DEFAULT;
    Judging fixed =
        new Judging(
            j.pileWidth(),
            j.usualLevel(),
            j.trust(),
            j.leastTail(),
            j.shoulderWeight(),
            0,
            score,
            score);
    return new Parameters(Voting.DEFAULT, Lookup.DEFAULT, Matching.DEFAULT, fixed, Effort.DEFAULT);
  }

  private static void assertFails(String figure, ThrowingCallable gate) {
    assertThatExceptionOfType(AssertionError.class).isThrownBy(gate).withMessageContaining(figure);
  }

  @Test
  void marksThatAreOnNoPageHaveNoMoreHitsThanTheirChanceSays() throws IOException {
    List<Hit> hits = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (int i = 0; i < ABSENT; i++) {
        hits.addAll(search(kind, InventedArchive.MARKS + i, Parameters.DEFAULT));
      }
    }
    int searches = ABSENT * Kind.values().length;
    assertThat(hits.stream().filter(Hit::confident).count()).isLessThanOrEqualTo(searches / 8);
    assertThat(hits.stream().filter(hit -> hit.chance() <= 10).count() / (double) searches)
        .isBetween(10 / 3.0, 10 * 3.0);
  }

  @ParameterizedTest
  @EnumSource
  void theShortlistLosesNoPlaceThatMatchingEveryPlaceFinds(Kind kind) throws IOException {
    assertShortlistIsComplete(kind, Parameters.DEFAULT);
  }

  private static void assertAccurate(Kind kind, Parameters parameters) throws IOException {
    double map = 0;
    int copies = 0;
    int confident = 0;
    int confidentAndRight = 0;
    for (int number = 0; number < InventedArchive.MARKS; number++) {
      List<Copy> left = new ArrayList<>(copies(kind, number));
      int all = left.size();
      int rank = 0;
      for (Hit hit : search(kind, number, parameters)) {
        boolean right = left.removeIf(c -> c.isAt(InventedArchive.page(hit.file()), hit.box()));
        rank++;
        map += right ? (all - left.size()) / (double) rank / all / InventedArchive.MARKS : 0;
        confident += hit.confident() ? 1 : 0;
        confidentAndRight += hit.confident() && right ? 1 : 0;
      }
      copies += all;
    }

    Figures least = LEAST.get(kind);
    assertThat(map).as("mAP").isGreaterThanOrEqualTo(least.map);
    assertThat(confidentAndRight / (double) copies)
        .as("recall")
        .isGreaterThanOrEqualTo(least.recall);
    assertThat(confidentAndRight / (double) confident)
        .as("precision")
        .isGreaterThanOrEqualTo(least.precision);
  }

  /** Lays a mark all over the first few pages that have it, with no votes to say where. */
  private static void assertShortlistIsComplete(Kind kind, Parameters parameters)
      throws IOException {
    List<Hit> hits = search(kind, 0, parameters);
    Mark mark = new Mark(archive.query(kind, 0));
    int checked = 0;
    for (Copy copy : copies(kind, 0).stream().limit(3).toList()) {
      Scan page = Scans.read(folder.resolve(copy.page() + ".tif"));
      for (Box place : everyGoodPlace(mark, page)) {
        assertThat(hits)
            .as("%s on page %s", place, copy.page())
            .anyMatch(
                hit ->
                    InventedArchive.page(hit.file()) == copy.page()
                        && hit.box().overlap(place) > 0.5);
        checked++;
      }
    }
    assertThat(checked).isGreaterThanOrEqualTo(2);
  }

  private static List<Box> everyGoodPlace(Mark mark, Scan page) {
    PartModel coarse = PartModel.coarse(mark, Matching.DEFAULT);
    ElasticMatcher sifter = new ElasticMatcher(coarse);
    MarkMatcher matcher = new MarkMatcher(mark, coarse, PartModel.fine(mark, Matching.DEFAULT));
    double side = page.image().width() / Pose.toPixels(page.resolution()).xu();
    // The coarse match moves a mark by four cells across and two down, each a 22nd of this.
    double size = Math.sqrt(mark.width * mark.height);
    List<Box> good = new ArrayList<>();
    for (double y = mark.height / 2; y < side; y += size / 6) {
      for (double x = mark.width / 2; x < side; x += size / 3) {
        Match rough = sifter.match(page, 0, 0, Pose.of(1, 0, x, y));
        if (rough.score() > GOOD / 2) {
          Match match = matcher.match(page, rough.pose());
          if (match.score() >= GOOD) {
            mark.box(match.pose(), page.resolution(), page.image().bounds()).ifPresent(good::add);
          }
        }
      }
    }
    return good;
  }

  private static List<Copy> copies(Kind kind, int number) {
    return archive.copies.stream().filter(c -> c.kind() == kind && c.number() == number).toList();
  }

  private static List<Hit> search(Kind kind, int number, Parameters parameters) throws IOException {
    return result(kind, number, parameters).hits();
  }

  private static SearchResult result(Kind kind, int number, Parameters parameters)
      throws IOException {
    SearchSettings settings =
        new SearchSettings(Mode.SIMILAR, ink -> 0).with(s -> s.top = OptionalInt.of(40));
    return new SimilarSearch(new SearchContext(reader, settings), parameters, Integer.MAX_VALUE)
        .find(archive.query(kind, number));
  }
}

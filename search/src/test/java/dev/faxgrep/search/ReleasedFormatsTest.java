package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.similar.describe.MarkCells;
import dev.faxgrep.index.format.MarkValues;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens a catalogue of each released format. They stay for good, and are never written again. Each
 * holds three of the sample files and one that could not be read.
 */
class ReleasedFormatsTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final String LETTERS = "/archive/freight-1987.tif";
  private static final Box LOGO = new Box(200, 130, 236, 230);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2", "format-3"})
  void itIsWholeAndAnswersInEveryMode(String format) throws IOException {
    copy(format);
    List<Problem> damage = new ArrayList<>();
    assertThat(Catalogue.check(folder, damage::add)).isEqualTo(5);
    assertThat(damage).isEmpty();

    Scan logo = Scans.read(RELEASED.resolve("logo.png"));
    try (Catalogue catalogue = Catalogue.open(folder)) {
      assertThat("format-" + catalogue.info().formatVersion()).isEqualTo(format);
      assertThat(catalogue.info().files()).isEqualTo(3);
      assertThat(catalogue.info().skipped()).isEqualTo(1);
      assertThat(catalogue.read(LETTERS, 1, LOGO)).isEqualTo(logo);
      for (Mode mode : List.of(Mode.EXACT, Mode.APPROX)) {
        assertThat(catalogue.search(logo, new SearchOptions(mode).top(1)).hits())
            .extracting(Hit::file, Hit::page, Hit::box, Hit::distance)
            .containsExactly(tuple(LETTERS, 1, LOGO, 0.0));
      }
      assertThat(catalogue.search(logo, new SearchOptions(Mode.SIMILAR)).hits())
          .extracting(hit -> hit.file() + " " + hit.page())
          .containsExactlyInAnyOrder(
              LETTERS + " 1",
              LETTERS + " 2",
              LETTERS + " 3",
              "/archive/freight-fax.tif 1",
              "/archive/freight-renewal.pdf 1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2", "format-3"})
  void itTakesMorePagesAndKeepsItsFormat(String format) throws IOException {
    copy(format);
    new Indexer(folder).index(List.of(RELEASED.resolve("logo.png")));
    try (Catalogue catalogue = Catalogue.open(folder)) {
      assertThat("format-" + catalogue.info().formatVersion()).isEqualTo(format);
      Scan logo = Scans.read(RELEASED.resolve("logo.png"));
      assertThat(catalogue.search(logo, new SearchOptions(Mode.EXACT)).hits()).hasSize(2);
      assertThat(catalogue.search(logo, new SearchOptions(Mode.SIMILAR)).hits()).hasSize(6);
    }
  }

  @Test
  void similarHitsAreTheSameOnAnyThreadsAndAnUpgradeKeepsTheConfidentOnes() throws IOException {
    copy("format-1");
    Scan logo = Scans.read(RELEASED.resolve("logo.png"));
    SearchOptions options = new SearchOptions(Mode.SIMILAR).top(12);
    try (Catalogue catalogue = Catalogue.open(folder)) {
      List<Hit> expected = catalogue.search(logo, options.threads(1)).hits();
      assertThat(expected).hasSize(12);

      Indexer stopping = new Indexer(folder).threads(1);
      stopping.onProgress(
          (done, total) -> {
            if (done == 1) {
              stopping.stop();
            }
          });
      long first = stopping.upgrade();
      assertThat(catalogue.refresh()).isTrue();
      assertThat(first).isBetween(1L, 4L);
      assertThat(catalogue.info().formatVersion()).isEqualTo(1);
      assertThat(catalogue.search(logo, options.threads(2)).hits()).isEqualTo(expected);

      assertThat(new Indexer(folder).upgrade()).isEqualTo(5 - first);
      assertThat(catalogue.refresh()).isTrue();
      assertThat(catalogue.info().formatVersion()).isEqualTo(3);
      List<Hit> upgraded = catalogue.search(logo, options.threads(3)).hits();
      assertThat(upgraded).hasSize(12).isEqualTo(catalogue.search(logo, options.threads(1)).hits());
      // Format 2 sifts its candidates, and so meets other wrong places and learns another chance.
      assertThat(upgraded.stream().filter(Hit::confident))
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("chance")
          .containsExactlyElementsOf(expected.stream().filter(Hit::confident).toList());
    }
  }

  /** This catalogue has one letter, which was fed sideways. */
  @Test
  void format3HoldsAPagesOrientationAndItsMarks() throws IOException {
    copy("format-3-turned");
    Box logo = new Box(1865, 228, 193, 193);
    try (Catalogue catalogue = Catalogue.open(folder)) {
      assertThat(catalogue.pages("/archive/sideways.tif"))
          .map(PageInfo::orientation)
          .containsExactly(90);
      assertThat(catalogue.detections().confident())
          .extracting(Detection::kind, mark -> mark.place().box())
          .containsExactly(
              tuple(Detection.Kind.LOGO, logo),
              tuple(Detection.Kind.SIGNATURE, new Box(672, 230, 131, 359)));
      assertThat(
              catalogue
                  .search(Scans.read(RELEASED.resolve("logo.png")), new SearchOptions(Mode.SIMILAR))
                  .hits())
          .singleElement()
          .matches(hit -> hit.box().overlap(logo) > 0.95 && Math.round(hit.angle()) == 90);
    }
  }

  @Test
  void format3HoldsTheCellsThatThisBuildDrawsOfEachMark() throws IOException {
    copy("format-3-turned");
    try (CatalogueReader reader = CatalogueReader.open(folder)) {
      PageCursor cursor = reader.cursor();
      int page = reader.pages().nextSetBit(0);
      List<Detected> marks = cursor.marks(page).marks();
      assertThat(marks).isNotEmpty();
      for (int i = 0; i < marks.size(); i++) {
        assertThat(cursor.value(MarkValues.CELLS, page + 1 + i))
            .isEqualTo(MarkCells.of(cursor.scan(page), marks.get(i).box()));
      }
    }
  }

  /** The files of {@code kept-1} were written beside the pages of {@code format-2}. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void savedDecisionsAndKeptDiscoveriesAreStillRead(boolean upgraded) throws IOException {
    copy("format-2");
    copy("kept-1");
    if (upgraded) {
      new Indexer(folder).upgrade();
    }
    Place first = new Place(LETTERS, 1, LOGO);
    Place second = new Place(LETTERS, 2, new Box(213, 119, 236, 230));
    Place rejected = new Place(LETTERS, 1, new Box(300, 900, 400, 200));
    try (Catalogue catalogue = Catalogue.open(folder)) {
      SavedMark mark = catalogue.marks().get("Freight logo");
      assertThat(mark.rotation()).isEqualTo(Rotation.RIGHT);
      assertThat(mark.examples().likes()).map(Example::place).containsExactly(first, second);
      assertThat(mark.examples().unlikes()).map(Example::place).containsExactly(rejected);
      assertThat(mark.examples().query().pixels()).isEqualTo(catalogue.read(LETTERS, 1, LOGO));
      assertThat(catalogue.search(mark.examples(), new SearchOptions(Mode.SIMILAR)).hits())
          .map(Hit::place)
          .hasSize(5)
          .startsWith(first, second);

      Discoverer discoverer = new Discoverer(catalogue);
      Discovery marks = discoverer.kept(Discovery.Kind.MARKS).orElseThrow();
      assertThat(discoverer.isCurrent(marks)).isTrue();
      assertThat(marks.pages()).isEqualTo(5);
      assertThat(marks.groups()).map(group -> group.places().size()).containsExactly(5, 5, 3);
      assertThat(marks.groups().get(2).places().get(0))
          .isEqualTo(new Place(LETTERS, 1, new Box(1023, 484, 342, 189)));
      assertThat(discoverer.kept(Discovery.Kind.DUPLICATES).orElseThrow().groups()).isEmpty();
    }
  }

  private void copy(String format) throws IOException {
    try (Stream<Path> files = Files.list(RELEASED.resolve(format))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }
}

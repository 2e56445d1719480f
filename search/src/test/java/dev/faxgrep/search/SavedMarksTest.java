package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedMarksTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;
  private Scan logo;
  private SavedMark mark;

  @BeforeEach
  void copyAnOldCatalogue() throws IOException {
    copy("format-1");
    logo = Scans.read(RELEASED.resolve("logo.png"));
    Example like =
        new Example(new Place("/archive/freight-1987.tif", 1, new Box(200, 130, 236, 230)), logo);
    Scan fax = new Scan(logo.image().mirror(), new Resolution(204, 98, true));
    Example unlike = new Example(new Place("/gone/März.tif", 7, fax.image().bounds()), fax);
    mark = new SavedMark("Logo", Examples.of(like).unlike(unlike), Rotation.RIGHT);
  }

  private void copy(String released) throws IOException {
    try (Stream<Path> files = Files.list(RELEASED.resolve(released))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  @Test
  void aMarkAndItsDecisionsOutliveAnUpgrade() throws IOException {
    try (Catalogue catalogue = Catalogue.open(folder)) {
      catalogue.marks().update("Logo", none -> mark);
    }
    assertThat(new Indexer(folder).upgrade()).isPositive();
    try (Catalogue catalogue = Catalogue.open(folder)) {
      assertThat(catalogue.marks().get("Logo")).isEqualTo(mark);
      Hit first = catalogue.search(mark.examples(), new SearchOptions(Mode.SIMILAR)).hits().get(0);
      assertThat(first.place()).isEqualTo(mark.examples().query().place());
      assertThat(first.distance()).isZero();
    }
  }

  /** That file stays for good, and is never written again. */
  @Test
  void aMarkOfTheFirstVersionIsStillRead() throws IOException {
    copy("mark-1");
    try (Catalogue catalogue = Catalogue.open(folder)) {
      assertThat(catalogue.marks().get("Logo")).isEqualTo(mark);
    }
  }

  @Test
  void theLastDecisionOnEachPlaceCounts() {
    Random random = new Random(16);
    Examples examples = Examples.of(mark.examples().query());
    Map<Place, Boolean> oracle = new HashMap<>(Map.of(examples.query().place(), true));
    for (int step = 0; step < 300; step++) {
      Example example =
          new Example(new Place("/a.tif", 1 + random.nextInt(8), logo.image().bounds()), logo);
      int choice = random.nextInt(3);
      if (choice == 0) {
        examples = examples.forget(example.place());
        oracle.remove(example.place());
      } else {
        examples = choice == 1 ? examples.like(example) : examples.unlike(example);
        oracle.put(example.place(), choice == 1);
      }
      for (boolean liked : List.of(true, false)) {
        assertThat(liked ? examples.likes() : examples.unlikes())
            .map(Example::place)
            .containsExactlyInAnyOrderElementsOf(
                oracle.keySet().stream().filter(p -> oracle.get(p) == liked).toList());
      }
      assertThat(examples.query()).isEqualTo(mark.examples().query());
    }
  }
}

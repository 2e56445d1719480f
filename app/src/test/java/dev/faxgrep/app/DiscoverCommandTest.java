package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.samples.SampleArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoverCommandTest {
  @TempDir static Path samples;
  @TempDir Path folder;

  @BeforeAll
  static void draw() throws IOException {
    SampleArchive.write(samples);
  }

  private Path index(String... files) {
    for (String file : files) {
      faxgrep("index", folder.resolve("catalogue"), samples.resolve("archive").resolve(file));
    }
    return folder.resolve("catalogue");
  }

  /** The pages of each group, as NAME#PAGE. */
  private static List<List<String>> pages(Run run) throws IOException {
    List<List<String>> groups = new ArrayList<>();
    for (JsonNode group : run.json("group")) {
      groups.add(
          group
              .get("places")
              .valueStream()
              .map(p -> Path.of(p.get("file").asText()).getFileName() + "#" + p.get("page"))
              .sorted()
              .toList());
    }
    return groups;
  }

  @Test
  void eachLogoAndSignatureAndTheStampIsOneGroupWhateverTheThreads() throws IOException {
    Path catalogue = index("freight-1987.tif", "freight-fax.tif", "paper-mill.pdf");
    Run run = faxgrep("discover", catalogue, "--min-copies", 3, "--threads", 1, "--json");
    List<String> freight =
        List.of(
            "freight-1987.tif#1", "freight-1987.tif#2", "freight-1987.tif#3", "freight-fax.tif#1");
    List<String> mill = Stream.of(1, 2, 3, 4).map(page -> "paper-mill.pdf#" + page).toList();
    List<String> stamped =
        List.of("freight-1987.tif#1", "freight-1987.tif#3", "paper-mill.pdf#2", "paper-mill.pdf#4");
    assertThat(run.status()).isZero();
    assertThat(pages(run).subList(0, 5))
        .containsExactlyInAnyOrder(freight, freight, mill, mill, stamped);

    Files.delete(catalogue.resolve("faxgrep-discovered-marks.bin"));
    assertThat(faxgrep("discover", catalogue, "--min-copies", 3, "--threads", 3, "--json"))
        .isEqualTo(run);
  }

  @Test
  void duplicatesAreListedAsWholePagesAndLettersOnOneLetterheadAreNone() throws IOException {
    Path catalogue = index("freight-1987.tif", "freight-fax.tif");
    assertThat(faxgrep("discover", catalogue, "--duplicates").status()).isOne();
    Path copy = Files.copy(samples.resolve("archive/freight-fax.tif"), folder.resolve("copy.tif"));
    faxgrep("index", catalogue, copy);
    Run run = faxgrep("discover", catalogue, "--duplicates", "--json");
    assertThat(pages(run)).containsExactly(List.of("copy.tif#1", "freight-fax.tif#1"));
    JsonNode place = run.json("group").get(0).get("places").get(0);
    assertThat(place.get("x").asInt()).isZero();
    assertThat(place.get("width").asInt()).isEqualTo(1734);
  }

  @Test
  void theResultIsKeptUntilPagesAreAddedAndADamagedOneIsMadeAgain() throws IOException {
    Path catalogue = index("freight-1987.tif");
    Path kept = catalogue.resolve("faxgrep-discovered-marks.bin");
    Run first = faxgrep("discover", catalogue, "--top", 1);
    assertThat(first.out()).startsWith("#1       3 copies  ").hasLineCount(1);
    assertThat(first.err()).contains("--top 0 lists all");
    Object written = Files.getLastModifiedTime(kept);
    index("freight-1987.tif");
    assertThat(faxgrep("discover", catalogue, "--top", 1)).isEqualTo(first);
    assertThat(Files.getLastModifiedTime(kept)).isEqualTo(written);

    Files.write(kept, new byte[] {1, 2, 3, 4, 5, 6});
    assertThat(faxgrep("discover", catalogue, "--top", 1)).isEqualTo(first);

    index("freight-fax.tif");
    Run later = faxgrep("discover", catalogue, "--top", 1, "--places");
    assertThat(later.err()).contains("has gained 1 page");
    assertThat(later.out()).contains("4 copies", "freight-fax.tif#1@").hasLineCount(4);
  }

  @Test
  void cropsAndAReportShowThePlaces() throws IOException {
    Path catalogue = index("paper-mill.pdf");
    Path crops = folder.resolve("crops");
    Path report = folder.resolve("marks.pdf");
    faxgrep("discover", catalogue, "--top", 2, "--crops", crops, "--report", report);
    try (Stream<Path> files = Files.list(crops)) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .hasSize(8)
          .allMatch(name -> name.matches("group-000[12]-00[1-4]-paper-mill.pdf-[1-4].png"));
    }
    assertThat(Files.readAllBytes(report)).startsWith('%', 'P', 'D', 'F');
    Run lost = faxgrep("discover", catalogue, "--report", folder.resolve("gone/marks.pdf"));
    assertThat(lost.status()).isEqualTo(2);
    assertThat(lost.err()).contains("marks.pdf: ", "written");
  }

  @Test
  void aReportIsNeverWrittenOverAScan() throws IOException {
    Path scan = Files.copy(samples.resolve("archive/paper-mill.pdf"), folder.resolve("mill.pdf"));
    faxgrep("index", folder.resolve("catalogue"), scan);
    Run run = faxgrep("discover", folder.resolve("catalogue"), "--report", scan);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("one of the scans");
    assertThat(scan).hasSameBinaryContentAs(samples.resolve("archive/paper-mill.pdf"));
  }

  @Test
  void oneLetterHasNothingThatRecursAndOneCopyIsRefused() {
    Path catalogue = index("freight-fax.tif");
    assertThat(faxgrep("discover", catalogue))
        .isEqualTo(new Run(1, "", "Nothing recurs 2 times or more." + System.lineSeparator()));
    assertThat(faxgrep("discover", catalogue, "--min-copies", 1).status()).isEqualTo(2);
  }
}

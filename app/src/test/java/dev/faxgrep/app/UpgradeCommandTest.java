package dev.faxgrep.app;

import static dev.faxgrep.app.Pages.content;
import static dev.faxgrep.app.Pages.tiff;
import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.RunImage;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Upgrades the release's catalogue of format 1, with more files added to it. */
@Timeout(600)
class UpgradeCommandTest {
  private static final Path RELEASED = Path.of("../search/src/test/resources/released");
  private static final Path LOGO = RELEASED.resolve("logo.png");

  @TempDir Path temp;
  Path scans;
  Path catalogue;

  @BeforeEach
  void copyTheReleasedCatalogue() throws IOException {
    scans = Files.createDirectory(temp.toRealPath().resolve("scans"));
    catalogue = copyReleased(temp.resolve("catalogue"));
  }

  @Test
  void itNeedsNoScansAndChangesNoAnswerLabelTextOrSavedMark() throws IOException {
    Path file = tiff(scans.resolve("a.tif"), 1, 2);
    Files.writeString(scans.resolve("a.txt"), "first\fsecond page");
    Files.writeString(scans.resolve("box.opt"), "AB01,V,a.tif,Y,,,2\nAB02,V,a.tif,,,,\n");
    Path query = tiff(temp.resolve("query.tif"), 2);
    assertThat(faxgrep("index", catalogue, scans).status()).isZero();
    assertThat(faxgrep("marks", catalogue, "--add", "logo", LOGO).status()).isZero();
    Files.delete(file);
    List<List<Object>> questions =
        List.of(
            List.of("search", catalogue, query, "--mode", "exact", "--text", "second"),
            List.of("search", catalogue, LOGO, "--mode", "approx", "--top", 3),
            List.of("search", catalogue, LOGO, "--top", 5),
            List.of("search", catalogue, "--mark", "logo"),
            List.of("info", catalogue, "--files", "--problems"));
    List<String> answers = questions.stream().map(q -> faxgrep(q.toArray()).out()).toList();
    assertThat(answers).allMatch(answer -> !answer.isEmpty());
    assertThat(answers.get(0)).contains("AB02");
    assertThat(faxgrep("info", catalogue).out()).contains("format 1");
    Map<String, List<RunImage>> before = content(catalogue);

    Run upgrade = faxgrep("upgrade", catalogue);
    assertThat(upgrade.status()).isZero();
    assertThat(upgrade.out()).isEqualTo("Upgraded 7 pages; the catalogue is in format 3.\n");
    assertThat(upgrade.err()).contains("Upgrading: 50% of 4 files");
    assertThat(content(catalogue)).isEqualTo(before);
    assertThat(questions.stream().map(q -> faxgrep(q.toArray()).out())).isEqualTo(answers);
    assertThat(faxgrep("check", catalogue).status()).isZero();

    Set<String> files = list(catalogue);
    assertThat(faxgrep("upgrade", catalogue, "--json").out())
        .isEqualTo("{\"type\":\"summary\",\"pages\":0,\"formatVersion\":3}\n");
    assertThat(list(catalogue)).isEqualTo(files);
  }

  @Test
  void eachShardOfAFolderIsUpgradedAndAMissingCatalogueIsNotMade() throws IOException {
    Path shards = Files.createDirectory(temp.resolve("shards"));
    copyReleased(shards.resolve("a"));
    copyReleased(shards.resolve("b"));
    assertThat(faxgrep("upgrade", shards.resolve("a")).out()).contains("5 pages", "format 3");
    assertThat(faxgrep("info", shards).out()).contains("format 1");
    for (String shard : List.of("a", "b")) {
      faxgrep("index", shards.resolve(shard), Files.copy(LOGO, temp.resolve(shard + ".png")));
    }
    assertThat(faxgrep("search", shards, LOGO).out()).contains("a.png", "b.png", "freight-fax.tif");
    assertThat(faxgrep("upgrade", shards).out()).contains("6 pages", "format 3");

    assertThat(faxgrep("upgrade", temp.resolve("none")).err()).contains("no catalogue here");
    assertThat(temp.resolve("none")).doesNotExist();
  }

  /** Each run is killed when it has made, in turn, a new segment, a commit's start and its end. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aKillAtAnyStepLosesNothingAndTheSameCommandFinishes(int format) throws Exception {
    catalogue = copyReleased(format, temp.resolve("old"));
    Random random = new Random(1);
    for (int i = 0; i < 150; i++) {
      tiff(scans.resolve(i + ".tif"), random.ints(10).toArray());
    }
    Path query = scans.resolve("149.tif");
    faxgrep("index", catalogue, scans);
    Map<String, List<RunImage>> expected = content(catalogue);
    String hits = faxgrep("search", catalogue, query, "--mode", "exact").out();
    int killedAtWork = 0;
    for (String sign : List.of("_", "pending_segments", "segments")) {
      Set<String> before = list(catalogue);
      Process process = start(Run.process("upgrade", catalogue, "--threads", 1));
      try {
        while (process.isAlive()
            && list(catalogue).stream().noneMatch(f -> f.startsWith(sign) && !before.contains(f))) {
          Thread.sleep(1);
        }
      } finally {
        killedAtWork += process.destroyForcibly().waitFor() == 0 ? 0 : 1;
      }
      assertThat(content(catalogue)).isEqualTo(expected);
      assertThat(faxgrep("search", catalogue, query, "--mode", "exact").out()).isEqualTo(hits);
    }
    assertThat(killedAtWork).isGreaterThan(1);
    assertThat(faxgrep("upgrade", catalogue).out()).contains("format 3");
    assertThat(faxgrep("check", catalogue).status()).isZero();
    assertThat(content(catalogue)).isEqualTo(expected);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs a shell's ulimit or a signal")
  void aDiskThatTakesNoMoreLeavesTheCatalogueWhole() throws Exception {
    Map<String, List<RunImage>> expected = content(catalogue);
    List<String> limited = new ArrayList<>(List.of("sh", "-c", "ulimit -f 80; exec \"$@\"", "sh"));
    limited.addAll(Run.process("upgrade", catalogue).command());
    assertThat(start(new ProcessBuilder(limited)).waitFor()).isEqualTo(2);
    assertThat(temp.resolve("log")).content().contains("cannot write the catalogue");
    assertThat(faxgrep("check", catalogue).status()).isZero();
    assertThat(content(catalogue)).isEqualTo(expected);
    assertThat(faxgrep("upgrade", catalogue).out()).contains("format 3");
    assertThat(content(catalogue)).isEqualTo(expected);
  }

  @Test
  void aFileThatIsDamagedInTheCatalogueIsNamedAndTheOthersAreUpgraded() throws IOException {
    Path rows =
        list(catalogue).stream()
            .filter(name -> name.endsWith(".dvd"))
            .map(catalogue::resolve)
            .max(Comparator.comparingLong(file -> file.toFile().length()))
            .orElseThrow();
    byte[] bytes = Files.readAllBytes(rows);
    bytes[bytes.length / 4] ^= 1;
    Files.write(rows, bytes);
    Run upgrade = faxgrep("upgrade", catalogue, "--json");
    assertThat(upgrade.status()).isEqualTo(2);
    assertThat(upgrade.json("damaged")).hasSize(1);
    assertThat(upgrade.out()).contains("\"formatVersion\":1").doesNotContain("\"pages\":0");
  }

  private static Path copyReleased(Path to) throws IOException {
    return copyReleased(1, to);
  }

  private static Path copyReleased(int format, Path to) throws IOException {
    Files.createDirectory(to);
    try (Stream<Path> files = Files.list(RELEASED.resolve("format-" + format))) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(file.getFileName()));
      }
    }
    return to;
  }

  private static Set<String> list(Path folder) {
    return Set.of(folder.toFile().list());
  }

  private Process start(ProcessBuilder command) throws IOException {
    Redirect log = Redirect.to(temp.resolve("log").toFile());
    return command.redirectErrorStream(true).redirectOutput(log).start();
  }
}

package dev.faxgrep.app;

import static dev.faxgrep.app.Pages.content;
import static dev.faxgrep.app.Pages.images;
import static dev.faxgrep.app.Pages.tiff;
import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.search.Catalogue;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real indexing processes, and what happens to them. */
@Timeout(600)
class NothingLostTest {
  @TempDir Path temp;
  Path scans;
  Path catalogue;
  final List<Process> started = new ArrayList<>();

  @BeforeEach
  void makeFolder() throws IOException {
    scans = Files.createDirectory(temp.toRealPath().resolve("scans"));
    catalogue = temp.resolve("catalogue");
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  /**
   * Each run gets new files, and is killed a moment after it has made, in turn, any new file, the
   * start of a commit and the end of one. So the kills fall in the work at any speed of machine.
   */
  @Test
  void twentyKillsLeaveWholeFilesAndTheSamePagesAsACleanRun() throws Exception {
    Random random = new Random(20);
    Map<String, List<RunImage>> expected = new TreeMap<>();
    List<String> signs = List.of("_", "_", "pending_segments", "segments");
    int kept = 0;
    int killedAtWork = 0;
    for (int kill = 0; kill < 20; kill++) {
      for (int i = 0; i < 8; i++) {
        int[] seeds = random.ints(1 + random.nextInt(6)).toArray();
        expected.put(tiff(scans.resolve(kill + "-" + i + ".tif"), seeds).toString(), images(seeds));
      }
      Set<String> before = Set.of(listCatalogue());
      String sign = kill == 0 ? "" : signs.get(kill % signs.size());
      Process process = start("index", catalogue, scans);
      await(
          () ->
              !process.isAlive()
                  || Stream.of(listCatalogue())
                      .anyMatch(f -> f.startsWith(sign) && !before.contains(f)));
      Thread.sleep(sign.equals("_") ? random.nextInt(40) : 0);
      killedAtWork += process.destroyForcibly().waitFor() == 0 ? 0 : 1;

      Map<String, List<RunImage>> content = content(catalogue);
      assertThat(expected).containsAllEntriesOf(content);
      assertThat(content).hasSizeGreaterThanOrEqualTo(kept);
      kept = content.size();
    }
    assertThat(killedAtWork).isGreaterThan(10);
    assertThat(kept).isPositive();
    assertThat(faxgrep("index", catalogue, scans).out()).contains(kept + " files unchanged");
    assertThat(faxgrep("check", catalogue).status()).isZero();
    faxgrep("index", temp.resolve("clean"), scans);
    assertThat(content(catalogue)).isEqualTo(content(temp.resolve("clean"))).isEqualTo(expected);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs a shell's ulimit or a signal")
  void aWatchTakesFinishedFilesWhileItHoldsTheLockAndReadersGoOn() throws Exception {
    Path old = tiff(scans.resolve("old.tif"), 1);
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    Process watch = start("index", catalogue, scans, "--watch");
    await(() -> faxgrep("info", catalogue).out().startsWith("1 page"));
    assertThat(faxgrep("remove", catalogue, old).err()).contains("process " + watch.pid());

    try (Catalogue reader = Catalogue.open(catalogue)) {
      byte[] whole = Files.readAllBytes(tiff(temp.resolve("whole.tif"), 2, 3));
      Path slow = Files.write(scans.resolve("slow.tif"), Arrays.copyOf(whole, 100));
      tiff(scans.resolve("quick.tif"), 4);
      await(reader::refresh);
      Files.write(slow, Arrays.copyOfRange(whole, 100, whole.length), StandardOpenOption.APPEND);
      await(() -> reader.refresh() && reader.info().pages() == 4);
      assertThat(content(catalogue)).containsEntry(slow.toString(), images(2, 3));
    }
    watch.destroy();
    watch.waitFor();
    assertThat(temp.resolve("log")).content().doesNotContain("slow.tif");
    assertThat(faxgrep("remove", catalogue, old).status()).isZero();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs a shell's ulimit or a signal")
  void aRequestToStopKeepsTheWorkDone() throws Exception {
    tiff(scans.resolve("a.tif"), 1);
    Files.writeString(scans.resolve("b.tif"), "its message says that a.tif has been read");
    tiff(scans.resolve("c.tif"), IntStream.range(0, 3000).toArray());
    Process process = start("index", catalogue, scans, "--threads", 1);
    await(() -> Files.readString(temp.resolve("log")).contains("b.tif"));
    process.destroy();
    process.waitFor();
    assertThat(temp.resolve("log")).content().contains("Indexed 1 page of 1 file", "is saved");
    assertThat(content(catalogue)).containsOnlyKeys(scans.resolve("a.tif").toString());
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs a shell's ulimit or a signal")
  void aDiskThatTakesNoMoreLeavesWhatWasSaved() throws Exception {
    tiff(scans.resolve("a.tif"), 1);
    faxgrep("index", catalogue, scans);
    tiff(scans.resolve("b.tif"), IntStream.range(0, 100).toArray());
    List<String> limited = new ArrayList<>(List.of("sh", "-c", "ulimit -f 80; exec \"$@\"", "sh"));
    limited.addAll(Run.process("index", catalogue, scans).command());
    assertThat(start(new ProcessBuilder(limited)).waitFor()).isEqualTo(2);
    assertThat(temp.resolve("log"))
        .content()
        .contains("cannot write the catalogue")
        .hasLineCount(1);
    assertThat(content(catalogue)).hasSize(1);
    assertThat(faxgrep("index", catalogue, scans).out()).contains("100 pages", "1 file unchanged");
  }

  @Test
  void checkNamesTheFileAndThePageThatAFlippedByteHit() throws IOException {
    tiff(scans.resolve("a.tif"), 1, 2, 3);
    faxgrep("index", catalogue, scans);
    Path rows =
        Stream.of(listCatalogue())
            .filter(name -> name.endsWith(".dvd"))
            .map(catalogue::resolve)
            .max(Comparator.comparingLong(file -> file.toFile().length()))
            .orElseThrow();
    byte[] bytes = Files.readAllBytes(rows);
    bytes[bytes.length / 2] ^= 1;
    Files.write(rows, bytes);
    Run check = faxgrep("check", catalogue);
    assertThat(check.status()).isEqualTo(2);
    assertThat(check.out()).contains(rows + ": damaged: checksum", "a.tif: damaged: page ");
    assertThat(faxgrep("export", catalogue, "--to", temp.resolve("out")).err())
        .contains("faxgrep check")
        .hasLineCount(1);
  }

  private String[] listCatalogue() {
    String[] names = catalogue.toFile().list();
    return names == null ? new String[0] : names;
  }

  private Process start(Object... args) throws IOException {
    return start(Run.process(args));
  }

  private Process start(ProcessBuilder command) throws IOException {
    Redirect log = Redirect.to(temp.resolve("log").toFile());
    Process process = command.redirectErrorStream(true).redirectOutput(log).start();
    started.add(process);
    return process;
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(2);
    }
  }
}

package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.engine.Box;
import dev.faxgrep.samples.SampleArchive;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SavedMark;
import dev.faxgrep.search.Scans;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Saved marks while pages arrive, files change and processes die. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SavedMarksSurviveTest {
  @TempDir static Path samples;
  @TempDir Path temp;
  Path catalogue;
  Path inbox;
  final List<Process> started = new ArrayList<>();

  @BeforeAll
  static void writeSamples() throws IOException {
    SampleArchive.write(samples);
  }

  @BeforeEach
  void saveAMarkInAnEmptyCatalogue() throws IOException {
    catalogue = temp.resolve("catalogue");
    inbox = Files.createDirectory(temp.toRealPath().resolve("inbox"));
    faxgrep("index", catalogue, inbox);
    faxgrep("marks", catalogue, "--add", "Freight", samples.resolve("queries/logo.png"));
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  private Path arrive(String name) throws IOException {
    return Files.copy(samples.resolve("archive").resolve(name), inbox.resolve(name));
  }

  private List<String> indexAndList() throws IOException {
    Run run = faxgrep("index", catalogue, inbox, "--json");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json("found")).allMatch(line -> line.get("mark").asText().equals("Freight"));
    return run.json("found").stream()
        .map(line -> line.get("file").asText() + "#" + line.get("page"))
        .toList();
  }

  @Test
  void indexReportsAMarkOnTheNewPagesAloneAndOnce() throws IOException {
    Path letters = arrive("freight-1987.tif");
    assertThat(indexAndList()).containsExactly(letters + "#1", letters + "#2", letters + "#3");
    arrive("instruments.tif");
    assertThat(indexAndList()).isEmpty();
    Path fax = arrive("freight-fax.tif");
    assertThat(indexAndList()).containsExactly(fax + "#1");
    assertThat(indexAndList()).isEmpty();
  }

  @Test
  void whatAStoppedIndexerHadNotReportedComesFromTheNext() throws IOException {
    Path letters = arrive("freight-1987.tif");
    Indexer indexer = new Indexer(catalogue);
    indexer.onFound((mark, hit) -> indexer.stop()).index(List.of(inbox));
    assertThat(indexAndList()).containsExactly(letters + "#1", letters + "#2", letters + "#3");
    assertThat(indexAndList()).isEmpty();
  }

  @Test
  void aWatchReportsAMarkThatIsSavedWhileItRuns() throws Exception {
    faxgrep("marks", catalogue, "--remove", "Freight");
    Process watch =
        start(Run.process("index", catalogue, inbox, "--watch", "--json", "--threads", 1));
    BufferedReader lines = watch.inputReader();
    assertThat(lines.readLine()).contains("summary");
    assertThat(
            faxgrep("marks", catalogue, "--add", "Late", samples.resolve("queries/logo.png"))
                .status())
        .isZero();
    arrive("freight-fax.tif");
    assertThat(lines.readLine())
        .startsWith("{\"type\":\"found\",\"mark\":\"Late\"")
        .contains("freight-fax.tif");
  }

  @Test
  void aDecisionHoldsWhenItsFileIsReadAgainAndLapsesWhenItsPixelsChange() throws IOException {
    Path letters = arrive("freight-1987.tif");
    indexAndList();
    JsonNode second =
        faxgrep("search", catalogue, letters + "#2@180,110,280,270", "--json").json("hit").get(0);
    String text = letters + "#1@300,900,240,230";
    faxgrep("marks", catalogue, "--add", "Freight", text, "--unlike", Run.place(second));
    assertThat(letters.toFile().setLastModified(1_000_000)).isTrue();
    assertThat(indexAndList()).contains(letters + "#1").doesNotContain(letters + "#2");
    assertThat(hits()).contains(text);

    Pages.tiff(letters, List.of(Scans.read(samples.resolve("archive/instruments.tif"))));
    indexAndList();
    assertThat(hits()).doesNotContain(text);
    faxgrep("remove", catalogue, letters);
    assertThat(faxgrep("marks", catalogue).out()).startsWith("Freight  2 examples  1 counter");
  }

  private List<String> hits() throws IOException {
    return faxgrep("search", catalogue, "--mark", "Freight", "--json").json("hit").stream()
        .map(Run::place)
        .toList();
  }

  @Test
  void everyDecisionOfTwoProcessesThatWasConfirmedOutlivesTheirKills() throws Exception {
    List<Integer> confirmed = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      List<Process> writers =
          List.of(startWriter(round * 20_000), startWriter(round * 20_000 + 10_000));
      for (Process writer : writers) {
        for (int i = 0; i < 5 + round; i++) {
          confirmed.add(Integer.valueOf(writer.inputReader().readLine()));
        }
      }
      for (Process writer : writers) {
        writer.destroyForcibly().waitFor();
      }
      try (Catalogue open = Catalogue.open(catalogue)) {
        assertThat(open.marks().get("Busy").examples().likes())
            .map(like -> like.place().page())
            .containsAll(confirmed);
      }
      assertThat(faxgrep("check", catalogue).status()).isZero();
    }
  }

  private Process startWriter(int first) throws IOException {
    ProcessBuilder writer = Run.process(catalogue, first);
    writer
        .command()
        .replaceAll(word -> word.equals(Main.class.getName()) ? Writer.class.getName() : word);
    return start(writer);
  }

  /** Adds examples to one mark for ever, and prints the number of each that is saved. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] args) throws IOException {
      Box box = new Box(0, 0, 60, 60);
      try (Catalogue catalogue = Catalogue.open(Path.of(args[0]))) {
        for (int page = Integer.parseInt(args[1]) + 1; !System.out.checkError(); page++) {
          Example example = new Example(new Place("/a.tif", page, box), Pages.page(page).crop(box));
          SavedMark first = new SavedMark("Busy", Examples.of(example), Rotation.NONE);
          catalogue
              .marks()
              .update(
                  "Busy",
                  saved -> saved.map(m -> m.with(m.examples().like(example))).orElse(first));
          System.out.println(page);
        }
      }
    }
  }

  private Process start(ProcessBuilder command) throws IOException {
    Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    started.add(process);
    return process;
  }
}

package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.search.Catalogue;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Decisions and Bates numbers while files are moved and changed, and several people decide. */
class DecisionsFollowPagesTest {
  static final String BOX = "@20,20,120,100";

  @TempDir Path temp;
  Path catalogue;
  Path scans;
  Path letters;

  @BeforeEach
  void judgeTwoPages() throws IOException {
    temp = temp.toRealPath();
    catalogue = temp.resolve("catalogue");
    scans = temp.resolve("scans");
    letters = Pages.tiff(scans.resolve("letters.tif"), 1, 2, 3);
    run("index", scans);
    assertThat(decide("Ann", letters + "#1" + BOX, "--unlike", letters + "#2" + BOX).status())
        .isZero();
  }

  Run run(String command, Object... args) {
    return faxgrep(Stream.concat(Stream.of(command, catalogue), Stream.of(args)).toArray());
  }

  Run decide(String person, Object... args) {
    return run(
        "marks", Stream.concat(Stream.of("--add", "m", "--by", person), Stream.of(args)).toArray());
  }

  List<String> places() throws IOException {
    return run("marks", "--places", "--json")
        .json()
        .get(0)
        .get("places")
        .valueStream()
        .map(p -> p.get("standing").asText() + " " + Run.place(p) + (p.has("gone") ? " gone" : ""))
        .toList();
  }

  String report() throws IOException {
    run("search", "--mark", "m", "--report", temp.resolve("report.pdf"));
    return Pages.text(temp.resolve("report.pdf"));
  }

  @Test
  void aRenamedFolderIsNotReadAgainAndKeepsItsDecisions() throws IOException {
    Path moved = Files.move(scans, temp.resolve("moved")).resolve("letters.tif");
    Run index = run("index", moved.getParent());
    assertThat(index.out())
        .startsWith("Indexed 0 pages")
        .contains("1 file moved")
        .doesNotContain("Found");
    assertThat(run("remove", scans).status()).isZero();
    assertThat(Pages.content(catalogue)).containsOnlyKeys(moved.toString());
    assertThat(places())
        .containsExactly("accepted " + moved + "#1" + BOX, "rejected " + moved + "#2" + BOX);
    assertThat(run("search", moved + "#2" + BOX, "--mode", "exact").status()).isZero();
    assertThat(run("search", "--mark", "m", "--top", 50, "--json").json("hit"))
        .map(Run::place)
        .contains(moved + "#1" + BOX)
        .doesNotContain(moved + "#2" + BOX);
  }

  @Test
  void decisionsAndLabelsFollowTheirPagesBehindACoverPage() throws IOException {
    Files.writeString(scans.resolve("vol.opt"), "ABC0001,V,letters.tif,Y,,,3\n");
    run("index", scans);
    Pages.tiff(letters, 9, 1, 2);
    Run index = run("index", letters);
    assertThat(index.err()).contains("ABC0003", "dropped");
    assertThat(places())
        .containsExactly("accepted " + letters + "#2" + BOX, "rejected " + letters + "#3" + BOX);
    for (Path again : List.of(letters, scans)) {
      run("index", again);
      try (Catalogue open = Catalogue.open(catalogue)) {
        assertThat(open.pages(letters.toString()))
            .map(page -> page.label().orElse(""))
            .containsExactly("", "ABC0001", "ABC0002");
      }
    }
  }

  @Test
  void aDecisionFollowsItsFaxWhenAnEarlierMessageIsDeleted() throws IOException {
    Path inbox = Files.writeString(scans.resolve("inbox"), message(5) + message(6));
    run("index", scans);
    decide("Ann", "--unlike", inbox + "!/2.eml!/fax.tif#1" + BOX);
    Files.writeString(inbox, message(6));
    run("index", scans);
    assertThat(places()).endsWith("rejected " + inbox + "!/1.eml!/fax.tif#1" + BOX);
  }

  private String message(int seed) throws IOException {
    byte[] fax = Files.readAllBytes(Pages.tiff(temp.resolve("fax.tif"), seed));
    return "From fax Mon Jan  5 10:00:00 1998\nContent-Type: image/tiff; name=fax.tif\nContent-Transfer-Encoding: base64\n\n"
        + Base64.getMimeEncoder().encodeToString(fax)
        + "\n\n";
  }

  @Test
  void aDecisionWhosePageIsGoneIsListedAndCountsWhenItReturns() throws IOException {
    Pages.tiff(letters, 1, 3);
    run("index", scans);
    assertThat(places()).endsWith("rejected " + letters + "#2" + BOX + " gone");
    assertThat(run("marks", "--places").out()).contains("its page is gone");
    assertThat(report()).contains("Judged, and no longer in the catalogue (1)", "No by Ann");
    Path back = Pages.tiff(scans.resolve("back.tif"), 2);
    run("index", scans);
    assertThat(places()).endsWith("rejected " + back + "#1" + BOX);
  }

  @Test
  void twoAnswersOnOverlappingBoxesAreOneDisputeUntilSomeoneOverrules() throws IOException {
    String shifted = letters + "#2@21,20,120,100";
    assertThat(decide("Bob", shifted).err()).contains("disputed, no by Ann, yes by Bob");
    assertThat(places()).hasSize(2).endsWith("disputed " + shifted);
    assertThat(run("search", "--mark", "m", "--json").json("hit"))
        .filteredOn(hit -> hit.has("disputed"))
        .singleElement()
        .matches(hit -> !hit.get("confident").asBoolean());
    assertThat(report()).contains("Accepted (1)", "Disputed (1)", "Yes by Bob");
    assertThat(decide("Cy", "--forget", shifted).err()).contains("only others have decided");
    decide("Cy", "--overrule", "--unlike", shifted);
    assertThat(places()).endsWith("rejected " + shifted);
    run("marks", "--rename", "m", "n");
    assertThat(run("marks", "--history", "n", "--json").json("decision"))
        .allMatch(line -> line.has("time"))
        .map(line -> line.get("by").asText() + " " + line.get("answer").asText())
        .containsExactly("Ann yes", "Ann no", "Bob yes", "Cy no");
  }

  @Test
  void takingBackLeavesTheDecisionsOfOthers() throws IOException {
    decide("Bob", "--unlike", letters + "#1" + BOX, letters + "#3" + BOX);
    decide("Bob", "--forget", letters + "#1" + BOX);
    assertThat(places()).startsWith("accepted " + letters + "#1" + BOX);
  }

  @Test
  void aFolderIsNotPrunedOfAllThatItHadUnlessByForce() throws IOException {
    Files.delete(letters);
    Files.writeString(scans.resolve("README.txt"), "The drive is mounted here.");
    Run refused = run("index", scans, "--prune");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("nothing was pruned", "--force");
    assertThat(Pages.content(catalogue)).hasSize(1);
    assertThat(run("index", scans, "--prune", "--force").status()).isZero();
    assertThat(Pages.content(catalogue)).isEmpty();
  }

  @Test
  void aDamagedMarkCostsOnlyItselfAndIsToldWhatArrivedMeanwhile() throws IOException {
    Path file;
    try (Stream<Path> files = Files.list(catalogue)) {
      file =
          files
              .filter(f -> f.getFileName().toString().startsWith("faxgrep-mark-"))
              .findAny()
              .orElseThrow();
    }
    byte[] backup = Files.readAllBytes(file);
    Pages.cutOff(file, 0.5);
    assertThat(run("check").err()).contains("all else is sound").doesNotContain("new one");
    Path late = Pages.tiff(scans.resolve("late.tif"), 1);
    assertThat(run("index", scans).status()).isEqualTo(2);
    Files.write(file, backup);
    assertThat(run("index", scans, "--json").json("found"))
        .map(Run::place)
        .contains(late + "#1" + BOX);
    assertThat(run("index", scans, "--json").json("found")).isEmpty();
  }

  @Test
  void aTextOfMillionsOfDifferentWordsIsNamedAndCostsOnlyItself() throws Exception {
    Pages.tiff(scans.resolve("numbers.tif"), 7);
    try (Writer text = Files.newBufferedWriter(scans.resolve("numbers.txt"))) {
      for (int number = 1_000_000; number < 4_750_000; number++) {
        text.append(number + " ");
      }
    }
    Process index = Run.process("index", catalogue, scans).redirectErrorStream(true).start();
    assertThat(new String(index.getInputStream().readAllBytes(), UTF_8))
        .contains("numbers.txt", "different words", "Indexed 1 page");
    assertThat(index.waitFor()).isEqualTo(2);
  }
}

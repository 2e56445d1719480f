package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.app.Pages;
import dev.faxgrep.app.Run;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file gets no sure answer, whether it is on disk, uploaded or in the catalogue. */
class DamageTest {
  @TempDir static Path temp;
  static Path catalogue;
  static Path five;
  static Path three;
  static Path cutInFour;
  static Path letter;
  static Path cutLetter;
  static Path cutSignature;
  static Served served;

  @BeforeAll
  static void cutFilesOff() throws IOException {
    temp = temp.toRealPath();
    List<Scan> pages = new ArrayList<>();
    for (int page = 0; page < 5; page++) {
      pages.add(
          Scans.read(
              Samples.archived(page < 3 ? "freight-1987.tif" : "instruments.tif"), page % 3 + 1));
    }
    five = Pages.tiff(temp.resolve("scans/five.tif"), pages);
    three = Pages.tiff(temp.resolve("scans/three.tif"), pages.subList(0, 3));
    cutInFour =
        Pages.cutOff(
            Pages.tiff(temp.resolve("scans/cut.tif"), pages),
            (Files.size(three) + 8000.0) / Files.size(five));
    letter = Pages.tiff(temp.resolve("scans/letter.tif"), pages.subList(0, 1));
    cutLetter = Pages.cutOff(Files.copy(letter, temp.resolve("scans/cut-letter.tif")), 0.6);
    cutSignature = temp.resolve("scans/signature.jpg");
    ImageIO.write(
        ImageIO.read(Samples.query("signature.png").toFile()), "jpg", cutSignature.toFile());
    Pages.cutOff(cutSignature, 0.9);
    Files.copy(Samples.query("signature.png"), temp.resolve("scans/signature.png"));
    catalogue = temp.resolve("catalogue");
    assertThat(faxgrep("index", catalogue, temp.resolve("scans")).status()).isEqualTo(2);
    served = new Served(catalogue);
  }

  @AfterAll
  static void stop() throws IOException {
    served.close();
  }

  /** The two files as parameters: as the catalogue has them, and as uploads. */
  static List<String> bothWays(Path a, Path b) throws Exception {
    return List.of(
        "a=" + Served.encode(a) + "&b=" + Served.encode(b), "a=" + upload(a) + "&b=" + upload(b));
  }

  static String upload(Path file) throws Exception {
    return Served.encode(
        served
            .post("/api/uploads?name=" + file.getFileName(), Files.readAllBytes(file))
            .json()
            .get("file")
            .asText());
  }

  @Test
  void pagesThatWereCutOffAreNeitherDroppedNorUnchanged() throws Exception {
    for (String files : bothWays(five, cutInFour)) {
      JsonNode diff = served.get("/api/diff/pages?" + files).json();
      assertThat(diff.findValuesAsText("status"))
          .containsExactly("same", "same", "same", "unreadable", "unreadable");
      assertThat(diff.get("damage").asText()).contains("cut.tif", "are lost");
    }
    for (String files : bothWays(three, cutInFour)) {
      assertThat(served.get("/api/diff/pages?" + files).json().get("damage").asText())
          .contains("are lost");
    }
    Run run = faxgrep("diff", cutInFour, five);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out().lines()).containsExactly("page 4: unreadable", "page 5 of B: unreadable");
  }

  @Test
  void theLostPartOfAPageHasNoChangesAndTheRestHasIts() throws Exception {
    for (String files : bothWays(letter, cutLetter)) {
      JsonNode page = served.get("/api/diff?" + files).json();
      assertThat(page.get("status").asText()).isEqualTo("unreadable");
      assertThat(page.get("changes")).isEmpty();
      assertThat(page.get("caveats").findValuesAsText("reason")).contains("damaged");
      assertThat(page.get("damage").asText()).startsWith("B: truncated");
    }
    Scan whole = Scans.read(letter);
    Box logo = new Box(190, 120, 256, 250);
    Path edited =
        Pages.tiff(
            temp.resolve("edited.tif"),
            List.of(new Scan(RunAlgebra.erase(whole.image(), List.of(logo)), whole.resolution())));
    List<JsonNode> changes =
        faxgrep("diff", letter, Pages.cutOff(edited, 0.6), "--json").json("change");
    assertThat(changes)
        .isNotEmpty()
        .allMatch(c -> c.has("damage") && c.get("y").asInt() < logo.bottom());
  }

  @Test
  void aCutOffSignatureIsUnsure() throws Exception {
    Path whole = temp.resolve("scans/signature.png");
    Run run = faxgrep("compare", whole, cutSignature, "--json");
    assertThat(run.status()).isEqualTo(2);
    List<JsonNode> answers = new ArrayList<>(run.json("pair"));
    for (String files : bothWays(whole, cutSignature)) {
      answers.add(served.get("/api/compare?" + files).json());
    }
    assertThat(answers)
        .hasSize(3)
        .allMatch(
            a ->
                a.get("verdict").asText().equals("unsure")
                    && a.get("damage").asText().contains("truncated"));
  }

  @Test
  void aHitOnADamagedPageStaysConfidentAndNamesTheDamage() throws Exception {
    Path report = temp.resolve("report.pdf");
    Run run =
        faxgrep(
            "search",
            catalogue,
            Samples.query("logo.png"),
            "--path",
            "cut*",
            "--json",
            "--report",
            report);
    assertThat(run.status()).isZero();
    assertThat(run.json("hit"))
        .hasSize(4)
        .allMatch(hit -> hit.get("confident").asBoolean() && hit.has("damage"));
    assertThat(Pages.text(report)).contains("Damaged: truncated", "are lost");
  }

  @Test
  void aQueryThatIsCutFromADamagedPageOfTheCatalogueIsAsOneFromDisk() throws Exception {
    Path report = temp.resolve("query.pdf");
    Run run =
        faxgrep(
            "search", catalogue, cutLetter + "#1@200,130,236,230", "--json", "--report", report);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.json("summary").get(0).get("damage").asText()).contains("truncated");
    assertThat(Pages.text(report)).contains("Damaged query");
    assertThat(
            served
                .get("/api/search?region=200,130,236,230&file=" + upload(cutInFour))
                .json()
                .get("damage")
                .asText())
        .contains("are lost");
  }

  @Test
  void aDiscoveredPlaceInADamagedFileNamesTheDamage() throws Exception {
    Path small = temp.resolve("small");
    faxgrep("index", small, letter, cutInFour);
    Run run = faxgrep("discover", small, "--duplicates", "--json");
    assertThat(run.json("group").get(0).findValuesAsText("damage"))
        .singleElement()
        .asString()
        .contains("are lost");
    assertThat(run.err()).contains("cut.tif: damaged");
  }

  @Test
  void anOverlayNamesBothFilesAndWhatCanHideAChange() throws Exception {
    Path pdf = temp.resolve("overlay.pdf");
    faxgrep(
        "diff", letter, cutLetter, "--ignore", "1,2,300,400", "--sensitivity", "low", "--out", pdf);
    assertThat(Pages.text(pdf))
        .contains(
            "letter.tif B: ", "cut-letter.tif", "1,2,300,400", "Sensitivity: low", "B: truncated");
    byte[] twoPages =
        served
            .get("/api/diff/pdf?aPage=2&bPage=2&" + bothWays(three, five).get(1))
            .response()
            .body();
    assertThat(Samples.text(twoPages)).contains("A: three.tif, page 2 only");
  }

  @Test
  void eachViewOfThePageNamesTheDamage() throws Exception {
    try (Browser browser = new Browser()) {
      String page = served.server.url();
      browser.driver.get(page + "?view=diff&" + bothWays(three, cutInFour).get(0));
      browser.awaitText("#change-summary[aria-busy=false]", "damaged");
      assertThat(browser.text("[data-tip=damage]")).contains("are lost");
      browser.inspect("damaged-revisions");

      browser.driver.get(page + "?view=compare");
      browser.give("drop", Samples.query("signature.png"), cutSignature);
      browser.awaitText("#verdict h2", "Unsure");
      assertThat(browser.text("[data-tip=damage]")).contains("B: ");

      String file = Served.encode(cutLetter);
      browser.driver.get(page + "?qRegion=200,130,236,230&q=" + file + "&file=" + file);
      browser.awaitText("#hits [data-tip=damage]", "The query’s page is damaged");
      browser.awaitText(".stage [data-tip=damage]", "truncated");
      browser.awaitText(".sure .card[data-place*=cut-letter]", "Damaged");
      browser.inspect("damaged-search");
    }
  }
}

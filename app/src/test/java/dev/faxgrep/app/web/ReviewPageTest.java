package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.app.web.http.ServerLimits;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

/** A review in the browser, from a drawn box to the downloads. The logo is on five letters. */
class ReviewPageTest {
  private static final ServerLimits LIMITS = ServerLimits.DEFAULT.withQueryTime(Served.PATIENCE);
  private static final String LETTER = Served.encode(Samples.archived("freight-1987.tif"));
  private static final String LOGO =
      "?q=" + LETTER + "&qPage=1&qRegion=200,130,236,230&file=" + LETTER + "&page=1";
  private static final String NAME = "=Fracht <b>\"März\"</b> & Co";

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theConsoleHasNoErrorsButFailedRequests() {
    browser.driver.get("about:blank");
    browser.resize(1366, 768);
    assertThat(browser.errors()).allMatch(line -> line.matches(".*(load resource|Tile).*"));
  }

  @Test
  void aDrawnBoxIsJudgedSavedAndHandedOver() throws Exception {
    Path catalogue = Samples.copyCatalogue(folder.resolve("catalogue"));
    try (Served served = new Served(catalogue, LIMITS, null, true)) {
      browser.driver.get(served.server.url() + "?file=" + LETTER);
      WebElement page = browser.viewer("#search");
      double zoom = (page.getSize().getHeight() - 24) / 2200.0;
      browser.drag(
          page, (int) (-650 * zoom), (int) (-970 * zoom), (int) (-414 * zoom), (int) (-740 * zoom));
      awaitRanked("5 confident hits");

      browser.press("y"); // Nothing is open yet, so this only opens the first hit.
      String accepted = openHit();
      assertThat(browser.all("[data-decision=like]")).hasSize(1);
      String rejected = judge("y");
      judge("n");
      awaitRanked("2 accepted · 1 rejected");
      assertThat(places("[data-decision=like]")).hasSize(2).endsWith(accepted);
      assertThat(places(".rejected .card")).containsExactly(rejected);
      browser.viewer("#search");
      browser.screenshot("review");

      browser.find("#save").click();
      browser.find("#saving[open] [name=name]").sendKeys(NAME, Keys.ENTER);
      browser.awaitText("#mark-name", NAME);
      awaitRanked("2 accepted · 1 rejected");
      judge("y");
      Served.await(() -> faxgrep("marks", catalogue).out().contains("3 examples  1 counter"));
      awaitRanked("3 accepted");
      theAcceptedHitsAreDownloaded(catalogue, places("[data-decision=like]"));

      browser.find("[data-view=marks]").click();
      browser.awaitText(".marks .file", NAME);
      browser.awaitPictures(".marks img");
      browser.screenshot("marks");
      browser.find(".marks .hit").click();
      awaitRanked("3 accepted · 1 rejected");
      browser.driver.navigate().back();
      browser.find(".marks .remove").click();
      browser.driver.switchTo().alert().accept();
      browser.awaitText("#marks", "No marks are saved");
      assertThat(faxgrep("marks", catalogue).out()).isEmpty();
    }
  }

  private void theAcceptedHitsAreDownloaded(Path catalogue, List<String> accepted)
      throws IOException {
    Path saved = Files.createDirectory(folder.resolve("downloads"));
    browser.find("#download").click();
    browser.find("[name=only][value=accepted]").click();
    Path report = browser.download("[data-format=report]", saved, "accepted-report.pdf");
    browser.screenshot("downloads");
    String text = Samples.text(Files.readAllBytes(report));
    assertThat(text).contains(NAME, "Accepted (3)").doesNotContain("Less likely", "Confident");
    accepted.forEach(place -> assertThat(text).contains("Box " + place.replaceFirst(".*@", "")));

    Path pages = browser.download("[data-format=pages]", saved, "accepted-pages.pdf");
    Path csv = browser.download("[data-file='hits.csv']", saved, "accepted-hits.csv");
    assertThat(Files.readAllLines(csv).subList(1, 4)).allMatch(row -> row.startsWith("\"'=Fracht"));
    assertThat(Files.readAllLines(csv)).hasSize(4);
    browser.find("#download-close").click();

    browser.find(".sure .hit").click();
    String[] first = places(".sure .card").get(0).split("[#@]", -1);
    String name = Path.of(first[0]).getFileName() + "-" + first[1] + ".pdf";
    Path one = browser.download("#page-download", saved, name);
    try (Catalogue open = Catalogue.open(catalogue)) {
      assertThat(List.of(Scans.read(pages).image(), Scans.read(one).image()))
          .containsOnly(open.read(first[0], Integer.parseInt(first[1])).image());
    }
  }

  @Test
  void aPhoneReviewsOnAServerThatChangesNothingAndTheBrowserRemembers() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.resize(390, 760);
      browser.driver.get(served.server.url() + LOGO);
      awaitRanked("5 confident hits");
      browser.find("#next").click();
      String first = openHit();
      browser.find("#no").click();
      awaitRanked("1 rejected");
      browser.find("#undo").click();
      awaitRanked("5 confident hits");
      assertThat(browser.all(".rejected .card")).isEmpty();
      browser.find("#yes").click();
      awaitRanked("2 accepted");
      browser.viewer("#search");
      browser.screenshot("phone");
      for (String control : List.of("#yes", "#no", "#undo", "#next", "#download", "#save")) {
        Rectangle box = browser.find(control).getRect();
        assertThat(box.x + box.width).as(control).isBetween(40, 390);
        assertThat(box.y + box.height).as(control).isBetween(32, 760);
      }
      assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
          .isEqualTo(390L);

      browser.driver.navigate().refresh();
      awaitRanked("2 accepted");
      assertThat(places("[data-decision=like]")).hasSize(2).endsWith(first);
      browser.find("#save").click();
      browser.awaitText("#saving", "--writable");
      browser.find("#save-cancel").click();

      browser.find("#show-options").click();
      browser.find("#options [name=path]").sendKeys("ynsu", Keys.ENTER);
      browser.awaitText("#hits", "No file has that path");
      browser.screenshot("phone-options");
      browser.driver.navigate().back();
      awaitRanked("2 accepted");

      browser.find("#download").click();
      Path csv = browser.download("[data-file='hits.csv']", folder, "hits.csv");
      browser.screenshot("phone-downloads");
      assertThat(Files.readString(csv).lines())
          .hasSize(1 + browser.all(".sure .card").size())
          .hasSizeLessThan(browser.all("#hits .card").size());
    }
  }

  @Test
  void everyHitIsListedEvenPastTheLimitOfOneAnswer() throws Exception {
    String place = Samples.archived("freight-1987.tif") + "#1@" + "300,200,32,1";
    int all =
        faxgrep("search", Samples.CATALOGUE, place, "--mode", "exact", "--top", 0, "--json")
            .json("hit")
            .size();
    assertThat(all).isGreaterThan(500);
    ServerLimits few =
        new ServerLimits(1 << 20, 1 << 20, all * 2 / 3, Served.PATIENCE, LIMITS.running(), 64);
    try (Served served = new Served(Samples.CATALOGUE, few, null)) {
      browser.driver.get(
          served.server.url() + LOGO.replace("200,130,236,230", "300,200,32,1") + "&mode=exact");
      awaitRanked("The first " + few.hits() + " hits");
      browser.await(
          "every hit",
          () -> {
            browser.driver.executeScript(
                "hits.scrollTop = hits.scrollHeight; document.querySelector('#more')?.click()");
            return browser.all("#hits .card").size() == all;
          });
      awaitRanked(all + " hits");
      browser.find("#download").click();
      Path csv = browser.download("[data-file='hits.csv']", folder, "hits.csv");
      assertThat(Files.readString(csv).lines()).hasSize(1 + all);
    }
  }

  @Test
  void withNoConfidentHitTheNearestFollowAndRotationIsOffered() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?view=pages");
      browser.find("#upload-file").sendKeys(Samples.query("absent.png").toString());
      awaitRanked("No confident hits");
      browser.awaitText(".tip", "The nearest follow");
      assertThat(browser.all(".unsure .standing"))
          .isNotEmpty()
          .allMatch(s -> s.getDomAttribute("data-strength").matches("[12]"));
      browser.find("#turn").click();
      assertThat(browser.find("#options [name=rotate]").getDomProperty("value")).isEqualTo("any");
    }
  }

  private static void awaitRanked(String summary) {
    browser.await(
        summary + ", and the ranking's end",
        () -> {
          String text = browser.text("#hit-summary");
          return text.contains(summary) && !text.contains("ranking");
        });
  }

  private static String openHit() {
    return browser.find("#hits .card:has([aria-current=true])").getDomAttribute("data-place");
  }

  /** Presses a key on the open hit, and returns the hit that it moves on to. */
  private static String judge(String key) {
    String before = openHit();
    browser.press(key);
    browser.await("the next hit", () -> !openHit().equals(before));
    return openHit();
  }

  private static List<String> places(String selector) {
    return browser.all(selector).stream().map(card -> card.getDomAttribute("data-place")).toList();
  }
}

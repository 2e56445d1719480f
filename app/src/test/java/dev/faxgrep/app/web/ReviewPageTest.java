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
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

/** A review in the browser, from a drawn box to the downloads. The logo is on five letters. */
class ReviewPageTest extends PageTestBase {
  private static final String NAME = "=Fracht <b>\"März\"</b> & Co";

  private final Reviewer ann = new Reviewer(browser);

  @Test
  void aDrawnBoxIsJudgedSavedAndHandedOver() throws Exception {
    Path catalogue = copyCatalogue();
    try (Served served = writable(catalogue)) {
      browser.driver.get(served.server.url() + "?file=" + LETTER);
      WebElement page = browser.viewer("#search");
      double zoom = (page.getSize().getHeight() - 24) / 2200.0;
      browser.drag(
          page, (int) (-650 * zoom), (int) (-970 * zoom), (int) (-414 * zoom), (int) (-740 * zoom));
      ann.awaitRanked("5 confident hits");

      browser.press("y"); // Nothing is open yet, so this only opens the first hit.
      String accepted = ann.openHit();
      assertThat(browser.all("[data-standing=accepted]")).hasSize(1);
      ann.judge("y");
      String rejected = ann.judge("n");
      ann.awaitRanked("2 accepted · 1 rejected");
      assertThat(ann.places("[data-standing=accepted]")).hasSize(2).endsWith(accepted);
      assertThat(ann.places(".rejected .card")).containsExactly(rejected);
      browser.viewer("#search");
      browser.inspect("review");

      ann.save(NAME, "Ann");
      ann.awaitRanked("2 accepted · 1 rejected");
      ann.judge("y");
      Served.await(() -> faxgrep("marks", catalogue).out().contains("3 examples  1 counter"));
      ann.awaitRanked("3 accepted");
      theAcceptedHitsAreDownloaded(catalogue, ann.places("[data-standing=accepted]"));

      browser.find("[data-view=marks]").click();
      browser.awaitText(".marks .file", NAME);
      browser.awaitPictures(".marks img");
      browser.inspect("marks");
      browser.find(".marks .hit").click();
      ann.awaitRanked("3 accepted · 1 rejected");
      browser.driver.navigate().back();
      browser.find(".marks .remove").click();
      browser.find("#removing[open] .primary").click();
      browser.awaitText("#marks", "No marks are saved");
      assertThat(faxgrep("marks", catalogue).out()).isEmpty();
    }
  }

  private void theAcceptedHitsAreDownloaded(Path catalogue, List<String> accepted)
      throws IOException {
    Path saved = Files.createDirectory(folder.resolve("downloads"));
    browser.find("#download").click();
    browser.find("[name=only][value=accepted]").click();
    Path report = browser.download("[data-file='report.pdf']", saved, "accepted-report.pdf");
    browser.inspect("downloads");
    String text = Samples.text(Files.readAllBytes(report));
    assertThat(text).contains(NAME, "Accepted (3)").doesNotContain("Less likely", "Confident");
    accepted.forEach(place -> assertThat(text).contains("Box " + place.replaceFirst(".*@", "")));

    Path pages = browser.download("[data-file='pages.pdf']", saved, "accepted-pages.pdf");
    Path csv = browser.download("[data-file='hits.csv']", saved, "accepted-hits.csv");
    assertThat(Files.readAllLines(csv).subList(1, 4)).allMatch(row -> row.startsWith("\"'=Fracht"));
    assertThat(Files.readAllLines(csv)).hasSize(4);
    browser.find("#downloads .cancel").click();

    browser.find(".sure .hit").click();
    String[] first = ann.places(".sure .card").get(0).split("[#@]", -1);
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
      ann.awaitRanked("5 confident hits");
      browser.find("#next").click();
      String first = ann.openHit();
      browser.find("#no").click();
      ann.awaitRanked("1 rejected");
      browser.find("#undo").click();
      ann.awaitRanked("5 confident hits");
      assertThat(browser.all(".rejected .card")).isEmpty();
      assertThat(ann.openHit()).isEqualTo(first);
      browser.find("#yes").click();
      ann.awaitRanked("2 accepted");
      browser.viewer("#search");
      browser.inspect("phone");
      for (String control : List.of("#yes", "#no", "#undo", "#next", "#download", "#save")) {
        Rectangle box = browser.find(control).getRect();
        assertThat(box.x + box.width).as(control).isBetween(40, 390);
        assertThat(box.y + box.height).as(control).isBetween(32, 760);
      }
      assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
          .isEqualTo(390L);

      browser.driver.navigate().refresh();
      ann.awaitRanked("2 accepted");
      assertThat(ann.places("[data-standing=accepted]")).hasSize(2).endsWith(first);
      browser.find("#save").click();
      browser.awaitText("#saving", "--writable");
      browser.find("#saving .cancel").click();

      browser.find("#show-options").click();
      browser.find("#options [name=path]").sendKeys("ynsu", Keys.ENTER);
      browser.awaitText("#hits", "No file has “ynsu” in its path");
      browser.inspect("phone-options");
      browser.driver.navigate().back();
      ann.awaitRanked("2 accepted");
      browser.awaitText("[data-tip=read-only]", "--writable");

      browser.find("#download").click();
      Path csv = browser.download("[data-file='hits.csv']", folder, "hits.csv");
      browser.inspect("phone-downloads");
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
      ann.awaitRanked(all + " hits");
      browser.await(
          "every hit",
          () -> {
            browser.driver.executeScript("hits.scrollTop = hits.scrollHeight");
            return browser.all("#hits .card").size() == all;
          });
      browser.find("#download").click();
      Path csv = browser.download("[data-file='hits.csv']", folder, "hits.csv");
      assertThat(Files.readString(csv).lines()).hasSize(1 + all);
    }
  }
}

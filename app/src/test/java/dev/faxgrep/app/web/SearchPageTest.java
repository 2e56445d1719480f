package dev.faxgrep.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.ImageFormat;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** What a search says of its hits, its filters and its options. */
class SearchPageTest extends PageTestBase {
  private final Reviewer user = new Reviewer(browser);

  private void index(Path catalogue, Path scan, String... names) throws IOException {
    for (String name : names) {
      Path copy = folder.resolve("scans").resolve(name);
      Files.createDirectories(copy.getParent());
      Files.copy(scan, copy);
    }
    new Indexer(catalogue).index(List.of(folder.resolve("scans")));
  }

  @Test
  void aMirrorImageIsFoundOnRequestAndAScaleBoundsTheHits(@TempDir Path folder) throws Exception {
    Scan stamp = Scans.read(Samples.query("stamp.png"));
    Path mirrored = folder.resolve("mirrored.tif");
    try (OutputStream out = Files.newOutputStream(mirrored)) {
      Scans.write(new Scan(stamp.image().mirror(), stamp.resolution()), ImageFormat.TIFF, out);
    }
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?view=pages");
      browser.give("drop", mirrored);
      user.awaitRanked("No confident hits");
      browser.find("#options [name=mirror]").click();
      browser.find("#hits .card");
      browser.find("#options [name=scale]").sendKeys("2..3", Keys.ENTER);
      user.awaitRanked("No confident hits");
    }
  }

  @Test
  void aMarkThatIsNotThereIsSaidToBeSoAndTheNearestAreFoldedAway() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?view=pages");
      browser.give("drop", Samples.query("absent.png"));
      user.awaitRanked("No confident hits");
      assertThat(browser.text("#absence")).contains("The mark was not found");
      assertThat(browser.all("#hits .card, #next, #download")).isEmpty();
      browser.inspect("not-found");
      browser.find("#more").click();
      browser.find(".unsure .card");
      assertThat(browser.all(".unsure .standing"))
          .allMatch(s -> s.getDomAttribute("data-strength").matches("[12]"));
      browser.find("#turn").click();
      assertThat(browser.find("#options [name=rotate]").getDomProperty("value")).isEqualTo("any");
    }
  }

  @Test
  void newPagesAreAnnouncedAndADownloadHoldsWhatIsOnTheScreen() throws Exception {
    Path catalogue = copyCatalogue();
    try (Served served = new Served(catalogue)) {
      browser.driver.get(served.server.url() + LOGO);
      user.awaitRanked("5 confident hits");
      index(catalogue, Samples.archived("freight-fax.tif"), "1/a/0001.tif", "2/a/0001.tif");
      browser.awaitText("[data-tip=news]", "2 new pages");
      browser.find("#download").click();
      Path csv = browser.download("[data-file='hits.csv']", folder, "hits.csv");
      assertThat(Files.readAllLines(csv)).hasSize(1 + 5);
      Path report = browser.download("[data-file='report.pdf']", folder, "report.pdf");
      assertThat(Samples.text(Files.readAllBytes(report))).contains("it had 14 pages");

      // The search has not seen the new files, so it cannot say that they lack the mark.
      browser.find("[data-file='files-without.csv']").click();
      browser.awaitText("#download-state", "out of date");
      browser.awaitText(".which b", "7");
      Path without =
          browser.download("[data-file='files-without.csv']", folder, "files-without.csv");
      assertThat(Files.readString(without))
          .contains("plan-rev-a.tif")
          .doesNotContain("0001.tif", "freight");
      served.restart(false);
      browser.find("[data-file='files.csv']").click();
      browser.awaitText("#download-state", "out of date");
      browser.find("#downloads .cancel").click();
      user.awaitRanked("7 confident hits");
      assertThat(browser.all("[data-tip=news]")).isEmpty();
      assertThat(browser.text(".sure").replace("\n", "")).contains("1/a/0001.tif", "2/a/0001.tif");
    }
  }

  @Test
  void aFilterMatchesLooselyAndFollowsIntoTheSearch() throws Exception {
    Path catalogue = copyCatalogue();
    index(catalogue, Samples.archived("freight-fax.tif"), "Box 7 [old]/{Müller}, a?.tif");
    try (Served served = new Served(catalogue)) {
      for (String typed : List.of("box 7 [OLD] ", "{MÜLLER}, a?", "old]/{m", "*.tif*old*|")) {
        browser.driver.get(served.server.url() + "?view=pages&path=" + Served.encode(typed));
        browser.awaitText("#pages", typed.endsWith("|") ? "No page matches" : "{Müller}");
        assertThat(browser.all(".thumbnail")).hasSizeLessThan(2);
      }
      browser.resize(390, 760);
      browser.driver.get(served.server.url() + "?view=pages");
      browser.find(".filter").sendKeys("Box 7 [old] ");
      browser.awaitCount(".thumbnail", 1);
      browser.find(".thumbnail").click();
      browser.give("drop", Samples.query("logo.png"));
      user.awaitRanked("1 confident hit");
      browser.awaitText("#restrictions", "Only in “Box 7 [old]”");
      browser.inspect("phone-filter");
      browser.find("#download").click();
      Path report = browser.download("[data-file='report.pdf']", folder, "report.pdf");
      assertThat(Samples.text(Files.readAllBytes(report))).contains("Only in paths Box 7 [old]");
      browser.find("#downloads .cancel").click();
      browser.find("#restrictions button").click();
      user.awaitRanked("6 confident hits");
    }
  }

  @Test
  void theFilterThatLeftNoPageIsTheOneThatIsBlamed() throws Exception {
    Path catalogue = copyCatalogue();
    Files.writeString(Files.createDirectory(folder.resolve("scans")).resolve("fax.txt"), "invoice");
    Files.writeString(folder.resolve("scans/load.opt"), "ABC0001,VOL001,fax.tif,Y,,,1\n");
    index(catalogue, Samples.archived("freight-fax.tif"), "fax.tif");
    try (Served served = new Served(catalogue)) {
      browser.driver.get(served.server.url() + LOGO + "&text=invoice&path=nowhere");
      browser.awaitText("#hits", "No file has “nowhere” in its path");
      browser.driver.get(served.server.url() + LOGO + "&text=receipt&path=fax");
      browser.awaitText("#hits", "No page in those files has those words");
      browser.driver.get(served.server.url() + LOGO + "&text=invoice");
      browser.awaitText(".sure .label", "ABC0001");
      browser.find("#download").click();
      Path overlay = browser.download("[data-file='overlay.csv']", folder, "overlay.csv");
      assertThat(Files.readString(overlay)).contains("ABC0001");
    }
  }

  @Test
  void backReloadAndALinkKeepTheFurtherHitsAndThePlaceAmongThem() throws Exception {
    Path catalogue = copyCatalogue();
    index(catalogue, Samples.archived("plan-rev-a.tif"), "1.tif", "2.tif", "3.tif");
    try (Served served = new Served(catalogue)) {
      browser.driver.get(served.server.url() + LOGO);
      user.awaitRanked("5 confident hits");
      int atFirst = browser.all("#hits .card").size();
      browser.find("#more").click();
      browser.await("more hits", () -> browser.all("#hits .card").size() > atFirst + 20);
      user.awaitRanked("5 confident hits");
      int firstOfARow = 5 + 3 * 25;
      String card = ".card[data-place='" + user.places("#hits .card").get(firstOfARow) + "']";
      browser.driver.executeScript("arguments[0].scrollIntoView()", browser.find(card));
      browser.await(
          "the place in the URL",
          () -> browser.driver.getCurrentUrl().endsWith("&at=" + firstOfARow));
      String link = browser.driver.getCurrentUrl();

      browser.find(card + " .compare").click();
      browser.find("#compare");
      browser.driver.navigate().back();
      browser.await("the place after Back", () -> browser.isInSight(browser.find(card)));
      browser.reset();
      browser.driver.get(link);
      browser.await("the place of a link", () -> browser.isInSight(browser.find(card)));
    }
  }

  @Test
  void aBadBudgetIsRefusedAtOnceAndNoModeOutlastsItsQuery() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + LOGO + "&mode=approx&maxErrors=150%25");
      browser.awaitText("#hits", "blank paper is a hit");
      browser.find("[name=maxErrors]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "lots", Keys.ENTER);
      browser.awaitText("#hits", "“lots” is no error budget");
      browser
          .find("[name=maxErrors]")
          .sendKeys(Keys.chord(Keys.CONTROL, "a"), "999999", Keys.ENTER);
      browser.awaitText("#hits", "pixels, all of the query’s ink");
      browser.find("[name=mode][value=similar]").click();
      user.awaitRanked("5 confident hits");

      browser.find("[name=mode][value=exact]").click();
      browser.awaitText("#absence", "No other place has exactly these pixels");
      browser.give("paste", Samples.query("stamp.png"));
      user.awaitRanked("6 confident hits");
      browser.find("[name=mode][value=similar]:checked");
    }
  }
}

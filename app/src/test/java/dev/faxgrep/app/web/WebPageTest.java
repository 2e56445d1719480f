package dev.faxgrep.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.app.web.http.ServerLimits;
import dev.faxgrep.search.Indexer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The page, end to end, as its users work it. */
class WebPageTest extends PageTestBase {
  private static Served served;

  @BeforeAll
  static void serve() throws IOException {
    served = new Served(Samples.CATALOGUE);
  }

  @AfterAll
  static void stop() throws IOException {
    if (served != null) {
      served.close();
    }
  }

  @Test
  void aBoxDrawnOnAPageFindsTheLogoAndAHitOpensOutlined() throws Exception {
    open("?view=pages");
    browser.awaitCount(".thumbnail", 14);
    browser.awaitPictures(".thumbnails li:first-child img");
    browser.inspect("pages");
    browser.find(".thumbnail").click();

    // The page is fitted to the viewer's height, less a margin; its logo is at 205..425, 135..355.
    WebElement page = browser.viewer("#search");
    double zoom = (page.getSize().getHeight() - 24) / 2200.0;
    browser.drag(
        page, (int) (-650 * zoom), (int) (-970 * zoom), (int) (-414 * zoom), (int) (-740 * zoom));
    browser.awaitText("#hit-summary", "5 confident hits");
    String search = browser.driver.getCurrentUrl();
    assertThat(Integer.parseInt(search.replaceAll(".*qRegion=(\\d+),.*", "$1")))
        .isCloseTo(200, within(10));
    browser.awaitPictures(".sure img");
    assertThat(browser.text(".divider")).isEqualToIgnoringCase("Less likely");

    browser.find(".sure .hit[href*='freight-fax.tif&']").click();
    browser.awaitText("#page-name", "freight-fax.tif");
    browser.viewer("#search");
    browser.await("a square outline", () -> isSquare(browser.find(".outline.current")));

    browser.find(".card:has([aria-current=true]) .again").click();
    browser.await(
        "the next query",
        () -> browser.find("#query img").getDomAttribute("src").contains("fax.tif"));
    browser.awaitText("#hit-summary", "confident hits");
    browser.driver.navigate().back();
    browser.driver.navigate().back();
    browser.awaitText("#page-name", "freight-1987.tif");
    assertThat(browser.driver.getCurrentUrl()).isEqualTo(search);
    browser.driver.navigate().refresh();
    browser.awaitCount(".sure .card", 5);
    assertThat(browser.errors()).isEmpty();
  }

  private static boolean isSquare(WebElement element) {
    double width = element.getSize().getWidth();
    return width > 50 && Math.abs(element.getSize().getHeight() / width - 1) < 0.15;
  }

  @Test
  void aFileIsUploadedAndSearchedInEachMode() {
    open("?view=pages");
    browser.find("#upload input").sendKeys(Samples.query("approx.png").toString());
    browser.awaitText("#hit-summary", "5 confident hits");
    browser.find("[name=mode][value=exact]").click();
    browser.awaitText("#hit-summary", "No hits");
    browser.find("[name=mode][value=approx]").click();
    browser.awaitText(".card", "freight-1987.tif");
    browser.find("[name=maxErrors]").sendKeys("5", Keys.ENTER);
    browser.awaitText("#hits", "Raise the error budget");
  }

  @Test
  void anImageCanBeDroppedOrPastedAndABadOneIsExplained() throws IOException {
    open("?view=pages");
    browser.give("drop", Samples.query("stamp.png"));
    browser.awaitText("#hit-summary", "6 confident hits");
    browser.give("paste", Samples.query("absent.png"));
    browser.awaitText("#hit-summary", "No confident hits");
    browser.give("drop", Files.writeString(folder.resolve("notes.txt"), "hi"));
    browser.awaitText("#notice", "notes.txt: not an image");
    open("?file=/nowhere.tif");
    browser.awaitText(".viewer", "has no page 1 of /nowhere.tif");
  }

  @Test
  void twoDrawingsAreDiffedAndTheListZoomsToEachChange() throws IOException {
    open("?view=diff");
    browser.find("#diff-a .choices button").click();
    browser.find("#picker .filter").sendKeys("REV-A");
    browser.awaitCount("#picker .thumbnail", 1);
    browser.inspect("picker");
    browser.find("#picker .thumbnail").click();
    browser.awaitText("#diff-a", "plan-rev-a.tif");
    browser
        .find("#diff-b input[type=file]")
        .sendKeys(Samples.archived("plan-rev-b.tif").toString());
    browser.awaitText("#change-summary", "changes");
    browser.find("#change-summary[aria-busy=false]");
    assertThat(browser.text("#changes")).contains("Added", "Removed");
    browser.inspect("revisions");
    browser.viewer("#diff");
    int before = browser.find("#diff .outline").getSize().getWidth();
    browser.find(".change").click();
    browser.await("a zoom", () -> browser.find(".outline.on").getSize().getWidth() > 1.5 * before);
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void theKeyboardAloneSearchesAtATabletsWidth() {
    browser.resize(768, 1024);
    open("?view=pages");
    browser.awaitCount(".thumbnail", 14);
    tabTo(".thumbnail");
    browser.press(Keys.ARROW_RIGHT);
    browser.press(Keys.ENTER);
    browser.viewer("#search");
    browser.press("b", Keys.ARROW_UP, Keys.chord(Keys.SHIFT, Keys.ARROW_RIGHT), Keys.ENTER);
    browser.find(".hit");
    assertThat(browser.driver.getCurrentUrl()).contains("qPage=2", "qRegion=");
    tabTo(".hit");
    browser.press(Keys.ENTER);
    browser.find(".outline.current");
    assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
        .isEqualTo(768L);
  }

  private static void tabTo(String selector) {
    WebElement wanted = browser.find(selector);
    for (int i = 0; i < 40 && !browser.driver.switchTo().activeElement().equals(wanted); i++) {
      browser.press(Keys.TAB);
    }
    assertThat(browser.driver.switchTo().activeElement()).isEqualTo(wanted);
  }

  @Test
  void anEmptyCatalogueFillsWithoutAReloadAndNamesStayText() throws Exception {
    Path scans = Files.createDirectory(folder.resolve("scans"));
    Indexer indexer = new Indexer(folder.resolve("catalogue"));
    indexer.index(List.of(scans));
    ServerLimits limits = ServerLimits.DEFAULT.withQueryTime(Served.PATIENCE);
    try (Served growing =
        new Served(folder.resolve("catalogue"), limits, "a-token-for-the-tests")) {
      browser.driver.get(growing.server.url());
      browser.awaitText("#discover", "The catalogue is empty");
      assertThat(URI.create(browser.driver.getCurrentUrl()).getQuery()).isNull();
      browser.find("[data-view=pages]").click();
      browser.awaitText("#pages", "The catalogue is empty");

      String name = "<img src=x> & \"#1?%.png";
      for (int i = 0; i <= 60; i++) {
        Files.copy(
            Samples.query("symbol.png"),
            scans.resolve(i == 0 ? name : "scan-" + (100 + i) + ".png"));
      }
      indexer.index(List.of(scans));
      browser.awaitCount(".thumbnail", 60);
      browser.find(".pager button").click();
      browser.awaitText(".thumbnail", "scan-160.png");
      browser.find(".pager button").click();
      browser.awaitText(".thumbnail", name);
      browser.find(".thumbnail").click();
      browser.viewer("#search");
      assertThat(browser.text("#page-name .file")).isEqualTo(name);
    }
  }

  private static void open(String state) {
    browser.driver.get(served.server.url() + state);
  }
}

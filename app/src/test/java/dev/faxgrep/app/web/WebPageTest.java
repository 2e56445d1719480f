package dev.faxgrep.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.app.web.http.ServerLimits;
import dev.faxgrep.search.Indexer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The page, end to end, as its users work it. */
class WebPageTest {
  private static Served served;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
    served = new Served(Samples.CATALOGUE);
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
      served.close();
    }
  }

  @AfterEach
  void theConsoleHasNoErrorsButFailedRequests() {
    browser.driver.get("about:blank");
    browser.resize(1366, 768);
    assertThat(browser.errors()).allMatch(line -> line.matches(".*(load resource|Tile).*"));
  }

  @Test
  void aBoxDrawnOnAPageFindsTheLogoAndAHitOpensOutlined() throws Exception {
    open("?view=pages");
    browser.awaitCount(".thumbnail", 14);
    browser.awaitPictures(".thumbnails li:first-child img");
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
    browser.find("#upload-file").sendKeys(Samples.query("approx.png").toString());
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
    give("drop", "stamp.png", Samples.content("stamp.png"));
    browser.awaitText("#hit-summary", "6 confident hits");
    give("paste", "absent.png", Samples.content("absent.png"));
    browser.awaitText("#hit-summary", "No confident hits");
    give("drop", "notes.txt", new byte[] {'h', 'i'});
    browser.awaitText("#notice", "notes.txt: not an image");
    open("?file=/nowhere.tif");
    browser.awaitText("#page-viewer", "has no page 1 of /nowhere.tif");
  }

  private static void give(String how, String name, byte[] content) {
    browser.driver.executeScript(
        """
        const [how, name, content] = arguments;
        const data = new DataTransfer();
        data.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
        const Kind = how === 'drop' ? DragEvent : ClipboardEvent;
        document.body.dispatchEvent(
            new Kind(how, { dataTransfer: data, clipboardData: data, bubbles: true }));
        """,
        how,
        name,
        Base64.getEncoder().encodeToString(content));
  }

  @Test
  void twoDrawingsAreDiffedAndTheListZoomsToEachChange() {
    open("?view=diff");
    browser.find("#diff-a .choices button").click();
    browser.find("#picker .filter").sendKeys("REV-A");
    browser.awaitText("#picker .widen", "*rev-a*");
    browser.find("#picker .widen").click();
    browser.awaitCount("#picker .thumbnail", 1);
    browser.find("#picker .thumbnail").click();
    browser.awaitText("#diff-a", "plan-rev-a.tif");
    browser
        .find("#diff-b input[type=file]")
        .sendKeys(Samples.archived("plan-rev-b.tif").toString());
    browser.awaitText("#change-summary", "changes");
    assertThat(browser.text("#changes")).contains("Added", "Removed");
    browser.viewer("#diff");
    int before = browser.find("#diff .outline").getSize().getWidth();
    browser.find(".change").click();
    browser.await("a zoom", () -> browser.find(".outline.on").getSize().getWidth() > 1.5 * before);
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void twoSignaturesGetAVerdict() {
    open("?view=compare");
    browser.find("#compare-a input[type=file]").sendKeys(Samples.query("signature.png").toString());
    browser.viewer("#compare-a");
    WebElement second = browser.find("#compare-b input[type=file]");
    second.sendKeys(Samples.query("signature-again.png").toString());
    browser.awaitText("#verdict", "Alike");
    browser.awaitPictures("#verdict img");
    second.sendKeys(Samples.query("signature-other.png").toString());
    browser.awaitText("#verdict", "Different");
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
  void anEmptyCatalogueFillsWithoutAReloadAndNamesStayText(@TempDir Path folder) throws Exception {
    Path scans = Files.createDirectory(folder.resolve("scans"));
    Indexer indexer = new Indexer(folder.resolve("catalogue"));
    indexer.index(List.of(scans));
    ServerLimits limits = ServerLimits.DEFAULT.withQueryTime(Served.PATIENCE);
    try (Served growing =
        new Served(folder.resolve("catalogue"), limits, "a-token-for-the-tests")) {
      browser.driver.get(growing.server.url());
      browser.awaitText("#discover", "The catalogue is empty");
      assertThat(URI.create(browser.driver.getCurrentUrl()).getQuery()).isNull();
      browser.find("[data-view=archive]").click();
      browser.awaitText("#archive", "The catalogue is empty");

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

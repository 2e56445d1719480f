package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The view Count, on the first sample drawing, which has three basins and five shelves. */
class CountPageTest extends PageTestBase {
  private static final String PLAN = Served.encode(Samples.archived("plan-rev-a.tif"));
  private static final String VIEW = "?view=count&path=rev-a&file=" + PLAN;
  private static final String BASIN = "1498,1764,123,102";

  @Test
  void aLegendIsDrawnAndItsCountIsCorrectedForGood() throws Exception {
    Path catalogue = copyCatalogue();
    String second = Samples.archived("plan-rev-a.tif") + "#1@1635,1764,126,103";
    faxgrep("marks", catalogue, "--add", "bowl", second);
    try (Served served = writable(catalogue)) {
      browser.driver.get(served.server.url() + VIEW + "&at=" + BASIN);
      drawRoundTheFrame();
      browser.find("#symbol [name=by]").sendKeys("Ann");
      browser.awaitPictures("#symbol img");
      browser.inspect("count-name");
      browser.find("#symbol [name=name]").sendKeys("sink", Keys.ENTER);
      browser.awaitCount("#legend li", 1);
      choose("add-mark", "bowl");
      browser.awaitCount("#legend li", 2);
      browser.find("#start").click();
      awaitTotals("1 1 1");

      browser.find("#next-doubtful").click();
      browser.awaitText("#place h2", "Perhaps");
      browser.viewer("#count");
      browser.inspect("count-doubtful");
      browser.driver.findElement(By.xpath("//button[contains(., 'It is sink')]")).click();
      awaitTotals("2 1 0");
      choose("rename", "bowl");
      awaitTotals("1 2 0");
      browser.awaitText("#notice", "Counted as bowl");
      browser.find("#remove-place").click();
      awaitTotals("1 1 0");
      browser.awaitText("#notice", "Removed");
      browser.find("#undo").click();
      awaitTotals("1 2 0");
      assertThat(Files.readString(browser.download("#count-csv", folder, "count.csv")))
          .contains("total,,1,2,0");
      assertThat(
              faxgrep("count", catalogue, "--mark=sink", "--mark=bowl", "--path=*-a.tif", "--csv")
                  .out())
          .contains("total,,1,2,0");

      browser.driver.get(
          browser.driver.getCurrentUrl().replaceFirst("at=[^&]*", "at=1880,2050,220,200"));
      awaitTotals("1 2 0");
      drawRoundTheFrame();
      browser.find("#symbol [name=name]").sendKeys("sink", Keys.ENTER);
      awaitTotals("2 2 0");
      browser.resize(390, 760);
      browser.inspect("phone-count");
    }
  }

  @Test
  void aReadOnlyServerCountsBoxesThatAreKeptInTheAddress() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + VIEW + "&at=900,1150,60,50");
      drawRoundTheFrame();
      browser.find("#symbol [name=name]").sendKeys("nothing", Keys.ENTER);
      browser.awaitText("#symbol .bad", "The picture is blank");

      browser.driver.get(served.server.url() + VIEW + "&at=" + BASIN);
      drawRoundTheFrame();
      browser.find("#symbol [name=name]").sendKeys("<b>basin", Keys.ENTER);
      browser.awaitText("#legend", "<b>basin");
      browser.find("#start").click();
      awaitTotals("3 0");
      browser.awaitCount(".outline.counted", 3);
    }
  }

  @Test
  void aSearchShowsHowManyHitsEachSheetHas() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?q=" + PLAN + "&qRegion=" + BASIN + "&path=plan");
      browser.awaitCount("#by-page tbody tr", 2);
      assertThat(browser.all("#by-page td:last-child"))
          .map(WebElement::getText)
          .containsExactly("3", "3");
      browser.inspect("search-by-page");
    }
  }

  /** The viewer shows seven times its frame, whose width decides that here. */
  private static void drawRoundTheFrame() {
    WebElement viewer = browser.viewer("#count");
    Dimension size = viewer.getSize();
    int across = (int) Math.min(size.width / 14.0, size.height / 14.0 * 1.2) - 2;
    browser.drag(viewer, -across, -across * 5 / 6, across, across * 5 / 6);
  }

  private static void choose(String list, String name) {
    browser.find("[name=" + list + "] option[value='=" + name + "']").click();
  }

  private static void awaitTotals(String totals) {
    browser.awaitText("#counts tfoot", "Total " + totals);
  }
}

package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.search.Indexer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** One reviewer's decisions, through slips of the hand, reloads, restarts and lost files. */
class LongReviewPageTest extends PageTestBase {
  private final Reviewer ann = new Reviewer(browser);

  @Test
  void onlyTheHitOnTheScreenIsJudged() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + LOGO + "&rotate=right");
      ann.awaitRanked("5 confident hits");
      List<String> hits = ann.places(".sure .card");
      ann.open(hits.get(1));
      ann.open(hits.get(3));
      browser.driver.navigate().back();
      browser.await("the earlier hit", () -> ann.openHit().equals(hits.get(1)));
      browser.press("n");
      ann.awaitRanked("1 rejected");
      assertThat(ann.places(".rejected .card")).containsExactly(hits.get(1));

      ann.openHit();
      new Actions(browser.driver).doubleClick(browser.find("#yes")).perform();
      ann.awaitRanked("2 accepted");
      browser.find("[name=rotate]").sendKeys("u");
      browser.awaitCount("[data-standing=accepted]", 1);
      assertThat(browser.find("[name=rotate]").getDomProperty("value")).isEqualTo("right");
    }
  }

  @Test
  void undoOutlastsSaveAndReloadAndAMarkCanBeClearedRenamedAndCompared() throws Exception {
    try (Served served = writable(copyCatalogue())) {
      browser.driver.get(served.server.url() + LOGO);
      ann.awaitRanked("5 confident hits");
      String first = ann.places(".sure .card").get(0);
      browser.press("s");
      String kept = ann.judge("y");
      String undone = ann.judge("n");
      ann.awaitRanked("1 rejected");
      ann.save("Logo", "Ann");
      browser.driver.navigate().refresh();
      ann.awaitRanked("1 rejected");
      browser.press("u");
      browser.awaitCount(".rejected .card", 0);
      ann.awaitRanked("5 confident hits");
      assertThat(ann.places("[data-standing]")).doesNotContain(undone);

      ann.open(first);
      ann.judge("n");
      Served.await(() -> !query(served).equals(first));
      browser.press("u");
      Served.await(() -> query(served).equals(first));

      ann.awaitRanked("2 accepted");
      ann.open(kept);
      browser.find("#clear").click();
      Served.await(() -> served.get("/api/mark?name=Logo").json().get("likes").asInt() == 1);
      String review = browser.driver.getCurrentUrl();
      browser.find("[data-view=marks]").click();
      browser.find(".marks .rename").click();
      browser.find("#renaming[open] input").sendKeys(Keys.END, " of Freight", Keys.ENTER);
      browser.awaitText(".marks .file", "Logo of Freight");
      browser.driver.get(review);
      browser.awaitText("#mark-name", "Logo of Freight");
      browser.find(".sure .compare").click();
      browser.awaitText("#compare-a .name", "Logo of Freight");
      browser.find("#verdict .scale");
    }
  }

  private static String query(Served served) throws Exception {
    return served.get("/api/search?mark=Logo&top=1").json().get("query").asText();
  }

  @Test
  void aReviewGoesOnWithoutItsUploadAndWithoutAJudgedFile() throws Exception {
    Path catalogue = copyCatalogue();
    try (Served served = writable(catalogue)) {
      browser.driver.get(served.server.url() + "?view=pages");
      browser.give("drop", Samples.query("logo.png"));
      ann.awaitRanked("5 confident hits");
      ann.open(ann.places(".sure .card[data-place*=fax\\.tif]").get(0));
      ann.judge("n");
      ann.awaitRanked("1 rejected");
      served.restart(true);
      browser.driver.navigate().refresh();
      browser.awaitText("#hits", "Your decisions are kept");
      browser.find("#hits input[type=file]").sendKeys(Samples.query("logo.png").toString());
      ann.awaitRanked("1 rejected");
      ann.open(ann.places(".sure .card").get(0));
      ann.judge("y");
      ann.awaitRanked("1 accepted");

      served.restart(true);
      faxgrep("remove", catalogue, Samples.archived("freight-fax.tif"));
      browser.driver.navigate().refresh();
      ann.awaitRanked("1 gone");
      browser.find("[data-tip=query-gone]");
      ann.save("Logo", "Ann");
      ann.awaitRanked("1 accepted · 1 gone");
      assertThat(browser.text(".gone")).contains("freight-fax.tif", "Rejected");
      browser.inspect("gone");
    }
  }

  @Test
  void decisionsFollowTheirPagesToAnotherFolder() throws Exception {
    Path catalogue = folder.resolve("catalogue");
    Path before = Files.createDirectory(folder.resolve("before")).toRealPath();
    Path letter = Files.copy(Samples.archived("freight-1987.tif"), before.resolve("letter.tif"));
    new Indexer(catalogue).index(List.of(before));
    try (Served served = new Served(catalogue)) {
      browser.driver.get(served.server.url() + LOGO.replace(LETTER, Served.encode(letter)));
      ann.awaitRanked("3 confident hits");
      browser.press("s");
      String rejected = ann.judge("n");
      ann.awaitRanked("1 rejected");
      faxgrep("index", catalogue, Files.move(before, before.resolveSibling("after")));
      faxgrep("remove", catalogue, before);
      browser.driver.navigate().refresh();
      ann.awaitRanked("2 confident hits");
      assertThat(ann.places(".rejected .card"))
          .containsExactly(rejected.replace("before", "after"));
    }
  }

  @Test
  void whatTheReleasedPageLeftInTheBrowserIsTakenOver() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + LOGO);
      ann.awaitRanked("5 confident hits");
      String place = ann.places(".sure .card").get(1);
      browser.driver.executeScript(
          """
          const source = { file: arguments[0], page: 1, region: '200,130,236,230' };
          localStorage.setItem(
            `faxgrep review ${JSON.stringify([source, true])}`, JSON.stringify([[arguments[1], 'unlike']]));
          """,
          Samples.archived("freight-1987.tif").toString(),
          place);
      browser.driver.navigate().refresh();
      ann.awaitStanding(place, "rejected");
    }
  }
}

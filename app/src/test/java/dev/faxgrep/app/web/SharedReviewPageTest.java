package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Two people in two browsers on one mark. Ann has saved it, and Bob has just opened it. */
class SharedReviewPageTest extends PageTestBase {
  private static Browser second;

  private final Reviewer ann = new Reviewer(browser);
  private final Reviewer bob = new Reviewer(second);
  private Path catalogue;
  private Served served;

  @BeforeAll
  static void startSecond() {
    second = new Browser();
  }

  @AfterAll
  static void stopSecond() {
    if (second != null) {
      second.close();
    }
  }

  @BeforeEach
  void share() throws Exception {
    catalogue = copyCatalogue();
    served = writable(catalogue);
    browser.driver.get(served.server.url() + LOGO);
    ann.awaitRanked("5 confident hits");
    ann.save("Logo", "Ann");
    ann.awaitRanked("5 confident hits");
    browser.press("s");
    String hers = ann.openHit();
    Served.await(() -> served.get("/api/mark?name=Logo").text().contains(hers));
    second.driver.get(served.server.url() + "?mark=Logo");
    bob.awaitRanked("5 confident hits");
  }

  @AfterEach
  void stop() throws Exception {
    assertThat(second.reset()).allMatch(line -> line.matches(".*(load resource|Tile).*"));
    served.close();
  }

  /** Bob's first decision, for which he is asked his name. */
  private String bobSays(String key) {
    String place = bob.judge(key);
    second.find("#person[open] input").sendKeys("Bob", Keys.ENTER);
    second.awaitText("#change-person", "Bob");
    return place;
  }

  private List<String> history() throws IOException {
    return faxgrep("marks", catalogue, "--history", "Logo", "--json").json("decision").stream()
        .map(line -> line.get("by").asText() + " " + line.get("answer").asText())
        .toList();
  }

  @Test
  void aYesAndANoAreADisputeUntilOneIsTakenBackOrOverruled() throws Exception {
    assertThat(bob.openHit()).isNotEqualTo(ann.openHit());
    String place = ann.judge("y");
    bob.awaitStanding(place, "accepted");
    bob.awaitRanked("2 accepted");
    bob.open(place);
    second.awaitText("#others", "Ann said yes");
    bobSays("n");
    ann.awaitStanding(place, "disputed");
    ann.awaitRanked("1 disputed");
    ann.open(place);
    browser.awaitText("#others", "Ann said yes and Bob said no");
    browser.inspect("disputed");

    browser.find("#download").click();
    Path csv = browser.download("[data-file='hits.csv']", folder, "hits.csv");
    assertThat(Files.readAllLines(csv)).hasSize(1 + Integer.parseInt(browser.text(".which b")));
    browser.find("#downloads .cancel").click();

    second.press("u");
    second.press("u");
    ann.awaitStanding(place, "accepted");
    bob.awaitStanding(place, "accepted");
    assertThat(bob.judge("n")).isEqualTo(place);
    browser.find("#overrule-no[aria-disabled=false]").click();
    bob.awaitStanding(place, "rejected");
    assertThat(history())
        .containsExactly("Ann yes", "Ann yes", "Bob no", "Bob none", "Bob no", "Ann no");
  }

  @Test
  void aRemovedMarkStaysRemovedAndItsNamesakeGetsNoneOfItsDecisions() throws Exception {
    ann.openHit();
    browser.hold("/api/mark");
    second.find("[data-view=marks]").click();
    second.find(".marks .remove").click();
    second.find("#removing[open] .primary").click();
    second.awaitText("#marks", "No marks are saved");
    faxgrep("marks", catalogue, "--add", "Logo", Samples.query("stamp.png"));
    assertThat(history()).hasSize(1);
    ann.judge("y");
    browser.release();
    browser.awaitText("[data-tip=removed]", "keeps 1 decision");
    assertThat(history()).hasSize(1);

    browser.find("[data-view=marks]").click();
    browser.find("[data-tip=orphan] a").click();
    ann.save("Logo again", "Ann");
    ann.awaitRanked("2 accepted");
    second.awaitText("#marks", "Logo again");
  }

  @Test
  void decisionsWaitForAWritableServerAndAskWhereTheyComeTooLate() throws Exception {
    browser.hold("/api/mark/events");
    String contested = ann.judge("y");
    bob.open(contested);
    bobSays("y");
    Served.await(() -> history().contains("Bob yes"));
    faxgrep("marks", catalogue, "--add", "Logo", "--unlike", contested, "--by", "Cy", "--overrule");

    served.restart(false);
    browser.driver.navigate().refresh();
    browser.awaitText("[data-tip=read-only]", "1 decision is kept in this browser");
    ann.awaitRanked("confident hits");
    String free = ann.places(".sure .card:not([data-standing])").get(0);
    ann.open(free);
    served.server.close();
    browser.find("#server-down");
    ann.judge("y");
    browser.awaitText("[data-tip=read-only]", "2 decisions are kept");

    served.start(true);
    bob.awaitStanding(free, "accepted");
    browser.awaitText("[data-tip=conflict]", "Cy said no");
    ann.awaitStanding(contested, "rejected");
    browser.inspect("conflict");
    browser.find("[data-tip=conflict] .insist").click();
    bob.awaitStanding(contested, "disputed");
  }
}

package dev.faxgrep.app.web;

import java.util.List;
import org.openqa.selenium.Keys;

/** A person at the review of a mark. */
record Reviewer(Browser browser) {
  void awaitRanked(String summary) {
    browser.await(
        summary + ", and the ranking's end",
        () -> {
          String text = browser.text("#hit-summary");
          return text.contains(summary) && !text.contains("ranking");
        });
  }

  /** The place of the open hit, once it has been on the screen for long enough to be judged. */
  String openHit() {
    browser.find("#yes[aria-disabled=false]");
    return places("#hits .card:has([aria-current=true])").stream().findFirst().orElse("");
  }

  void open(String place) {
    browser.find(".card[data-place='" + place + "'] .hit").click();
    browser.await("the hit " + place, () -> openHit().equals(place));
  }

  /** Presses a key on the open hit, and returns that hit. */
  String judge(String key) {
    String place = openHit();
    browser.press(key);
    return place;
  }

  void awaitStanding(String place, String standing) {
    String card = standing.isEmpty() ? ":not([data-standing])" : "[data-standing=" + standing + "]";
    browser.await(place + " " + standing, () -> places(".card" + card).contains(place));
  }

  /** Saves the review. The page asks for the person's name the first time. */
  void save(String mark, String person) {
    browser.find("#save, #save-again").click();
    browser.find("#saving[open] [name=name]").sendKeys(mark);
    browser.all("#saving [name=by]").forEach(field -> field.sendKeys(person));
    browser.press(Keys.ENTER);
    browser.awaitText("#mark-name", mark);
    browser.awaitCount("dialog", 0);
  }

  List<String> places(String selector) {
    Object places =
        browser.driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(c => c.dataset.place)",
            selector);
    return ((List<?>) places).stream().map(String::valueOf).toList();
  }
}

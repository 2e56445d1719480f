package dev.faxgrep.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.app.Pages;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Scans;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The view of two signatures, and the uploads that it shares with the other views. */
class SignaturesPageTest extends PageTestBase {
  private static final Path FIRST = Samples.query("signature.png");
  private static final Path AGAIN = Samples.query("signature-again.png");

  @Test
  void twoDroppedSignaturesGetAVerdictOnAScaleThatNoStrayDragChanges() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?view=compare");
      browser.inspect("signatures-empty");
      browser.give("drop", FIRST, AGAIN);
      browser.awaitText("#verdict h2", "Alike");
      browser.awaitPictures("#verdict img");
      browser.inspect("signatures");
      assertThat(browser.text(".scale")).contains("Distance 0.", "alike up to", "different over");
      assertThat(middle(".scale line")).isLessThan(browser.find(".scale .unsure").getRect().x);

      String alike = browser.driver.getCurrentUrl();
      browser.drag(browser.viewer("#compare-b"), -40, -20, 30, 20);
      assertThat(browser.driver.getCurrentUrl()).isEqualTo(alike);
      browser.find("#compare-b button[data-tool=box]").click();
      browser.drag(browser.viewer("#compare-b"), -40, -20, 30, 20);
      browser.find("#compare-b .remove-box").click();
      browser.awaitText("#verdict h2", "Alike");
      assertThat(browser.driver.getCurrentUrl()).isEqualTo(alike);

      Path other = Samples.query("signature-other.png");
      browser.find("#compare-b input[type=file]").sendKeys(other.toString());
      browser.awaitText("#verdict h2", "Different");
      assertThat(middle(".scale line"))
          .isGreaterThan(browser.find(".scale .different").getRect().x);
      browser.resize(390, 760);
      browser.inspect("phone-signatures");
    }
  }

  @Test
  void aVerdictOfAlikeOnAFlawedImageComesWithACaution() throws Exception {
    Scan whole = Scans.read(FIRST);
    Box part = new Box(0, 0, whole.image().width(), whole.image().height() * 6 / 10);
    Path cut = Pages.tiff(folder.resolve("cut.tif"), List.of(whole.crop(part)));
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?view=compare");
      browser.give("drop", cut, cut);
      browser.awaitText("#verdict h2", "Alike");
      browser.awaitText("#verdict", "The first image has strokes that its edge cuts off");
      browser.awaitPictures("#verdict img");
      browser.inspect("signatures-caution");
    }
  }

  private static int middle(String selector) {
    return browser.find(selector).getRect().x + browser.find(selector).getRect().width / 2;
  }

  @Test
  void anUploadThatEndsInAnotherViewLandsInItsOwnWhichKeepsItsComparison() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?view=compare");
      browser.give("paste", FIRST);
      browser.viewer("#compare-a");
      browser.hold("/api/uploads");
      browser.give("paste", AGAIN);
      browser.find("[data-view=diff]").click();
      browser.find("#diff");
      browser.release();
      browser.awaitText("#notice", "signature-again.png is ready in Signatures");
      assertThat(browser.driver.getCurrentUrl()).endsWith("?view=diff");
      browser.find("[data-view=compare]").click();
      browser.awaitText("#verdict h2", "Alike");
    }
  }

  @Test
  void aFileThatIsEmptyOrTooLargeIsRefusedInTheWordsOfTheJob() throws Exception {
    Path drawing = Files.write(folder.resolve("drawing.tif"), new byte[17 << 20]);
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?view=diff");
      browser.awaitText("#totals", "14 pages");
      browser.give("drop", Files.createFile(folder.resolve("blank.pdf")));
      browser.awaitText("#notice", "blank.pdf is empty");
      browser.find("#diff-a input[type=file]").sendKeys(drawing.toString());
      browser.awaitText("#notice", "drawing.tif has 17 MB");
      assertThat(browser.text("#notice")).contains("faxgrep diff").doesNotContain("mark");
    }
  }
}

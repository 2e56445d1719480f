package dev.faxgrep.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.app.Pages;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Scans;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The views of detected marks. The twelve sample letters are signed, and the two plans are not. */
class DetectedPageTest extends PageTestBase {
  @Test
  void eachKindHasAGalleryAndTheUnsignedFilesAreListed() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?view=detected");
      browser.awaitText("#detected-summary", "12 signatures");
      browser.awaitPictures(".groups li:first-child img");
      browser.inspect("detected");
      browser.find(".kinds a[href*=unsigned]").click();
      browser.awaitText("#detected-summary", "2 of ");
      assertThat(browser.text("#detected .scroll")).contains("plan-rev-a.tif", "plan-rev-b.tif");
      browser.awaitPictures(".groups img");
      assertThat(Files.readAllLines(browser.download("#detected-csv", folder, "unsigned.csv")))
          .hasSize(1 + 2);
      browser.inspect("unsigned");

      browser.resize(390, 760);
      browser.find(".kinds a[href*=logo]").click();
      browser.find("[name=path]").sendKeys("FREIGHT", Keys.ENTER);
      browser.awaitText("#detected-summary", "5 logos");
      browser.inspect("phone-detected");
      Path report = browser.download("#detected-report", folder, "logos.pdf");
      assertThat(Samples.text(Files.readAllBytes(report))).contains("Only in paths FREIGHT");
      browser.find(".groups .again").click();
      new Reviewer(browser).awaitRanked("5 confident hits");
      browser.awaitText("#restrictions", "FREIGHT");
    }
  }

  @Test
  void aLongListOfUnsignedFilesGrowsAndSaysWhatCouldNotBeRead() throws Exception {
    Path scans = folder.resolve("volume");
    Scan blank = new Scan(RunImage.builder(240).endRow().build(), Resolution.of(200));
    for (int i = 0; i < 122; i++) {
      Pages.tiff(scans.resolve(1000 + i + ".tif"), List.of(blank));
    }
    Files.copy(Samples.archived("freight-1987.tif"), scans.resolve("letters.tif"));
    Files.writeString(scans.resolve("v.opt"), "ABC0001,,letters.tif,Y,,,3\n");
    Files.writeString(scans.resolve("mail.pst"), "!BDN");
    new Indexer(folder.resolve("catalogue")).index(List.of(scans));
    try (Served served = new Served(folder.resolve("catalogue"))) {
      browser.driver.get(served.server.url() + "?view=detected&list=unsigned");
      browser.awaitCount(".groups.none li", 120);
      assertThat(browser.text("#detected .scroll"))
          .containsIgnoringCase("No signature was found")
          .contains("1 file could not be read");
      browser.inspect("unsigned-long");
      browser.find("#more").click();
      browser.awaitCount(".groups.none li", 122);
      assertThat(browser.all("#more")).isEmpty();
      assertThat(browser.isInSight(browser.all(".groups.none li").get(119))).isTrue();

      browser.find(".kinds a[href*=signature]").click();
      browser.awaitText(".groups li:last-child .label", "ABC0003");
      browser.inspect("detected-labels");
      browser.give("drop", Samples.query("logo.png"));
      new Reviewer(browser).awaitRanked("3 confident hits");
      browser.awaitText("#search", "ABC0002 in ABC0001");
      browser.inspect("search-labels");
      browser.give("drop", Samples.query("absent.png"));
      browser.awaitText("#search", "could not be read");
      browser.inspect("search-unread");
    }
  }

  @Test
  void aPageThatWasFedSidewaysIsShownUprightAndItsBoxesStayInItsOwnPixels() throws Exception {
    Scan letter = Scans.read(Samples.archived("freight-1987.tif"), 1);
    Path file = Pages.tiff(folder.toRealPath().resolve("sideways.tif"), List.of(letter.rotate(1)));
    new Indexer(folder.resolve("catalogue")).index(List.of(file));
    try (Served served = new Served(folder.resolve("catalogue"))) {
      String picture = "/api/image?upright=true&file=";
      try (Served plain = new Served(Samples.CATALOGUE)) {
        assertThat(served.get(picture + Served.encode(file)).response().body())
            .isEqualTo(plain.get(picture + LETTER).response().body());
      }
      try (PDDocument marked =
          Loader.loadPDF(served.get("/api/detect?format=marked").response().body())) {
        assertThat(marked.getPage(0).getMediaBox().getWidth()).isEqualTo(612);
      }
      browser.driver.get(served.server.url() + "?file=" + Served.encode(file));
      browser.awaitCount(".outline.choice", 3);
      browser.inspect("page-sideways");
      WebElement page = browser.viewer("#search");
      double zoom = (page.getSize().getHeight() - 24.0) / 2200;
      browser.drag(
          page, (int) (-650 * zoom), (int) (-970 * zoom), (int) (-414 * zoom), (int) (-740 * zoom));
      browser.await("a query", () -> browser.driver.getCurrentUrl().contains("qRegion"));
      // The logo is at 200,130 on the upright letter, and so at the top right of this file.
      assertThat(browser.driver.getCurrentUrl())
          .containsPattern("qRegion=18[2-5]\\d(,|%2C)(19|20)\\d");
    }
  }

  @Test
  void anOlderCatalogueSaysHowToUpgradeIt() throws Exception {
    try (Stream<Path> files =
        Files.list(Path.of("../search/src/test/resources/released/format-2"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    try (Served served = new Served(folder)) {
      browser.driver.get(served.server.url() + "?view=detected");
      browser.awaitText("#detected .scroll", "faxgrep upgrade");
      browser.inspect("detected-upgrade");
    }
  }

  @Test
  void aClickOnAMarkOfAnOpenPageSearchesForItOrSendsItToSignatures() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      browser.driver.get(served.server.url() + "?file=" + LETTER);
      browser.awaitCount(".outline.choice", 3);
      browser.inspect("page");
      clickOutline("#search", 2);
      browser.awaitText("#detected-mark h2", "Signature");
      browser.inspect("page-mark");
      browser.find("#detected-mark .compare").click();
      browser.find("#compare-a .outline.drawn");

      browser.find("#compare-b [aria-label*=Archive]").click();
      browser.find("#picker .thumbnail[href*=renewal]").click();
      browser.find("#verdict .scale");
      browser.find("#compare-b .outline.drawn");

      browser.driver.get(served.server.url() + "?file=" + LETTER);
      browser.awaitCount(".outline.choice", 3);
      clickOutline("#search", 0);
      browser.find("#detected-mark .again").click();
      new Reviewer(browser).awaitRanked("5 confident hits");
    }
  }

  @Test
  void oneOfSeveralSignaturesOnAPageIsPicked() throws Exception {
    Path catalogue = copyCatalogue();
    try (Served served = new Served(catalogue)) {
      Path twice = signedTwice(served);
      new Indexer(catalogue).index(List.of(twice));
      browser.driver.get(served.server.url() + "?view=compare&a=" + Served.encode(twice));
      browser.awaitText("#verdict", "A has 2 signatures");
      browser.inspect("signatures-pick");
      clickOutline("#compare-a", 1);
      browser.find("#compare-a .remove-box");

      browser.give("drop", twice);
      browser.awaitText("#verdict", "B has 2 signatures");
      browser.find("#verdict .picks button").click();
      browser.awaitText("#verdict h2", "Alike");
    }
  }

  /** The first sample letter, with the left half of its foot repeated on the right. */
  private Path signedTwice(Served served) throws Exception {
    byte[] png = served.get("/api/image?width=2048&height=2048&file=" + LETTER).response().body();
    BufferedImage letter = ImageIO.read(new ByteArrayInputStream(png));
    int width = letter.getWidth();
    int height = letter.getHeight();
    Graphics2D pen = letter.createGraphics();
    pen.copyArea(0, height * 2 / 3, width / 2, height / 4, width / 2, 0);
    pen.dispose();
    Path twice = folder.toRealPath().resolve("twice.png");
    ImageIO.write(letter, "png", twice.toFile());
    return twice;
  }

  private static void clickOutline(String within, int index) {
    browser.viewer(within);
    new Actions(browser.driver)
        .click(browser.all(within + " .outline.choice").get(index))
        .perform();
  }
}

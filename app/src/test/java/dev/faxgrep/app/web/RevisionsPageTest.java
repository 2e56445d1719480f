package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.app.web.Served.Answer;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.search.Indexer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/**
 * The view of two revisions, and its routes. Their first pages are the same; later ones are not.
 */
class RevisionsPageTest extends PageTestBase {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 800;
  private static final Box STAMP = new Box(200, 700, 60, 30);
  private static final Box NOTE = new Box(420, 680, 40, 40);

  @TempDir static Path scans;
  private static Served served;
  private static Path fileB;
  private static String files;

  /** Rows of random bars, and some blocks below them, all moved right by {@code shift}. */
  private static Scan page(long seed, int shift, Box... blocks) {
    RunImage.Builder image = RunImage.builder(WIDTH);
    for (int y = 0; y < HEIGHT; y++) {
      if (y >= 80 && y < 640 && y % 80 < 30) {
        Random random = new Random(new Random(seed * 1000 + y / 80).nextLong());
        for (int x = 60 + random.nextInt(50); x < WIDTH - 100; x += 10 + random.nextInt(40)) {
          image.addRun(x + shift, x + shift + 5);
        }
      }
      for (Box block : blocks) {
        if (y >= block.y() && y < block.bottom()) {
          image.addRun(block.x() + shift, block.right() + shift);
        }
      }
      image.endRow();
    }
    return new Scan(image.build(), Resolution.of(200));
  }

  private static Path write(String name, Scan... pages) throws IOException {
    try (OutputStream out = Files.newOutputStream(scans.resolve(name))) {
      ScanFormat.TIFF.write(List.of(pages), out);
    }
    return scans.resolve(name).toRealPath();
  }

  @BeforeAll
  static void serve() throws IOException {
    Path a = write("a.tif", page(1, 0), page(2, 0, NOTE), page(3, 0), page(4, 0));
    fileB = write("b.tif", page(1, 9), page(9, 0), page(2, 20, STAMP), page(3, 0));
    new Indexer(scans.resolve("catalogue")).index(List.of(a, fileB));
    served = new Served(scans.resolve("catalogue"));
    files = "a=" + Served.encode(a) + "&b=" + Served.encode(fileB);
  }

  @AfterAll
  static void stop() throws IOException {
    if (served != null) {
      served.close();
    }
  }

  @Test
  void theRoutesCompareAllPagesWithTheOptionsOfTheCommand() throws Exception {
    JsonNode pages = served.get("/api/diff/pages?" + files).json().get("pages");
    assertThat(pages.findValuesAsText("status"))
        .containsExactly("same", "inserted", "changed", "same", "dropped");
    assertThat(pages.get(2).get("changes").findValuesAsText("kind"))
        .containsExactly("removed", "added");

    String pair = files + "&aPage=2&bPage=3";
    assertThat(served.get("/api/diff?" + pair).json()).isEqualTo(pages.get(2));
    JsonNode ignoring =
        served.get("/api/diff?" + pair + "&ignore=190,690,80,50&ignore=410,670,60,60").json();
    assertThat(ignoring.get("status").asText()).isEqualTo("same");
    served.get("/api/diff?" + pair + "&ignore=1,2").isRefused(400, "ignore: ");
    served.get("/api/diff/pages?a=none&b=none").isRefused(404, "catalogue has no page");

    Answer pdf = served.get("/api/diff/pdf?" + files);
    assertThat(pdf.header("Content-Disposition")).contains("changes.pdf");
    assertThat(new String(pdf.response().body(), ISO_8859_1))
        .startsWith("%PDF")
        .contains("/Count 5");
  }

  @Test
  void progressSendsEachPageAndThenTheWhole() throws Exception {
    String question = files + "&sensitivity=high";
    List<JsonNode> lines = new ArrayList<>();
    for (String line : served.get("/api/diff/progress?" + question).text().lines().toList()) {
      lines.add(new ObjectMapper().readTree(line));
    }
    JsonNode whole = served.get("/api/diff/pages?" + question).json();
    assertThat(lines.remove(5).get("done")).isEqualTo(whole);
    assertThat(lines).map(line -> line.get("page")).containsExactlyElementsOf(whole.get("pages"));
    served.get("/api/diff/progress?a=none&b=none").isRefused(404, "catalogue has no page");
  }

  @Test
  void theLaterScanIsDrawnOnThePixelsOfTheEarlier() throws Exception {
    String picture = "/api/diff/image?show=b&aPage=2&bPage=3&width=640&height=800&" + files;
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(served.get(picture).response().body()));
    assertThat(image.getRGB(STAMP.x() + 2, 715)).isEqualTo(0xFF000000);
    assertThat(image.getRGB(STAMP.right() + 2, 715)).isEqualTo(0xFFFFFFFF);
    assertThat(image.getRGB(NOTE.x() + 20, 700)).isEqualTo(0xFFFFFFFF);
  }

  @Test
  void thePageListsEveryPageStepsFlipsAndIgnores() {
    browser.driver.get(served.server.url() + "?view=diff&" + files.replaceFirst("&.*", ""));
    browser.find("#diff-b input[type=file]").sendKeys(fileB.toString());
    browser.awaitText("#change-summary", "2 changes, 1 inserted page, 1 dropped page");
    browser.awaitText(".sheet[aria-current=true]", "Page 2 of B");
    assertThat(browser.text(".sheet.changed")).contains("Page 2 (3 in B)");
    browser.awaitPictures(".change img");

    browser.viewer("#diff").sendKeys("n");
    browser.awaitText(".change[aria-current=true]", "1. Removed");
    browser.find(".outline.removed.on");
    browser.press("n");
    browser.awaitText(".change[aria-current=true]", "2. Added");
    browser.viewer("#diff");
    int zoomed = browser.find(".outline.added.on").getSize().getWidth();
    for (String scan : List.of("a", "b")) {
      browser.press("f");
      browser.find("#diff-options [value=" + scan + "]:checked");
      browser.viewer("#diff");
      assertThat(browser.find(".outline.added.on").getSize().getWidth()).isEqualTo(zoomed);
    }
    assertThat(
            browser.driver.executeScript(
                "return performance.getEntriesByType('resource').some(r => r.name.includes('show=b'))"))
        .isEqualTo(true);
    browser.press("o");
    browser.press("n");
    browser.awaitText(".sheet[aria-current=true]", "Dropped");
    browser.press("p");
    browser.awaitText(".change[aria-current=true]", "2. Added");

    browser.find(".sheet.changed").click();
    browser.awaitText(".sheet[aria-current=true]", "Page 2 (3 in B)");
    browser.find("#diff button[data-tool=box]").click();
    WebElement page = browser.viewer("#diff");
    double zoom = (page.getSize().getHeight() - 24.0) / HEIGHT;
    browser.drag(
        page, (int) (-140 * zoom), (int) (280 * zoom), (int) (-40 * zoom), (int) (350 * zoom));
    awaitVerdict("1 region ignored");
    assertThat(browser.text("#changes")).contains("Removed").doesNotContain("Added");
    browser.find(".outline.ignored");
    browser.find("#ignored button").click();
    awaitVerdict("2 changes");

    browser.find("#diff-a [aria-label='Next page']").click();
    browser.awaitText(".sheet[aria-current=true]", "Page 3 (4 in B)");
    browser.find("#diff-options [name=only]").click();
    awaitVerdict("these two pages only");
    assertThat(browser.text("#change-summary")).startsWith("No changes");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void aRestartKeepsTheBoxesAndTheOverlayAndNewFilesStartAfresh() throws Exception {
    browser.driver.get(served.server.url() + "?view=diff");
    browser.give("drop", scans.resolve("a.tif"), fileB);
    awaitVerdict("2 changes");
    browser.driver.get(browser.driver.getCurrentUrl() + "&ignore=190,690,80,50");
    awaitVerdict("1 region ignored");
    // A page of B alone has other pixels than those that regions are given in.
    browser.awaitText(".sheet[aria-current=true]", "Page 2 of B");
    browser.viewer("#diff");
    assertThat(browser.all("#diff button[data-tool=box], .outline.ignored")).isEmpty();

    served.restart(false);
    browser.driver.navigate().refresh();
    browser.awaitText("#change-summary", "Not compared");
    browser.give("drop", scans.resolve("a.tif"), fileB);
    awaitVerdict("1 change, 1 inserted page");
    assertThat(browser.text("#change-summary")).contains("1 region ignored");

    served.restart(false);
    Path overlay = browser.download("#diff-pdf", folder, "b-changes.pdf");
    assertThat(Files.readString(overlay, ISO_8859_1)).startsWith("%PDF");

    browser.find("#diff-options [name=only]").click();
    awaitVerdict("these two pages only");
    browser.find("#diff-b input[type=file]").sendKeys(write("c.tif", page(1, 0, STAMP)).toString());
    awaitVerdict("1 change, 3 dropped pages");
    assertThat(browser.text("#change-summary")).doesNotContain("ignored", "only");
  }

  @Test
  void aLongComparisonShowsEachPageAsItIsDoneAndAPhoneStepsThroughIt() throws Exception {
    Scan[] before = IntStream.range(0, 30).mapToObj(i -> page(i, 0)).toArray(Scan[]::new);
    Scan[] after =
        IntStream.range(0, 30)
            .mapToObj(i -> i % 3 == 0 ? page(i, 4, STAMP) : page(i, 4))
            .toArray(Scan[]::new);
    browser.resize(390, 760);
    browser.driver.get(served.server.url() + "?view=diff");
    browser.driver.executeScript(
        """
        window.listed = new Set();
        new MutationObserver(() => document.querySelector('progress[value]')
            && listed.add(document.querySelectorAll('.sheet').length))
          .observe(document.body, { childList: true, subtree: true });
        """);
    browser.give("drop", write("long-a.tif", before), write("long-b.tif", after));
    awaitVerdict("10 changes");
    assertThat(browser.driver.executeScript("return [...listed].some(n => n > 0 && n < 30)"))
        .isEqualTo(true);
    assertThat(browser.all(".sheet")).hasSize(30);
    for (int i = 1; i <= 10; i++) {
      browser.find("#next-change").click();
      browser.awaitText(".change[aria-current=true]", i + ". Added");
      browser.await(
          "the change", () -> browser.isInSight(browser.find(".change[aria-current=true]")));
      assertThat(browser.isInSight(browser.find("#next-change"))).isTrue();
    }
    browser.inspect("phone-revisions");
  }

  @Test
  void anEditOnAMovedPageHasOneCardAndOneTagAndIsInTheReport() throws Exception {
    Box beside = new Box(STAMP.right() + 8, STAMP.y(), 40, 30);
    browser.driver.get(served.server.url() + "?view=diff");
    browser.give(
        "drop",
        write("moved-a.tif", page(1, 0, STAMP), page(2, 0), page(3, 0)),
        write("moved-b.tif", page(2, 0), page(3, 0), page(1, 0, beside)));
    awaitVerdict("2 changes in 1 edit, 1 moved page");
    assertThat(browser.all(".change")).map(WebElement::getText).containsExactly("1 + 2. Replaced");
    browser.awaitText(".edit-tag .removed", "1");
    browser.awaitText(".edit-tag .added", "2");
    browser.inspect("revisions-edit");
    Path report = browser.download("#diff-report", folder, "moved-b-report.pdf");
    assertThat(Samples.text(Files.readAllBytes(report))).contains("1 removed, 2 added");
  }

  @Test
  void theKeysStepAndLeaveAListThatHasTheFocusAlone() {
    browser.driver.get(served.server.url() + "?view=diff&sensitivity=high&ignore=0,0,1,1&" + files);
    awaitVerdict("2 changes");
    browser.find("[name=sensitivity]").sendKeys("n");
    browser.awaitText(".change[aria-current=true]", "1. Removed");
    assertThat(browser.find("[name=sensitivity]").getDomProperty("value")).isEqualTo("high");
  }

  private static void awaitVerdict(String words) {
    browser.awaitText("#change-summary[aria-busy=false]", words);
  }
}

package dev.faxgrep.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.app.Run;
import dev.faxgrep.app.web.http.ServerLimits;
import dev.faxgrep.search.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoveryTest {
  private static final String NAME = "<img src=x> & co#1.tif";

  @TempDir Path folder;
  private Path catalogue;
  private Path kept;

  @BeforeEach
  void indexThreeLetters() throws IOException {
    catalogue = folder.resolve("catalogue");
    kept = catalogue.resolve("faxgrep-discovered-marks.bin");
    index(Files.copy(Samples.archived("freight-1987.tif"), folder.resolve(NAME)));
  }

  private void index(Path file) throws IOException {
    new Indexer(catalogue).index(List.of(file));
  }

  private Served writable() throws IOException {
    return new Served(catalogue, ServerLimits.DEFAULT.withQueryTime(Served.PATIENCE), null, true);
  }

  private static JsonNode discover(Served served) throws Exception {
    assertThat(served.post("/api/discovery", new byte[0]).status()).isEqualTo(200);
    Served.await(() -> !served.get("/api/discovery").json().has("progress"));
    return served.get("/api/discovery").json();
  }

  @Test
  void aServerThatIsNotWritableKeepsItsResultInMemoryAndFollowsTheCatalogue() throws Exception {
    try (Served served = new Served(catalogue)) {
      assertThat(served.get("/api/discovery").json().has("groups")).isFalse();
      served.get("/api/discovery/group").isRefused(404, "start a discovery");
      assertThat(discover(served).at("/groups/0/copies").asInt()).isEqualTo(3);
      assertThat(kept).doesNotExist();
      served.get("/api/discovery/group?number=99").isRefused(404, "no group 99");
      assertThat(served.get("/api/discovery/report?top=1").text()).startsWith("%PDF");

      index(Samples.archived("freight-fax.tif"));
      JsonNode stale = served.get("/api/discovery").json();
      assertThat(stale.get("current").asBoolean()).isFalse();
      assertThat(stale.get("pagesAdded").asInt()).isEqualTo(1);

      JsonNode line = Run.faxgrep("discover", catalogue, "--json").json("group").get(0);
      assertThat(line.get("places")).hasSize(4);
      assertThat(served.get("/api/discovery/group?number=1").json()).isEqualTo(line);

      Run.faxgrep("remove", catalogue, Samples.archived("freight-fax.tif"));
      assertThat(served.get("/api/discovery/group").json().get("places")).hasSize(3);
    }
  }

  @Test
  void aWritableServerKeepsItForTheNext() throws Exception {
    JsonNode found;
    try (Served served = writable()) {
      found = discover(served);
    }
    try (Served served = new Served(catalogue)) {
      assertThat(served.get("/api/discovery").json()).isEqualTo(found);
      assertThat(found.get("current").asBoolean()).isTrue();
    }
  }

  @Test
  void thePageOpensOnTheMarksAndLeadsFromAGroupToItsSavedReview() throws Exception {
    try (Browser browser = new Browser();
        Served served = writable()) {
      browser.driver.get(served.server.url());
      browser.awaitText(".groups .card", "3 copies");
      browser.awaitPictures(".groups img");
      assertThat(browser.text(".groups .file")).isEqualTo(NAME);

      index(Samples.archived("freight-fax.tif"));
      browser.awaitText(".discovery-status", "has gained 1 page");
      browser.find(".discovery-status button").click();
      browser.awaitText(".groups .card", "4 copies");

      browser.find(".groups .hit").click();
      browser.awaitText("#discover h1", "4 copies on 4 pages");
      browser.awaitCount(".groups .card", 4);
      browser.inspect("group");
      browser.find(".groups .hit[href*='freight-fax.tif&page']").click();
      Reviewer ann = new Reviewer(browser);
      ann.awaitRanked("4 confident hits");
      assertThat(ann.openHit()).contains("freight-fax.tif#1@");
      ann.save("Letterhead", "Ann");
      browser.find("[data-view=discover]").click();
      browser.awaitText(".groups .card", "Saved as Letterhead");
      browser.inspect("discover");
      browser.find(".groups .hit").click();
      browser.find("#review-group").click();
      browser.awaitText("#mark-name", "Letterhead");

      index(Files.copy(Samples.archived("freight-fax.tif"), folder.resolve("again.tif")));
      browser.find("[data-view=discover]").click();
      browser.find(".kinds a[href*=duplicates]").click();
      browser.awaitText(".duplicates-found .card", "2 copies");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void aGroupKeepsItsPlaceThroughMoreBackAndReload() throws Exception {
    Path copies = Files.createDirectory(folder.resolve("copies"));
    for (int i = 100; i < 190; i++) {
      Files.copy(Samples.query("stamp.png"), copies.resolve(i + ".png"));
    }
    index(copies);
    try (Browser browser = new Browser();
        Served served = new Served(catalogue)) {
      browser.driver.get(served.server.url() + "?kind=duplicates");
      browser.awaitText(".groups .card", "90 copies");
      browser.find(".groups .hit").click();
      browser.awaitCount(".groups .card", 60);
      browser.find("#more").click();
      browser.awaitCount(".groups .card", 90);
      assertThat(browser.isInSight(browser.all(".groups .card").get(59))).isTrue();

      String late = ".groups .hit[href*='/180.png']";
      browser.find(late).click();
      browser.viewer("#search");
      browser.driver.navigate().back();
      browser.await("the place after Back", () -> browser.isInSight(browser.find(late)));
      browser.driver.navigate().refresh();
      browser.await("the place after a reload", () -> browser.isInSight(browser.find(late)));
    }
  }
}

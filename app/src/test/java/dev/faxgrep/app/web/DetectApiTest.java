package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static dev.faxgrep.app.web.Served.encode;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetectApiTest {
  private static Served served;

  @BeforeAll
  static void serve() throws IOException {
    served = new Served(Samples.CATALOGUE);
  }

  @AfterAll
  static void stop() throws IOException {
    served.close();
  }

  @Test
  void theMarksAreTheCommandsAPartAtATime() throws Exception {
    List<JsonNode> lines =
        faxgrep("detect", Samples.CATALOGUE, "--kind=logo", "--kind=stamp", "--json").json();
    JsonNode answer = served.get("/api/detect?kind=logo&kind=stamp&offset=3&limit=5").json();
    assertThat(answer.get("total").asInt()).isEqualTo(lines.size());
    assertThat(answer.get("marks")).containsExactlyElementsOf(lines.subList(3, 8));
    assertThat(served.get("/api/detect?limit=1&format=csv").text())
        .isEqualTo('\uFEFF' + faxgrep("detect", Samples.CATALOGUE, "--csv").out());
    assertThat(Samples.text(served.get("/api/detect?kind=stamp&format=pdf").response().body()))
        .contains("Confident stamps (6)");
    assertThat(Samples.text(served.get("/api/detect?kind=stamp&format=marked").response().body()))
        .contains("sheet 6 of 6", "stamp: 1 of 6 in all");
    served.get("/api/detect?kind=seal").isRefused(400, "signature, stamp, logo");
  }

  @Test
  void theUnsignedFilesAndThoseWithoutAHitAreListed() throws Exception {
    JsonNode unsigned = served.get("/api/detect/missing?kind=signature").json();
    assertThat(unsigned.get("searched").asInt()).isEqualTo(7);
    assertThat(unsigned.get("files"))
        .map(file -> Path.of(file.get("file").asText()))
        .containsExactly(Samples.archived("plan-rev-a.tif"), Samples.archived("plan-rev-b.tif"));

    JsonNode lacking =
        served
            .post("/api/search?without=true&top=1&path=*.pdf", Samples.content("logo.png"))
            .json();
    assertThat(lacking.get("files"))
        .map(file -> Path.of(file.get("file").asText()))
        .containsExactly(Samples.archived("paper-mill.pdf"));
  }

  @Test
  void aPagesMarksAreThoseThatIndexingFoundAndCompareTakesItsSignature() throws Exception {
    String fax = encode(Samples.archived("freight-fax.tif"));
    assertThat(served.get("/api/detect/page?all=true&file=" + fax).json().get("marks"))
        .isEqualTo(served.get("/api/detect?all=true&path=freight-fax.tif").json().get("marks"));

    JsonNode mark = served.get("/api/detect/page?kind=signature&file=" + fax).json().at("/marks/0");
    JsonNode pair = served.get("/api/compare?a=" + fax + "&b=" + fax).json();
    assertThat(pair.get("aRegion").asText())
        .isEqualTo(
            "%s,%s,%s,%s", mark.get("x"), mark.get("y"), mark.get("width"), mark.get("height"));
  }

  @Test
  void anOlderCatalogueHasNoListButEachPageHasItsMarks(@TempDir Path folder) throws Exception {
    try (Stream<Path> files =
        Files.list(Path.of("../search/src/test/resources/released/format-2"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    try (Served old = new Served(folder)) {
      assertThat(old.get("/api/catalogue").json().get("detects").asBoolean()).isFalse();
      assertThat(served.get("/api/catalogue").json().get("detects").asBoolean()).isTrue();
      old.get("/api/detect/missing").isRefused(400, "upgrade");
      assertThat(old.get("/api/detect/page?file=/archive/freight-fax.tif").json().get("marks"))
          .hasSize(2);
    }
  }
}

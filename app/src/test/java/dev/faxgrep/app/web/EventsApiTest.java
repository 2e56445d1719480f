package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.app.web.http.ServerLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two clients on one mark, and one whose decisions had to wait. */
class EventsApiTest {
  private static final Path LETTER = Samples.archived("freight-1987.tif");
  private static final String LOGO = LETTER + "#1@200,130,236,230";
  private static final String SECOND = LETTER + "#2@213,119,236,230";

  @TempDir Path folder;
  private Served served;
  private int events;

  @BeforeEach
  void saveAMark() throws Exception {
    served =
        new Served(
            Samples.copyCatalogue(folder),
            ServerLimits.DEFAULT.withQueryTime(Served.PATIENCE),
            null,
            true);
    post("mark/events?create=true&id=1&name=Logo", "Ann", "yes", LOGO, "");
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  private Served.Answer post(String route, String by, String answer, String place, String time)
      throws Exception {
    Map<String, String> event =
        Map.of("id", "e" + ++events, "by", by, "answer", answer, "place", place, "time", time);
    return served.post(
        "/api/" + route, new ObjectMapper().writeValueAsBytes(Map.of("events", List.of(event))));
  }

  @Test
  void aRemovedMarkStaysRemovedAndItsEventsReachNoNamesake() throws Exception {
    served.send(served.request("/api/mark?id=1").DELETE());
    post("mark/events?create=true&id=2&name=Logo", "Bob", "yes", LOGO, "");
    post("mark/events?id=1", "Ann", "yes", SECOND, "").isRefused(404, "removed");
    assertThat(served.get("/api/marks").json().findValuesAsText("likes")).containsExactly("1");
    post("mark/events?create=true&id=3&name=Logo", "Cy", "yes", LOGO, "").isRefused(409, "another");
    assertThat(
            served.post("/api/mark/rename?id=2&to=Crest", new byte[0]).json().get("name").asText())
        .isEqualTo("Crest");
  }

  @Test
  void aDecisionThatWaitedDoesNotOverwriteANewerOneUnasked() throws Exception {
    post("mark/events?id=1", "Ann", "no", SECOND, "");
    JsonNode late = post("mark/events?id=1", "Ann", "yes", SECOND, "2001-01-01T00:00:00Z").json();
    assertThat(late.at("/conflicts/0/with/answer").asText()).isEqualTo("no");
    assertThat(late.get("unlikes").asInt()).isOne();
    assertThat(post("mark/events?id=1", "Ann", "yes", SECOND, "").json().get("likes").asInt())
        .isEqualTo(2);
  }

  @Test
  void twoYesesOnOneLogoAreOneRowAndTheTotalsAreTheRowsOfTheDownloads() throws Exception {
    post("mark/events?id=1", "Ann", "yes", SECOND, "");
    post("mark/events?id=1", "Bob", "yes", SECOND.replace("@213", "@214"), "");
    byte[] none = "{\"events\":[]}".getBytes(UTF_8);
    JsonNode totals = served.post("/api/review?markId=1&top=20", none).json().get("totals");
    assertThat(totals.get("accepted").asInt()).isEqualTo(2);
    for (String only : List.of("all", "confident", "accepted")) {
      assertThat(served.post("/api/review?markId=1&top=20&format=csv&only=" + only, none).text())
          .hasLineCount(1 + totals.get(only).asInt());
    }
  }

  @Test
  void eachClientIsToldWhatTheOthersHaveOpenAndWhetherAnythingChanged() throws Exception {
    String version =
        served
            .get("/api/mark?id=1&client=a&by=Ann&at=" + Served.encode(SECOND))
            .json()
            .get("version")
            .asText();
    JsonNode poll = served.get("/api/mark?id=1&client=b&since=" + version).json();
    assertThat(poll.get("unchanged").asBoolean()).isTrue();
    assertThat(poll.at("/others/0/place").asText()).isEqualTo(SECOND);
    post("mark/events?id=1", "Ann", "no", SECOND, "");
    assertThat(served.get("/api/mark?id=1&since=" + version).json().get("places")).hasSize(2);
  }

  @Test
  void aReviewGoesOnAfterItsUploadIsLost() throws Exception {
    JsonNode review = post("review?file=upload:0/lost.png", "Ann", "yes", SECOND, "").json();
    assertThat(review.get("queryGone").asBoolean()).isTrue();
    assertThat(review.get("hits")).hasSize(5);
  }
}

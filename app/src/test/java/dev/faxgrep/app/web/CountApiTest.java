package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static dev.faxgrep.app.web.Served.encode;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.app.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountApiTest {
  static final String BASIN = Samples.archived("plan-rev-a.tif") + "#1@1494,1768,124,102";

  @TempDir Path folder;

  @Test
  void theAnswerIsTheCommands() throws Exception {
    String asked = "/api/count?path=*-b.tif&legend=" + encode("basin=" + BASIN);
    try (Served served = new Served(Samples.CATALOGUE)) {
      Run run = faxgrep("count", Samples.CATALOGUE, "basin=" + BASIN, "--path=*-b.tif", "--json");
      JsonNode answer = served.get(asked).json();
      assertThat(answer.at("/sheets/0/places"))
          .hasSize(3)
          .containsExactlyElementsOf(run.json("symbol"));
      assertThat(answer.get("totals")).containsExactlyElementsOf(run.json("total"));
      assertThat(served.get(asked + "&format=csv").text())
          .startsWith("\uFEFFfile,page,basin,")
          .contains("total,,3,0");
      assertThat(Samples.text(served.get(asked + "&format=marked").response().body()))
          .contains("basin: 3");
      served.get("/api/count").isRefused(400, "give a mark");
      served.get("/api/count?legend=basin").isRefused(400, "is not NAME=");
      served.get("/api/count?mark=none").isRefused(404, "no mark is saved");
      served.get(asked + "&scale=2").isRefused(400, "LOW..HIGH");
    }
  }

  @Test
  void aRoundGoesOnSheetBySheetAndObeysEachCorrectionWithoutCountingAgain() throws Exception {
    try (Served served = PageTestBase.writable(Samples.copyCatalogue(folder))) {
      decide(served, "like", BASIN);
      String asked = "/api/count?mark=basin&path=plan*&round=1&most=";
      assertThat(served.get(asked + 1).json().get("pending").asInt()).isOne();
      JsonNode whole = served.get(asked + 1).json();
      assertThat(whole.get("pending").asInt()).isZero();
      assertThat(whole.at("/totals/0/count").asInt()).isEqualTo(6);

      decide(served, "unlike", Run.place(whole.at("/sheets/1/places/0")));
      assertThat(served.get(asked + 0).json().at("/sheets/1/counts/0").asInt()).isEqualTo(2);
      assertThat(served.get(asked + 0 + "&mirror=true").json().get("pending").asInt()).isEqualTo(2);
    }
  }

  private static void decide(Served served, String answer, String place) throws Exception {
    byte[] body = new ObjectMapper().writeValueAsBytes(Map.of(answer, List.of(place)));
    served.post("/api/mark?name=basin", body).json();
  }
}

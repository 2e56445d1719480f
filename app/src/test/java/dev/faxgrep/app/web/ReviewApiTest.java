package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.app.Run;
import dev.faxgrep.app.web.Served.Answer;
import dev.faxgrep.app.web.http.ServerLimits;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Decisions, downloads and saved marks over HTTP, and the guards of the routes that write. */
class ReviewApiTest {
  private static final ServerLimits LIMITS = ServerLimits.DEFAULT.withQueryTime(Served.PATIENCE);
  private static final String TOKEN = "a-token-for-the-tests";
  private static final Path LETTER = Samples.archived("freight-1987.tif");
  private static final String LOGO = LETTER + "#1@200,130,236,230";
  private static final String QUERY = "file=" + Served.encode(LETTER) + "&region=200,130,236,230";

  @TempDir Path folder;
  private Path catalogue;
  private Served served;

  @BeforeEach
  void start() throws IOException {
    catalogue = Samples.copyCatalogue(folder.resolve("catalogue"));
    served = new Served(catalogue, LIMITS, null, true);
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  private static byte[] body(Map<String, List<String>> decisions) throws IOException {
    return new ObjectMapper().writeValueAsBytes(decisions);
  }

  private static List<String> places(Answer answer) throws IOException {
    return answer.json().get("hits").valueStream().map(Run::place).toList();
  }

  @Test
  void decisionsInAUrlInABodyAndInASavedMarkGiveTheCommandsHits() throws Exception {
    List<String> found = places(served.get("/api/search?top=6&" + QUERY));
    String yes = found.get(2);
    String no = found.get(5);
    List<String> expected =
        faxgrep("search", catalogue, LOGO, "--like", yes, "--unlike", no, "--top", 6, "--json")
            .json("hit")
            .stream()
            .map(Run::place)
            .toList();
    assertThat(expected).hasSize(6).contains(LOGO, yes).doesNotContain(no);

    String inUrl = "&like=" + Served.encode(yes) + "&unlike=" + Served.encode(no);
    assertThat(places(served.get("/api/search?top=6&" + QUERY + inUrl))).isEqualTo(expected);
    byte[] inBody = body(Map.of("like", List.of(LOGO, yes), "unlike", List.of(no)));
    assertThat(places(served.post("/api/review?top=6&" + QUERY, inBody))).isEqualTo(expected);
    assertThat(served.post("/api/mark?name=m", inBody).json().get("liked")).hasSize(2);
    assertThat(places(served.get("/api/search?top=6&mark=m"))).isEqualTo(expected);
    assertThat(places(served.get("/api/search?top=6&mark=m&only=accepted")))
        .containsExactlyInAnyOrder(LOGO, yes);
    assertThat(places(served.get("/api/search?top=6&mark=m&skip=4")))
        .isEqualTo(expected.subList(4, 6));

    JsonNode mark =
        served.post("/api/mark?name=m&rotate=any", body(Map.of("forget", List.of(yes)))).json();
    assertThat(mark.toString()).contains("\"likes\":1,\"unlikes\":1,\"rotate\":\"any\"");
  }

  @Test
  void eachDownloadHoldsTheHitsThatWereAskedFor() throws Exception {
    String search = "/api/search?top=8&" + QUERY;
    assertThat(served.get(search + "&format=csv").text().lines()).hasSize(1 + 8);
    assertThat(served.get(search + "&format=csv&only=confident").text().lines()).hasSize(1 + 5);
    assertThat(served.get(search + "&format=csv&only=confident&list=files").text().lines())
        .hasSize(1 + 3);
    assertThat(
            served
                .get(search + "&only=confident&list=counts")
                .json()
                .get("counts")
                .findValues("hits"))
        .map(JsonNode::asInt)
        .containsExactly(1, 1, 1, 1, 1);

    assertThat(Samples.text(served.get(search + "&format=marked").response().body()))
        .contains("Hits, sheet 1 of ");
    Answer report = served.get(search + "&format=report&path=archive");
    assertThat(report.header("Content-Type")).isEqualTo("application/pdf");
    assertThat(Samples.text(report.response().body()))
        .containsSubsequence(
            "Only in paths archive", "Confident hits (5)", "freight-fax.tif", "Less likely (3)");

    Path pages = folder.resolve("pages.pdf");
    Files.write(pages, served.get(search + "&format=pages&only=confident").response().body());
    assertThat(Scans.read(pages, 1).image()).isEqualTo(Scans.read(LETTER, 1).image());
    Files.write(
        pages, served.get("/api/page/file?page=2&file=" + Served.encode(LETTER)).response().body());
    assertThat(Scans.read(pages).image()).isEqualTo(Scans.read(LETTER, 2).image());
  }

  @Test
  void aMarkFromAnUploadOutlivesTheServer() throws Exception {
    String file =
        served
            .post("/api/uploads?name=a%231", Samples.content("logo.png"))
            .json()
            .get("file")
            .asText();
    assertThat(served.post("/api/mark?name=m", body(Map.of("like", List.of(file + "#1")))).status())
        .isEqualTo(200);
    assertThat(faxgrep("search", catalogue, "--mark", "m").out()).hasLineCount(5);
  }

  @Test
  void aServerThatIsNotWritableLeavesEveryFileAsItWas() throws Exception {
    faxgrep("marks", catalogue, "--add", "kept", LOGO);
    List<String> before = files();
    try (Served readOnly = new Served(catalogue)) {
      for (HttpRequest.Builder change : changes(readOnly)) {
        readOnly.send(change).isRefused(403, "--writable");
      }
      assertThat(readOnly.get("/api/marks").json().get("writable").asBoolean()).isFalse();
      byte[] decisions = body(Map.of("like", List.of(LETTER + "#2@200,130,236,230")));
      assertThat(readOnly.post("/api/review?mark=kept", decisions).status()).isEqualTo(200);
    }
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void noChangeComesFromAnotherSiteAnotherHostOrWithoutTheToken() throws Exception {
    faxgrep("marks", catalogue, "--add", "kept", LOGO);
    List<String> before = files();
    for (HttpRequest.Builder change : changes(served)) {
      for (String origin : List.of("http://other.invalid", "null")) {
        served.send(change.copy().header("Origin", origin)).isRefused(403, "other sites");
      }
      served
          .send(change.copy().header("Sec-Fetch-Site", "same-site"))
          .isRefused(403, "other sites");
    }
    for (String method : List.of("POST", "DELETE")) {
      try (Socket socket =
          served.begin(
              method + " /api/mark?name=kept HTTP/1.1",
              "Host: other.invalid",
              "Connection: close")) {
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
            .startsWith("HTTP/1.1 403");
      }
    }
    try (Served locked = new Served(catalogue, LIMITS, TOKEN, true)) {
      for (HttpRequest.Builder change : changes(locked)) {
        locked.send(change).isRefused(401, "needs its token");
      }
      assertThat(files()).isEqualTo(before);
      for (HttpRequest.Builder change : changes(locked)) {
        assertThat(locked.send(change.header("Authorization", "Bearer " + TOKEN)).status())
            .isEqualTo(200);
      }
    }
    assertThat(faxgrep("marks", catalogue).out()).startsWith("new  1 example").hasLineCount(1);
  }

  private static List<HttpRequest.Builder> changes(Served server) throws IOException {
    byte[] decisions = body(Map.of("like", List.of(LOGO)));
    return List.of(
        server.request("/api/mark?name=new").POST(BodyPublishers.ofByteArray(decisions)),
        server.request("/api/mark?name=kept").DELETE());
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(catalogue)) {
      return files
          .map(Path::toFile)
          .map(f -> f + " " + f.length() + " " + f.lastModified())
          .sorted()
          .toList();
    }
  }

  @Test
  void aBadChangeIsRefusedWholeAndAPlaceIsNeverOpenedAsAPath() throws Exception {
    String outside = Samples.query("logo.png").toString();
    served
        .post("/api/mark?name=m", body(Map.of("like", List.of(LOGO, outside))))
        .isRefused(404, "has no page");
    served
        .get("/api/search?" + QUERY + "&like=" + Served.encode(outside))
        .isRefused(404, "has no page");
    served
        .post("/api/mark?name=m", body(Map.of("unlike", List.of(LOGO))))
        .isRefused(404, "like a place");
    served
        .post("/api/mark?name=m", body(Map.of("like", List.of(LOGO, LETTER + "#1@0,0,9,9"))))
        .isRefused(400, "@0,0,9,9");
    served
        .post("/api/mark?name=a%0Ab", body(Map.of("like", List.of(LOGO))))
        .isRefused(400, "one line");
    served.post("/api/mark", body(Map.of("like", List.of(LOGO)))).isRefused(400, "name is missing");
    for (String bad :
        List.of(
            "like=x",
            "[]",
            " ",
            "{} {}",
            "{\"likes\":[]}",
            "{\"like\":\"x\"}",
            "{\"like\":[null]}")) {
      served.post("/api/mark?name=m", bad.getBytes(UTF_8)).isRefused(400, "send JSON such as");
    }
    served.send(served.request("/api/mark?name=m").DELETE()).isRefused(404, "no mark is saved");
    served.get("/api/search?mark=m&" + QUERY).isRefused(400, "not both");
    assertThat(served.get("/api/marks").json().get("marks")).isEmpty();
  }

  @Test
  void aBodyPastTheLimitIsRefusedUnread() throws Exception {
    try (Socket socket =
        served.begin(
            "POST /api/mark?name=m HTTP/1.1",
            "Host: localhost",
            "Content-Length: 99999999",
            "Expect: 100-continue",
            "Connection: close")) {
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 413");
    }
  }
}

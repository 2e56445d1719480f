package dev.faxgrep.app.web;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.app.Pages;
import dev.faxgrep.app.Run;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Clients that decide and send again, a real server that is killed at work, and files that move,
 * all in a seeded order. A map of each person's last answer says what the mark must come to.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HistoryModelTest {
  private static final List<String> PEOPLE = List.of("Ann", "Bob", "");
  private static final int PAGES = 5;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** One of two spots on the page that was drawn from a seed. */
  private record Spot(int seed, int left) {}

  private record Event(Map<String, Object> json) {}

  @TempDir Path temp;
  private final HttpClient client = HttpClient.newHttpClient();
  private final Map<Spot, Map<String, String>> model = new HashMap<>();
  private final List<Event> sent = new ArrayList<>();
  private final Map<Integer, String> digests = new HashMap<>();
  private final List<Integer> order = new ArrayList<>();
  private Random random;
  private Path file;
  private Process server;
  private URI address;

  @AfterEach
  void kill() throws InterruptedException {
    server.destroyForcibly().waitFor();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aMarkComesToEachPersonsLastAnswerWhateverHappens(long seed) throws Exception {
    random = new Random(seed);
    IntStream.range(0, PAGES).forEach(order::add);
    file = temp.toRealPath().resolve("scans/first.tif");
    writeAndIndex();
    start();
    for (int page = 0; page < PAGES; page++) {
      digests.put(
          page,
          call("page?page=" + (page + 1) + "&file=" + Served.encode(file), null)
              .get("digest")
              .asText());
    }
    call("mark/events?create=true&id=m&name=m", decide(new Spot(0, 10), "Ann", "yes", false));
    for (int step = 0; step < 120; step++) {
      int choice = random.nextInt(40);
      if (choice == 0) {
        Event inFlight = decideAnything();
        client.sendAsync(request("mark/events?id=m", inFlight), BodyHandlers.discarding());
        Thread.sleep(random.nextInt(20));
        kill();
        start();
        call("mark/events?id=m", inFlight);
      } else if (choice < 3) {
        Path moved = file.resolveSibling(step + ".tif");
        file = Files.move(file, moved);
        index();
      } else if (choice < 6) {
        order.clear();
        IntStream.range(0, PAGES).filter(page -> random.nextInt(5) > 0).forEach(order::add);
        order.add(100 + step);
        Collections.shuffle(order, random);
        writeAndIndex();
      } else if (choice < 12) {
        call("mark/events?id=m", sent.get(random.nextInt(sent.size())));
      } else {
        call("mark/events?id=m", decideAnything());
      }
      assertThat(actual()).as("step %s", step).containsExactlyInAnyOrderElementsOf(expected());
    }
    assertThat(call("mark/history?id=m", null).findValuesAsText("id"))
        .isEqualTo(sent.stream().map(event -> event.json.get("id")).toList());
  }

  private Event decideAnything() {
    Spot spot = new Spot(random.nextInt(PAGES), 10 + 120 * random.nextInt(2));
    return decide(
        spot,
        PEOPLE.get(random.nextInt(3)),
        List.of("yes", "no", "none").get(random.nextInt(3)),
        random.nextInt(8) == 0);
  }

  /**
   * The client knows the page under a name that may be out of date, and draws its box unsteadily.
   */
  private Event decide(Spot spot, String by, String answer, boolean overrule) {
    Map<String, String> answers = model.computeIfAbsent(spot, first -> new TreeMap<>());
    answers.keySet().removeIf(person -> overrule || person.equals(by));
    if (!answer.equals("none")) {
      answers.put(by, answer);
    }
    String place =
        "%s#%s@%s,20,100,100".formatted(file, spot.seed + 1, spot.left + random.nextInt(3));
    sent.add(
        new Event(
            Map.of(
                "id",
                "e" + sent.size(),
                "by",
                by,
                "answer",
                answer,
                "place",
                place,
                "digest",
                digests.get(spot.seed),
                "overrule",
                overrule)));
    return sent.get(sent.size() - 1);
  }

  private List<String> expected() {
    List<String> places = new ArrayList<>();
    model.forEach(
        (spot, answers) -> {
          String standing =
              !answers.containsValue("no")
                  ? "accepted"
                  : answers.containsValue("yes") ? "disputed" : "rejected";
          String where =
              order.contains(spot.seed) ? file + "#" + (order.indexOf(spot.seed) + 1) : "gone";
          if (!answers.isEmpty()) {
            places.add(
                String.join(
                    " ",
                    digests.get(spot.seed),
                    "" + spot.left / 100,
                    where,
                    standing,
                    answers.toString()));
          }
        });
    return places;
  }

  private List<String> actual() throws Exception {
    List<String> places = new ArrayList<>();
    for (JsonNode place : call("mark?id=m", null).get("places")) {
      Map<String, String> answers = new TreeMap<>();
      place
          .get("decisions")
          .forEach(d -> answers.put(d.path("by").asText(), d.get("answer").asText()));
      String where =
          place.has("gone") ? "gone" : place.get("file").asText() + "#" + place.get("page");
      places.add(
          String.join(
              " ",
              place.get("digest").asText(),
              "" + place.get("x").asInt() / 100,
              where,
              place.get("standing").asText(),
              answers.toString()));
    }
    return places;
  }

  private void writeAndIndex() throws IOException {
    Pages.tiff(file, order.stream().map(Pages::page).toList());
    index();
  }

  private void index() {
    assertThat(faxgrep("index", temp.resolve("catalogue"), file.getParent()).status()).isZero();
  }

  private void start() throws IOException {
    server =
        Run.process("serve", temp.resolve("catalogue"), "--port", 0, "--writable")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    address = URI.create(server.inputReader().readLine().replaceFirst(".*(http\\S+).*", "$1"));
  }

  private HttpRequest request(String route, Event event) throws IOException {
    HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve("/api/" + route));
    return event == null
        ? request.build()
        : request
            .POST(
                BodyPublishers.ofByteArray(
                    JSON.writeValueAsBytes(Map.of("events", List.of(event.json)))))
            .build();
  }

  private JsonNode call(String route, Event event) throws Exception {
    HttpResponse<String> answer = client.send(request(route, event), BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return JSON.readTree(answer.body());
  }
}

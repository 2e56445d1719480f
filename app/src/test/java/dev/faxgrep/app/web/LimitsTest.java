package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.app.web.Served.Answer;
import dev.faxgrep.app.web.http.ServerLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final int MEGABYTE = 1 << 20;
  private static final String LETTER =
      "file=" + Served.encode(Samples.archived("freight-1987.tif"));

  /** With this budget and these costs no place can be ruled out, so it would take minutes. */
  private static final String SLOW =
      "/api/search?" + LETTER + "&region=200,800,1300,600&mode=approx&maxErrors=900%25&costs=2,3,4";

  private static Served small;

  @BeforeAll
  static void start() throws IOException {
    ServerLimits limits = new ServerLimits(MEGABYTE, 100_000, 7, Served.PATIENCE, 1, 1);
    small = new Served(Samples.CATALOGUE, limits, null);
  }

  @AfterAll
  static void stop() throws IOException {
    small.close();
  }

  @Test
  void aLargeUploadIsRefusedBeforeItIsSent() throws IOException {
    try (Socket socket = beginUpload(MEGABYTE + 1)) {
      assertThat(answer(socket)).startsWith("HTTP/1.1 413").contains("limit of 1 MB");
    }
  }

  @Test
  void anUploadOfUnstatedLengthIsRefusedAtTheLimit() throws Exception {
    var body = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[MEGABYTE + 1]));
    small.send(small.request("/api/uploads").POST(body)).isRefused(413, "limit of 1 MB");
  }

  @Test
  void anUploadThatOutlastsTheTimeLimitIsRefused() throws Exception {
    ServerLimits limits = ServerLimits.DEFAULT.withQueryTime(Duration.ofNanos(1));
    try (Served hasty = new Served(Samples.CATALOGUE, limits, null)) {
      hasty.post("/api/uploads", new byte[16 << 10]).isRefused(408, "too slow");
    }
  }

  @Test
  void aStalledUploadIsRefusedAtTheTimeLimit() throws Exception {
    ServerLimits limits = ServerLimits.DEFAULT.withQueryTime(Duration.ofMillis(500));
    try (Served hasty = new Served(Samples.CATALOGUE, limits, null);
        Socket stalled =
            hasty.begin("POST /api/search HTTP/1.1", "Host: localhost", "Content-Length: 100")) {
      stalled.getOutputStream().write(new byte[10]);
      assertThat(answer(stalled)).startsWith("HTTP/1.1 408").contains("too slow");
    }
  }

  @Test
  void aQuickQueryOvertakesAFullLineOfApproximateOnes() throws Exception {
    ServerLimits limits = new ServerLimits(MEGABYTE, 100_000, 7, Served.PATIENCE, 2, 1);
    try (Served two = new Served(Samples.CATALOGUE, limits, null);
        Socket first = two.begin("GET " + SLOW + " HTTP/1.1", "Host: localhost");
        Socket second = two.begin("GET " + SLOW + " HTTP/1.1", "Host: localhost")) {
      Served.await(() -> two.get("/api/catalogue").json().get("waiting").asInt() == 1);
      two.get(SLOW).isRefused(503, "busy");
      assertThat(two.get("/api/search?mode=exact&" + LETTER + "&region=290,290,4,4").status())
          .isEqualTo(200);
      assertThat(first.getInputStream().available() + second.getInputStream().available())
          .as("bytes of the slow answers")
          .isZero();
    }
  }

  @Test
  void unfinishedUploadsShareOneLimitAndGiveItBack() throws Exception {
    List<Socket> uploads = new ArrayList<>();
    try {
      for (int i = 0; i < 4; i++) {
        uploads.add(beginUpload(MEGABYTE));
        uploads.get(i).getOutputStream().write(new byte[MEGABYTE - 1]);
      }
      Served.await(
          () -> small.get("/api/catalogue").json().get("receiving").asInt() > 3.9 * MEGABYTE);
      small.post("/api/uploads", new byte[80_000]).isRefused(503, "too many uploads");
    } finally {
      for (Socket upload : uploads) {
        upload.close();
      }
    }
    Served.await(() -> small.get("/api/catalogue").json().get("receiving").asInt() == 0);
  }

  @Test
  void anUploadIsReadUnderTheLowerPixelLimit() throws Exception {
    for (String route : List.of("/api/uploads", "/api/search")) {
      small.post(route, Samples.content("logo.png")).isRefused(422, "the limit is 100,000");
    }
  }

  @Test
  void hitsEndAtTheLimitAndTheAnswerSaysSo() throws Exception {
    String rule = "/api/search?mode=exact&" + LETTER + "&region=290,290,4,4";
    small.get(rule + "&top=8").isRefused(400, "from 0 to 7");
    for (String top : List.of("", "&top=0", "&top=7")) {
      JsonNode answer = small.get(rule + top).json();
      assertThat(answer.get("hits")).hasSize(7);
      assertThat(answer.get("cutShort").asBoolean()).isTrue();
    }
  }

  @Test
  void aPictureHasALargestSize() throws Exception {
    small.get("/api/image?" + LETTER + "&width=2049").isRefused(400, "from 1 to 2048");
  }

  @Test
  void aQueryIsStoppedAtTheTimeLimit() throws Exception {
    ServerLimits limits = ServerLimits.DEFAULT.withQueryTime(Duration.ofMillis(200));
    try (Served hasty = new Served(Samples.CATALOGUE, limits, null)) {
      hasty.get(SLOW).isRefused(504, "stopped at the limit");
    }
  }

  @Test
  void aFullLineRefusesAtOnceAndAbandonedQueriesStop() throws Exception {
    try (Socket running = small.begin("GET " + SLOW + " HTTP/1.1", "Host: localhost")) {
      awaitLoad(1, 0);
      try (Socket waiting = small.begin("GET " + SLOW + " HTTP/1.1", "Host: localhost")) {
        awaitLoad(1, 1);
        Answer third = small.get(SLOW);
        third.isRefused(503, "busy");
        assertThat(third.header("Retry-After")).isEqualTo("1");
        assertThat(small.get("/api/image?" + LETTER).status())
            .as("browsing goes on")
            .isEqualTo(200);

        waiting.shutdownOutput();
        assertThat(answer(waiting)).contains("abandoned");
        awaitLoad(1, 0);
      }
      running.shutdownOutput();
      assertThat(answer(running)).contains("abandoned");
      awaitLoad(0, 0);
    }
  }

  @Test
  void sixteenClientsAtOnceAreAllServed() throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(16);
    try (Served usual = new Served(Samples.CATALOGUE)) {
      byte[] query = Samples.content("exact.png");
      Callable<Answer> search = () -> usual.post("/api/search?mode=exact", query);
      for (Future<Answer> answer : clients.invokeAll(Collections.nCopies(16, search))) {
        assertThat(answer.get().json().get("hits")).hasSize(1);
      }
    } finally {
      clients.shutdown();
    }
  }

  private static Socket beginUpload(int bytes) throws IOException {
    return small.begin("POST /api/search HTTP/1.1", "Host: localhost", "Content-Length: " + bytes);
  }

  /** Reads an answer as far as the end of its JSON. */
  private static String answer(Socket socket) throws IOException {
    StringBuilder text = new StringBuilder();
    byte[] buffer = new byte[4096];
    for (int read = 0; read >= 0 && !text.toString().endsWith("}\n"); ) {
      read = socket.getInputStream().read(buffer);
      text.append(new String(buffer, 0, Math.max(read, 0), UTF_8));
    }
    return text.toString();
  }

  private static void awaitLoad(int running, int waiting) throws Exception {
    Served.await(
        () -> {
          JsonNode load = small.get("/api/catalogue").json();
          return load.get("running").asInt() == running && load.get("waiting").asInt() == waiting;
        });
  }
}

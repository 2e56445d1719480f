package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.app.web.http.ServerLimits;
import dev.faxgrep.search.Catalogue;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A server on a free port of loopback, and a client of it. It must end with no fault of its own.
 */
final class Served implements AutoCloseable {
  /** Long, for a slow machine: no test that passes waits this long. */
  static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  WebServer server;
  private final ServerLimits limits;
  private final String token;
  private int port;
  private final Catalogue catalogue;
  private final List<String> faults = new CopyOnWriteArrayList<>();

  /** What the server answered. */
  record Answer(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    String text() {
      return new String(response.body(), UTF_8);
    }

    JsonNode json() throws IOException {
      assertThat(header("Content-Type")).as(text()).startsWith("application/json");
      return new ObjectMapper().readTree(response.body());
    }

    void isRefused(int status, String cause) throws IOException {
      assertThat(status()).as(text()).isEqualTo(status);
      assertThat(json().get("status").asInt()).isEqualTo(status);
      assertThat(json().get("error").asText()).contains(cause);
    }
  }

  Served(Path folder) throws IOException {
    this(folder, ServerLimits.DEFAULT.withQueryTime(PATIENCE), null);
  }

  Served(Path folder, ServerLimits limits, String token) throws IOException {
    this(folder, limits, token, false);
  }

  Served(Path folder, ServerLimits limits, String token, boolean writable) throws IOException {
    catalogue = Catalogue.open(folder);
    this.limits = limits;
    this.token = token;
    start(writable);
  }

  /** Starts the server, on the port that it had before if it was stopped. */
  void start(boolean writable) throws IOException {
    WebServer.Settings settings =
        new WebServer.Settings("127.0.0.1", port, token, 2, limits.queryTime(), writable);
    server = new WebServer(catalogue, settings, limits, faults::add);
    port = URI.create(server.url()).getPort();
  }

  void restart(boolean writable) throws IOException {
    server.close();
    start(writable);
  }

  static String encode(Object value) {
    return URLEncoder.encode(value.toString(), UTF_8);
  }

  static void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime()).as("patience left").isPositive();
      Thread.sleep(10);
    }
  }

  int port() {
    return port;
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path))
        .timeout(PATIENCE);
  }

  Answer send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return new Answer(CLIENT.send(request.build(), BodyHandlers.ofByteArray()));
  }

  Answer get(String path) throws IOException, InterruptedException {
    return send(request(path));
  }

  Answer post(String path, byte[] body) throws IOException, InterruptedException {
    return send(request(path).POST(BodyPublishers.ofByteArray(body)));
  }

  /** Sends a request's head as it is, for what Java's client will not do, and leaves it open. */
  Socket begin(String... lines) throws IOException {
    Socket socket = new Socket(InetAddress.getByName("127.0.0.1"), port());
    socket.setSoTimeout((int) PATIENCE.toMillis());
    socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  /** The whole answer to a GET that names a host. */
  String getFrom(String host, String path) throws IOException {
    try (Socket socket = begin("GET " + path + " HTTP/1.1", "Host: " + host, "Connection: close")) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    catalogue.close();
    assertThat(faults).isEmpty();
  }
}

package dev.faxgrep.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.faxgrep.app.web.Served.Answer;
import dev.faxgrep.app.web.http.Access;
import dev.faxgrep.app.web.http.ServerLimits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class AccessTest {
  private static final String TOKEN = "a-token-for-the-tests";
  private static Served open;
  private static Served locked;

  @BeforeAll
  static void start() throws IOException {
    open = new Served(Samples.CATALOGUE);
    locked = new Served(Samples.CATALOGUE, ServerLimits.DEFAULT, TOKEN);
  }

  @AfterAll
  static void stop() throws IOException {
    open.close();
    locked.close();
  }

  @Test
  void onLoopbackOnlyLoopbackNamesAreAnswered() throws IOException {
    for (String path : List.of("/", "/page/main.js", "/api/catalogue")) {
      for (String host : List.of("localhost", "LOCALHOST:9000", "127.0.0.1:9000", "[::1]:9000")) {
        assertThat(open.getFrom(host, path)).startsWith("HTTP/1.1 200");
      }
      for (String host : List.of("other.invalid", "localhost.invalid:9000", "127.0.0.1.invalid")) {
        assertThat(open.getFrom(host, path))
            .startsWith("HTTP/1.1 403")
            .contains("answers only to localhost");
      }
    }
  }

  @Test
  void anotherSitesPageCannotCallTheApi() throws Exception {
    for (String origin : List.of("http://other.invalid", "null", "http://127.0.0.1")) {
      open.send(open.request("/api/pages").header("Origin", origin)).isRefused(403, "other sites");
    }
    for (String site : List.of("cross-site", "same-site")) {
      open.send(open.request("/api/pages").header("Sec-Fetch-Site", site))
          .isRefused(403, "other sites");
      assertThat(open.send(open.request("/").header("Sec-Fetch-Site", site)).status())
          .isEqualTo(200);
    }
    String own = "http://127.0.0.1:" + open.port();
    assertThat(open.send(open.request("/api/pages").header("Origin", own)).status()).isEqualTo(200);
  }

  @Test
  void anyOtherAddressGetsAFreshToken() throws IOException {
    InetAddress everywhere = InetAddress.getByAddress(new byte[4]);
    String url = new Access("0.0.0.0", everywhere, null).url(80);
    assertThat(url).matches("http://localhost:80/\\?token=[\\w-]{32}");
    assertThat(new Access("0.0.0.0", everywhere, null).url(80)).isNotEqualTo(url);
    assertThat(new Access("::1", InetAddress.getByName("::1"), null).url(80))
        .isEqualTo("http://[::1]:80/");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Access("0.0.0.0", everywhere, "short"))
        .withMessageContaining("16 to 256");
  }

  @Test
  void aServerWithATokenGivesNothingWithoutIt() throws Exception {
    for (String path :
        List.of("/", "/page/main.js", "/nowhere", "/?token=wrong", "/api/pages?token=" + TOKEN)) {
      locked.get(path).isRefused(401, "needs its token");
    }
    for (var route : locked.server.routes()) {
      var request = locked.request(route.path).header("Authorization", "Bearer " + TOKEN + "x");
      locked
          .send(request.method(route.method.name(), BodyPublishers.noBody()))
          .isRefused(401, "needs its token");
    }
    var request = locked.request("/api/pages").header("Authorization", "Bearer " + TOKEN);
    assertThat(locked.send(request).status()).isEqualTo(200);
  }

  @Test
  void thePrintedUrlTradesItsTokenForACookie() throws Exception {
    assertThat(locked.server.url()).endsWith("/?token=" + TOKEN);
    Answer first = locked.get("/?view=diff&token=" + TOKEN);
    assertThat(first.status()).isEqualTo(303);
    assertThat(first.header("Location")).endsWith("/?view=diff");
    assertThat(first.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax");
    String cookie = first.header("Set-Cookie").split(";", -1)[0];
    assertThat(locked.send(locked.request("/api/pages").header("Cookie", cookie)).status())
        .isEqualTo(200);
    locked
        .send(
            locked
                .request("/api/pages")
                .header("Cookie", cookie)
                .header("Origin", "http://other.invalid"))
        .isRefused(403, "other sites");
  }

  @Test
  void aReadableImageOnDiskIsNotServedUnlessItIsInTheCatalogue() throws Exception {
    Path outside = Samples.query("logo.png");
    assertThat(Files.isReadable(outside)).isTrue();
    for (Path name : List.of(outside, Samples.archived("../queries/logo.png"))) {
      String file = Served.encode(name);
      for (String route : List.of("page", "image", "search")) {
        open.get("/api/" + route + "?file=" + file).isRefused(404, "catalogue has no page");
      }
      for (String route : List.of("compare", "compare/image", "diff", "diff/image")) {
        open.get("/api/" + route + "?a=" + file + "&b=" + file).isRefused(404, "catalogue has no");
      }
    }
    for (String path : List.of("/../openapi.json", "/%2e%2e/WebServer.class", outside.toString())) {
      assertThat(open.getFrom("localhost", path)).startsWith("HTTP/1.1 40").contains("\"error\"");
    }
  }

  @Test
  void everyAnswerCarriesThePolicy() throws Exception {
    for (String path : List.of("/", "/page/openseadragon.js", "/api/pages", "/none")) {
      Answer answer = open.get(path);
      assertThat(answer.header("Content-Security-Policy"))
          .contains("default-src 'none'", "frame-ancestors 'none'")
          .doesNotContain("unsafe");
      assertThat(answer.header("X-Content-Type-Options")).isEqualTo("nosniff");
    }
  }
}

package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.app.Run;
import dev.faxgrep.search.Indexer;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeCommandTest {
  @Test
  void itPrintsItsUrlFirstAndServesUntilItIsStopped() throws Exception {
    ProcessBuilder command = Run.process("serve", Samples.CATALOGUE, "--port", 0);
    command.environment().remove("FAXGREP_TOKEN");
    Process server = command.redirectErrorStream(true).start();
    try {
      String url = server.inputReader(UTF_8).readLine();
      assertThat(url).matches("http://127\\.0\\.0\\.1:\\d+/");
      try (InputStream page = URI.create(url).toURL().openStream()) {
        assertThat(new String(page.readAllBytes(), UTF_8)).contains("<title>faxgrep</title>");
      }
      server.destroy();
      assertThat(server.waitFor(Served.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    } finally {
      server.destroyForcibly();
    }
  }

  @Test
  void aCatalogueThatReplacesTheServedOneIsServed(@TempDir Path folder) throws Exception {
    Path catalogue = folder.resolve("catalogue");
    new Indexer(catalogue).index(List.of(Samples.query("absent.png")));
    try (Served served = new Served(catalogue)) {
      assertThat(served.get("/api/pages").text()).contains("absent.png");
      Files.move(catalogue, folder.resolve("old"));
      new Indexer(catalogue).index(List.of(Samples.query("exact.png")));
      assertThat(served.get("/api/pages").text()).contains("exact.png").doesNotContain("absent");
    }
  }

  @Test
  void whatKeepsItFromStartingIsSaidInOneLine(@TempDir Path folder) throws Exception {
    try (Served first = new Served(Samples.CATALOGUE)) {
      refuses("choose another --host or --port", Samples.CATALOGUE, "--port", first.port());
    }
    refuses("--port must be", Samples.CATALOGUE, "--port", 70_000);
    refuses("a token needs 16", Samples.CATALOGUE, "--token", "secret");
    refuses("missing", folder.resolve("missing"), "--port", 0);
  }

  private static void refuses(String cause, Path catalogue, String flag, Object value) {
    Run run = Run.faxgrep("serve", catalogue, flag, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains(cause);
  }

  @Test
  void theOtherCommandsLoadNothingOfTheServer() throws Exception {
    ProcessBuilder help = Run.process("--help"); // This sets up every command.
    help.command().add(1, "-verbose:class");
    String loaded = new String(help.start().getInputStream().readAllBytes(), UTF_8);
    assertThat(loaded).contains("dev.faxgrep.app.cli.ServeCommand");
    assertThat(loaded.lines())
        .noneMatch(line -> line.matches(".* (io.javalin|org.eclipse|kotlin)\\..*"));
  }

  @Test
  void aHeadRequestHasTheStatusOfItsGet() throws Exception {
    try (Served served = new Served(Samples.CATALOGUE)) {
      for (String path :
          List.of(
              "/",
              "/page/missing.js",
              "/api/catalogue",
              "/api/page?file=missing",
              "/api/pages?limit=x",
              "/api/mark?name=missing",
              "/api/missing")) {
        Served.Answer head =
            served.send(served.request(path).method("HEAD", BodyPublishers.noBody()));
        assertThat(head.status()).as(path).isEqualTo(served.get(path).status());
        assertThat(head.text()).isEmpty();
      }
    }
  }
}

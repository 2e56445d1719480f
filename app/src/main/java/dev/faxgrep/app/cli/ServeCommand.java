package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.app.web.WebServer;
import dev.faxgrep.search.Catalogue;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep serve}. */
@Command(
    name = "serve",
    header = "Browse and search a catalogue in a web browser.",
    description = {
      "Prints the URL to open, and serves until Ctrl-C. Pages that are indexed meanwhile appear"
          + " by themselves. The HTTP API is described at /api/openapi.json.",
      ""
    },
    footer = {
      "  faxgrep serve catalogue",
      "  faxgrep serve catalogue --writable",
      "  faxgrep serve catalogue --host 0.0.0.0 --port 8000",
      "  curl --data-binary @stamp.png http://127.0.0.1:8329/api/search"
    })
public final class ServeCommand extends Subcommand {
  private static final int LAST_PORT = 65_535;
  private static final int LONGEST_QUERY_SECONDS = 86_400;

  @Parameters(paramLabel = "CATALOGUE", description = "A catalogue, or a folder of shards.")
  Path folder;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, or 0 for a free one (default: 8329).")
  int port = 8329;

  @Option(
      names = "--host",
      paramLabel = "NAME",
      description =
          "The address to listen on (default: 127.0.0.1, for this machine alone). Any but loopback needs a token.")
  String host = "127.0.0.1";

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description =
          "What clients must show (default: the variable FAXGREP_TOKEN, or a random one where one is needed).")
  @Nullable String token = System.getenv("FAXGREP_TOKEN");

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long a query may run (default: 60).")
  int seconds = 60;

  @Option(
      names = "--writable",
      description = "Let clients save, change and remove marks. Without it nothing is changed.")
  boolean writable;

  public ServeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    if (port < 0 || port > LAST_PORT) {
      throw new IllegalArgumentException("--port must be from 0 to " + LAST_PORT + ", not " + port);
    }
    if (seconds < 1 || seconds > LONGEST_QUERY_SECONDS) {
      throw new IllegalArgumentException(
          "--time-limit must be from 1 to " + LONGEST_QUERY_SECONDS + ", not " + seconds);
    }
    WebServer.Settings settings =
        new WebServer.Settings(host, port, token, threads(), Duration.ofSeconds(seconds), writable);
    Semaphore stop = new Semaphore(0);
    try (CtrlC unused = new CtrlC(stop::release);
        Catalogue catalogue = Catalogue.open(folder);
        WebServer server = WebServer.start(catalogue, settings, terminal::warn)) {
      terminal.print(server.url());
      terminal.note("Serving " + folder + ". Open that address in a browser; Ctrl-C stops.");
      stop.acquireUninterruptibly();
    }
    return OK;
  }
}

package dev.faxgrep.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.app.web.http.ServerLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** A browser for one class of tests, and the address of a logo that is on five sample letters. */
abstract class PageTestBase {
  static final ServerLimits LIMITS = ServerLimits.DEFAULT.withQueryTime(Served.PATIENCE);
  static final String LETTER = Served.encode(Samples.archived("freight-1987.tif"));
  static final String LOGO =
      "?q=" + LETTER + "&qPage=1&qRegion=200,130,236,230&file=" + LETTER + "&page=1";

  static Browser browser;
  @TempDir Path folder;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
      browser = null;
    }
  }

  @AfterEach
  void theConsoleHasNoErrorsButFailedRequests() {
    List<String> errors = browser.reset();
    assertThat(errors).allMatch(line -> line.matches(".*(load resource|Tile).*"));
  }

  Path copyCatalogue() throws IOException {
    return Samples.copyCatalogue(folder.resolve("catalogue"));
  }

  static Served writable(Path catalogue) throws IOException {
    return new Served(catalogue, LIMITS, null, true);
  }
}

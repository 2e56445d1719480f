package dev.faxgrep.bench.timing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchOptions;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * A request of the {@link Load} benchmark, with a check of its answer. The right answer comes from
 * the Java API, in the benchmark's own process and before the load begins.
 *
 * @param request what to send
 * @param check whether the body of a 200 is right
 */
record Probe(HttpRequest request, Check check) {
  /** Judges the body of an answer. */
  @FunctionalInterface
  interface Check {
    boolean isRight(byte[] body) throws IOException;
  }

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final int TILE = 512;

  /** A search for the image in a file, with the mode's defaults. */
  static Probe search(URI server, Catalogue catalogue, Path query, Mode mode) throws IOException {
    List<Hit> expected = catalogue.search(Scans.read(query), new SearchOptions(mode)).hits();
    HttpRequest request =
        to(server, "/api/search?mode=" + mode.name().toLowerCase(Locale.ROOT))
            .POST(BodyPublishers.ofFile(query))
            .build();
    return new Probe(request, body -> areEqual(JSON.readTree(body).path("hits"), expected));
  }

  /** The tile in the middle of a page, at full size. */
  static Probe tile(URI server, Catalogue catalogue, PageInfo page) throws IOException {
    int width = Math.min(TILE, page.width());
    int height = Math.min(TILE, page.height());
    Box box = new Box((page.width() - width) / 2, (page.height() - height) / 2, width, height);
    RunImage expected = catalogue.read(page.file(), page.page(), box).image();
    String path =
        "/api/image?file=%s&page=%s&region=%s&width=%s&height=%s&fit=fill"
            .formatted(URLEncoder.encode(page.file(), UTF_8), page.page(), box, width, height);
    return new Probe(to(server, path).build(), body -> shows(body, expected));
  }

  private static HttpRequest.Builder to(URI server, String path) {
    return HttpRequest.newBuilder(server.resolve(path)).timeout(PATIENCE);
  }

  private static boolean areEqual(JsonNode hits, List<Hit> expected) {
    boolean equal = hits.isArray() && hits.size() == expected.size();
    for (int i = 0; equal && i < expected.size(); i++) {
      JsonNode got = hits.get(i);
      Hit hit = expected.get(i);
      String box =
          got.path("x") + "," + got.path("y") + "," + got.path("width") + "," + got.path("height");
      equal =
          got.path("file").asText().equals(hit.file())
              && got.path("page").asInt() == hit.page()
              && box.equals(hit.box().toString())
              && Math.abs(got.path("distance").asDouble(-1) - hit.distance()) < 1e-6;
    }
    return equal;
  }

  private static boolean shows(byte[] png, RunImage expected) throws IOException {
    BufferedImage tile =
        ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
    if (tile == null
        || tile.getWidth() != expected.width()
        || tile.getHeight() != expected.height()) {
      return false;
    }
    int[] row = new int[expected.width()];
    for (int y = 0; y < expected.height(); y++) {
      tile.getRaster().getSamples(0, y, row.length, 1, 0, row);
      for (int x = 0; x < row.length; x++) {
        if (row[x] != (expected.isBlack(x, y) ? 0 : 255)) {
          return false;
        }
      }
    }
    return true;
  }
}

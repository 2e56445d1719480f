package dev.faxgrep.app.web.http;

import dev.faxgrep.search.OverlayColour;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/** The files of the page, from inside the jars: one flat folder, and OpenSeadragon's script. */
@SuppressWarnings("deprecation") // These types are deprecated for other programs alone.
public final class Assets {
  private static final String PAGE = "/dev/faxgrep/app/web/page/";
  private static final String WEBJAR =
      "/META-INF/maven/org.webjars.npm/openseadragon/pom.properties";
  private static final String VIEWER =
      "/META-INF/resources/webjars/openseadragon/%s/build/openseadragon/openseadragon.min.js";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  /** Gives the page the colours of the overlays that it shows. */
  private static final String OVERLAY_CSS =
      ":root { --added: #%06x; --removed: #%06x; }\n"
          .formatted(OverlayColour.ADDED.rgb(), OverlayColour.REMOVED.rgb());

  private final String viewer;

  public Assets() throws IOException {
    Properties jar = new Properties();
    try (InputStream in = Assets.class.getResourceAsStream(WEBJAR)) {
      jar.load(Objects.requireNonNull(in, WEBJAR));
    }
    viewer = VIEWER.formatted(jar.getProperty("version"));
  }

  public void send(Context request, String name) throws IOException {
    if (name.equals("overlay.css")) {
      request.contentType("text/css; charset=utf-8").result(OVERLAY_CSS);
      return;
    }
    String type = TYPES.get(name.replaceFirst("^[a-z]+\\.", ""));
    String resource = name.equals("openseadragon.js") ? viewer : PAGE + name;
    try (InputStream in = type == null ? null : Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new NotFoundResponse("there is nothing at " + request.path() + "; the page is at /");
      }
      request.contentType(type + "; charset=utf-8").result(in.readAllBytes());
    }
  }
}

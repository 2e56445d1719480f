package dev.faxgrep.app.web.http;

import dev.faxgrep.search.OverlayColour;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of the page, and of the two libraries that it uses, from inside the jars. */
@SuppressWarnings("deprecation") // These types are deprecated for other programs alone.
public final class Assets {
  private static final String PAGE = "/dev/faxgrep/app/web/page/";
  private static final String LIT = "lit-html/";

  /** Has no dot but the extension's, so it cannot lead out of its folder. */
  private static final Pattern NAME = Pattern.compile("[a-z/-]+\\.([a-z]+)");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  /** Gives the page the colours of the overlays that it shows. */
  private static final String OVERLAY_CSS =
      ":root { --added: #%06x; --removed: #%06x; }\n"
          .formatted(OverlayColour.ADDED.rgb(), OverlayColour.REMOVED.rgb());

  private final String viewer;
  private final String lit;

  public Assets() throws IOException {
    viewer = webJar("openseadragon") + "build/openseadragon/openseadragon.min.js";
    lit = webJar("lit-html");
  }

  /** The folder of resources that has an npm package's files. */
  public static String webJar(String name) throws IOException {
    String description = "/META-INF/maven/org.webjars.npm/" + name + "/pom.properties";
    Properties jar = new Properties();
    try (InputStream in = Assets.class.getResourceAsStream(description)) {
      jar.load(Objects.requireNonNull(in, description));
    }
    return "/META-INF/resources/webjars/" + name + "/" + jar.getProperty("version") + "/";
  }

  public void send(Context request, String name) throws IOException {
    if (name.equals("overlay.css")) {
      request.contentType("text/css; charset=utf-8").result(OVERLAY_CSS);
      return;
    }
    Matcher parts = NAME.matcher(name);
    String type = parts.matches() ? TYPES.get(parts.group(1)) : null;
    try (InputStream in = type == null ? null : Assets.class.getResourceAsStream(resource(name))) {
      if (in == null) {
        throw new NotFoundResponse("there is nothing at " + request.path() + "; the page is at /");
      }
      request.contentType(type + "; charset=utf-8").result(in.readAllBytes());
    }
  }

  private String resource(String name) {
    if (name.startsWith(LIT)) {
      return lit + name.substring(LIT.length());
    }
    return name.equals("openseadragon.js") ? viewer : PAGE + name;
  }
}

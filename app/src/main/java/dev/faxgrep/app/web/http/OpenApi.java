package dev.faxgrep.app.web.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * The description of the API. Requests are held to it: a parameter that it does not name is
 * refused, so that a misspelt option is not ignored, and the description cannot fall behind.
 */
public final class OpenApi {
  private final byte[] text;
  private final JsonNode document;

  public OpenApi() throws IOException {
    try (InputStream in = OpenApi.class.getResourceAsStream("/dev/faxgrep/app/web/openapi.json")) {
      text = Objects.requireNonNull(in, "openapi.json").readAllBytes();
    }
    document = new ObjectMapper().readTree(text);
  }

  public void send(Context request) {
    request.contentType(ContentType.APPLICATION_JSON).result(text);
  }

  public void checkParameters(Context request) {
    String method = request.method().name().toLowerCase(Locale.ROOT).replace("head", "get");
    JsonNode operation = document.path("paths").path(request.endpoint().path).path(method);
    List<String> known = new ArrayList<>();
    for (JsonNode parameter : operation.path("parameters")) {
      JsonNode shared = parameter.path("$ref");
      JsonNode whole = shared.isTextual() ? document.at(shared.asText().substring(1)) : parameter;
      known.add(whole.path("name").asText());
    }
    for (String name : new Parameters(request).names()) {
      if (!known.contains(name)) {
        String list = known.isEmpty() ? "none" : String.join(", ", known);
        throw new IllegalArgumentException(
            "there is no parameter '" + name + "'; this route takes " + list);
      }
    }
  }
}

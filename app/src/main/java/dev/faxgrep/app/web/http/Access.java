package dev.faxgrep.app.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnauthorizedResponse;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who gets in.
 *
 * <p>On loopback, the danger is another site's page in the user's own browser. It can send requests
 * here, which {@code Origin} and {@code Sec-Fetch-Site} give away, or point its own name at
 * 127.0.0.1, which {@code Host} does. Anywhere else, every request needs the token. A browser gives
 * it once, in the URL, and gets a cookie for it.
 */
public final class Access {

  /** 192 random bits, which spell 32 characters with no padding. */
  private static final int TOKEN_BYTES = 24;

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final String name;
  private final @Nullable String token;

  /**
   * The rules for a server that listens on an address.
   *
   * @param host the name that the user gave for it
   * @param token the user's token; one is made up if there is none and the address is not loopback
   */
  public Access(String host, InetAddress address, @Nullable String token) {
    if (token != null && !token.matches("[\\w.~-]{16,256}")) {
      throw new IllegalArgumentException(
          "a token needs 16 to 256 letters, digits, dots, dashes or underscores;"
              + " give a longer or plainer one");
    }
    String spelt = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    this.name = address.isAnyLocalAddress() ? "localhost" : spelt.toLowerCase(Locale.ROOT);
    this.token = token != null || address.isLoopbackAddress() ? token : newToken();
  }

  private static String newToken() {
    byte[] bytes = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }

  /** The address to open, with the token if one is needed. */
  public String url(int port) {
    return "http://" + name + ":" + port + "/" + (token == null ? "" : "?token=" + token);
  }

  /** Refuses a request that may not come in. */
  public void check(Context request) {
    HEADERS.forEach(request::header);
    String host = String.valueOf(request.header("Host")).toLowerCase(Locale.ROOT);
    if (token == null && !isOwnName(host.replaceFirst(":\\d+$", ""))) {
      throw new ForbiddenResponse(
          "this server answers only to localhost; to reach it by another name, give it a token");
    }
    if (isFromAnotherSite(request, host)) {
      throw new ForbiddenResponse("requests from other sites' pages are refused");
    }
    if (token != null) {
      requireToken(request, token);
    }
  }

  private boolean isOwnName(String host) {
    return List.of(name, "localhost", "127.0.0.1", "[::1]").contains(host);
  }

  /** Another site may link to the page, but may not call the API, even through an image. */
  private static boolean isFromAnotherSite(Context request, String host) {
    String origin = request.header("Origin");
    String site = request.header("Sec-Fetch-Site");
    return (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host))
        || (site != null && site.endsWith("-site") && request.path().startsWith("/api/"));
  }

  private static void requireToken(Context request, String token) {
    // A browser sends a host's cookies to all of its ports.
    String cookie = "faxgrep-" + request.req().getLocalPort();
    boolean opening = request.method().equals(HandlerType.GET) && request.path().equals("/");
    if (opening && matches(request.queryParam("token"), token)) {
      String rest = String.valueOf(request.queryString()).replaceAll("(^|&)token=[^&]*", "");
      request.header("Set-Cookie", cookie + "=" + token + "; Path=/; HttpOnly; SameSite=Lax");
      request.redirect(rest.isEmpty() ? "./" : "./?" + rest, HttpStatus.SEE_OTHER);
      request.skipRemainingHandlers();
    } else if (!matches(request.header("Authorization"), "Bearer " + token)
        && !matches(request.cookie(cookie), token)) {
      request.header("WWW-Authenticate", "Bearer");
      throw new UnauthorizedResponse(
          "this server needs its token; open the URL that faxgrep serve printed,"
              + " or send the header Authorization: Bearer TOKEN");
    }
  }

  /** Compares in a time that tells nothing of the secret. */
  private static boolean matches(@Nullable String given, String secret) {
    return given != null && MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
  }
}

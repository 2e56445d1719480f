package dev.faxgrep.app.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.app.output.Fields;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.concurrent.CancellationException;

/**
 * An answer in JSON Lines, of which each reaches the client at once. A failure before the first
 * line is answered as any other; a later one becomes the last line.
 */
public final class LineStream {
  private final Context request;

  /** Sends nothing yet. */
  public LineStream(Context request) {
    this.request = request;
  }

  /**
   * Sends a line whose one field has this name.
   *
   * @throws CancellationException if the client has hung up
   */
  public void send(String name, Fields value) {
    byte[] line = Answers.json(new Fields().put(name, value.asMap())).getBytes(UTF_8);
    try {
      request.contentType("application/x-ndjson");
      request.res().getOutputStream().write(line);
      request.res().flushBuffer();
    } catch (IOException e) {
      throw (CancellationException) new CancellationException().initCause(e);
    }
  }
}

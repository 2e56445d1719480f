package dev.faxgrep.app.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.JsonLines;
import dev.faxgrep.search.UnreadableScanException;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Answers in JSON. An error is {@code {"status", "error"}}, whichever layer it comes from. */
public final class Answers {
  private static final String JSON = "application/json";

  private Answers() {}

  public static void send(Context request, Fields answer) {
    request.contentType(JSON).result(json(answer).getBytes(UTF_8));
  }

  /**
   * Answers with a failure's cause, and tells {@code faults} of those that are the server's own.
   */
  public static void fail(Context request, Throwable failure, Consumer<String> faults) {
    Throwable cause =
        failure instanceof UncheckedIOException
            ? Objects.requireNonNull(failure.getCause())
            : failure;
    int status = status(cause).getCode();
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof OutOfMemoryError) {
      message = "the server is out of memory; try again, or give it more, as in JAVA_OPTS=-Xmx2g";
    } else if (cause instanceof CancellationException) {
      message = "the request was abandoned, or the server is stopping";
    } else if (status == HttpStatus.INTERNAL_SERVER_ERROR.getCode()) {
      message = cause instanceof IOException ? message : "a fault in faxgrep (" + cause + ")";
      faults.accept(request.path() + ": " + message);
    }
    if (status == HttpStatus.SERVICE_UNAVAILABLE.getCode()) {
      request.header("Retry-After", "1");
    }
    send(request.status(status), error(status, message));
  }

  private static HttpStatus status(Throwable failure) {
    if (failure instanceof HttpResponseException refusal) {
      return HttpStatus.forStatus(refusal.getStatus());
    } else if (failure instanceof UnreadableScanException e) {
      return e.notAScan() ? HttpStatus.UNSUPPORTED_MEDIA_TYPE : HttpStatus.UNPROCESSABLE_CONTENT;
    } else if (failure instanceof IllegalArgumentException) {
      return HttpStatus.BAD_REQUEST;
    } else if (failure instanceof NoSuchElementException) {
      return HttpStatus.NOT_FOUND;
    } else if (failure instanceof CancellationException || failure instanceof OutOfMemoryError) {
      return HttpStatus.SERVICE_UNAVAILABLE;
    }
    return HttpStatus.INTERNAL_SERVER_ERROR;
  }

  /** Words what Jetty refuses before any route sees it, such as a malformed URL. */
  public static boolean refuse(Request request, Response response, Callback done) {
    Object cause = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, JSON);
    response.write(true, UTF_8.encode(json(error(response.getStatus(), "" + cause))), done);
    return true;
  }

  private static Fields error(int status, String message) {
    return new Fields().put("status", status).put("error", message);
  }

  static String json(Fields fields) {
    StringWriter text = new StringWriter();
    new JsonLines(text).write(fields);
    return text.toString();
  }
}

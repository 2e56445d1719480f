package dev.faxgrep.app.web.http;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.RequestTimeoutResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.io.EndPoint;

/**
 * Reads the bodies of requests. Each has a limit, and so have all together: memory is counted as
 * the bytes arrive, so neither many clients nor a slow one can take it from the rest.
 */
public final class Bodies {
  /** What is done with a body, which counts against the shared limit meanwhile. */
  @FunctionalInterface
  public interface Use {
    void accept(byte[] body) throws IOException;
  }

  private static final int CHUNK_BYTES = 16 << 10;

  /** Bodies of the largest size in memory: by default an eighth of a 512 MB heap. */
  private static final int FULL_BODIES_AT_ONCE = 4;

  private final ServerLimits limits;
  private final Semaphore memory;

  /** Reads bodies within these limits. */
  public Bodies(ServerLimits limits) {
    this.limits = limits;
    this.memory = new Semaphore(FULL_BODIES_AT_ONCE * limits.uploadBytes());
  }

  /** The bytes of all bodies that are held now. */
  public int held() {
    return FULL_BODIES_AT_ONCE * limits.uploadBytes() - memory.availablePermits();
  }

  /** Reads a request's body, within the limits of size and time, and hands it to {@code use}. */
  public void read(Context request, Use use) throws IOException {
    if (request.isMultipart()) {
      throw new UnsupportedMediaTypeResponse(
          "send the file itself as the body, not a form; with curl, use --data-binary @FILE");
    }
    checkSize(request.req().getContentLengthLong());
    long deadline = System.nanoTime() + limits.queryTime().toNanos();
    List<byte[]> chunks = new ArrayList<>();
    int held = 0;
    try {
      for (byte[] chunk = next(request, deadline);
          chunk.length > 0;
          chunk = next(request, deadline)) {
        checkSize((long) held + chunk.length);
        if (!memory.tryAcquire(chunk.length)) {
          throw new ServiceUnavailableResponse("too many uploads at once; try again shortly");
        }
        held += chunk.length;
        chunks.add(chunk);
      }
      if (held == 0) {
        throw new BadRequestResponse("the request has no body; send an image or a PDF as its body");
      }
      ByteBuffer body = ByteBuffer.allocate(held);
      chunks.forEach(body::put);
      chunks.clear();
      use.accept(body.array());
    } finally {
      memory.release(held);
    }
  }

  /** Reads a full chunk, or what is left of the body. */
  private static byte[] next(Context request, long deadline) {
    byte[] chunk = new byte[CHUNK_BYTES];
    int size = 0;
    while (size < chunk.length) {
      int read = readSome(request, chunk, size, deadline);
      if (read < 0) {
        return Arrays.copyOf(chunk, size);
      }
      size += read;
    }
    return chunk;
  }

  /** Reads the bytes that have come, waiting for them until the deadline at most. */
  private static int readSome(Context request, byte[] chunk, int from, long deadline) {
    long millisLeft = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
    if (millisLeft <= 0) {
      throw tooSlow();
    }
    EndPoint connection = ClientConnection.endPoint(request);
    long usual = connection.getIdleTimeout();
    connection.setIdleTimeout(millisLeft);
    try {
      return request.req().getInputStream().read(chunk, from, chunk.length - from);
    } catch (IOException e) {
      throw e.getCause() instanceof TimeoutException
          ? tooSlow()
          : new BadRequestResponse("the upload broke off; send it again");
    } finally {
      connection.setIdleTimeout(usual);
    }
  }

  private static RequestTimeoutResponse tooSlow() {
    return new RequestTimeoutResponse("the upload is too slow; send a smaller file");
  }

  private void checkSize(long bytes) {
    if (bytes > limits.uploadBytes()) {
      throw new ContentTooLargeResponse(
          "the upload is over the limit of %s MB; add the file with faxgrep index, and use it from the catalogue"
              .formatted(limits.uploadBytes() >> 20));
    }
  }
}

package dev.faxgrep.app.web.http;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.RequestTimeoutResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;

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

  private static final int CHUNK = 16 << 10;
  private static final int FULL_BODIES_AT_ONCE = 4;

  private final ServerLimits limits;
  private final Semaphore memory;

  public Bodies(ServerLimits limits) {
    this.limits = limits;
    this.memory = new Semaphore(FULL_BODIES_AT_ONCE * limits.uploadBytes());
  }

  /** The bytes of all bodies that are held now. */
  public int held() {
    return FULL_BODIES_AT_ONCE * limits.uploadBytes() - memory.availablePermits();
  }

  public void read(Context request, Use use) throws IOException {
    if (request.isMultipart()) {
      throw new UnsupportedMediaTypeResponse(
          "send the file itself as the body, not a form; with curl, use --data-binary @FILE");
    }
    checkSize(request.req().getContentLengthLong());
    long deadline = System.nanoTime() + limits.queryTime().toNanos();
    InputStream in = request.req().getInputStream();
    List<byte[]> chunks = new ArrayList<>();
    int held = 0;
    try {
      for (byte[] chunk = next(in); chunk.length > 0; chunk = next(in)) {
        checkSize((long) held + chunk.length);
        if (!memory.tryAcquire(chunk.length)) {
          throw new ServiceUnavailableResponse("too many uploads at once; try again shortly");
        }
        held += chunk.length;
        chunks.add(chunk);
        if (chunk.length == CHUNK && System.nanoTime() - deadline > 0) {
          throw new RequestTimeoutResponse("the upload is too slow; send a smaller file");
        }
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

  private static byte[] next(InputStream in) {
    try {
      return in.readNBytes(CHUNK);
    } catch (IOException e) {
      throw new BadRequestResponse("the upload broke off; send it again");
    }
  }

  private void checkSize(long bytes) {
    if (bytes > limits.uploadBytes()) {
      throw new ContentTooLargeResponse(
          "the upload is over the limit of %s MB; cut out the mark, or index the file"
              .formatted(limits.uploadBytes() >> 20));
    }
  }
}

package dev.faxgrep.app.web.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;

/**
 * Tells whether the client of a request has hung up. Safe to share between threads, and cheap
 * enough to ask for each page of a search.
 *
 * <p>Jetty does not read an HTTP/1.1 connection while its request is being handled, so it would
 * notice only when it wrote the answer. This looks for the end of the stream itself. The request's
 * body must have been read.
 */
public final class ClientConnection {
  /** A look is a system call, so it is made this seldom however often it is asked for. */
  private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final Context request;
  private final EndPoint connection;
  private volatile long nextLook = System.nanoTime() + LOOK_EVERY_NANOS;
  private volatile boolean gone;

  /** Watches the client of a request. */
  public ClientConnection(Context request) {
    this.request = request;
    this.connection = endPoint(request);
  }

  /** The socket under a request. */
  static EndPoint endPoint(Context request) {
    return ServletContextRequest.getServletContextRequest(request.req())
        .getConnectionMetaData()
        .getConnection()
        .getEndPoint();
  }

  /** Whether the client has hung up. */
  public boolean isGone() {
    if (!gone && System.nanoTime() - nextLook >= 0) {
      look();
    }
    return gone;
  }

  private synchronized void look() {
    nextLook = System.nanoTime() + LOOK_EVERY_NANOS;
    try {
      int read = connection.fill(ByteBuffer.allocate(1).flip());
      if (read > 0) {
        // That byte began a pipelined request, which the client repeats once this closes.
        request.header("Connection", "close");
      }
      gone |= read < 0;
    } catch (IOException e) {
      gone = true;
    }
  }
}

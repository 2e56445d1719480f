package dev.faxgrep.app.web.pages;

import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.search.ScaledPicture;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;

/** Answers with pictures, as PNG. They wait in a queue of their own, not behind queries. */
@SuppressWarnings("deprecation") // These types are deprecated for other programs alone.
public final class PictureAnswers {

  /** Requests at work and in the queue. One screen of thumbnails asks for 60. */
  private static final int MOST_DRAWING = 4;

  private static final int MOST_WAITING = 128;

  private final ServedPages served;
  private final RequestQueue queue;

  public PictureAnswers(ServedPages served, Duration time) {
    this.served = served;
    this.queue = new RequestQueue(MOST_DRAWING, MOST_WAITING, time);
  }

  /** Answers with a picture, unless the client's copy is from this version of the catalogue. */
  public void send(Context request, RequestQueue.Work<ScaledPicture> painter) throws IOException {
    send(request, served.version(), painter);
  }

  /** Answers with a picture, unless the client's copy is of this version of it. */
  public void send(Context request, long version, RequestQueue.Work<ScaledPicture> painter)
      throws IOException {
    String tag = "\"" + version + "\"";
    if (tag.equals(request.header("If-None-Match"))) {
      request.status(HttpStatus.NOT_MODIFIED);
    } else {
      byte[] png =
          queue.pass(new ClientConnection(request)::isGone, stop -> encode(painter.run(stop)));
      request.contentType(ContentType.IMAGE_PNG).result(png);
    }
    request.header("ETag", tag).header("Cache-Control", "private, no-cache");
  }

  private static byte[] encode(ScaledPicture picture) throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    picture.writePng(png);
    return png.toByteArray();
  }
}

package dev.faxgrep.app.web.pages;

import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.RequestQueue;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Paints coverage as PNG, and answers with it. PictureAnswers wait in a line of their own, not
 * behind queries.
 */
public final class PictureAnswers {
  /** Coverage in a colour, given as 0xRRGGBB. */
  public record Ink(Coverage coverage, int colour) {}

  private static final int MOST_DRAWING = 4;
  private static final int MOST_WAITING = 128;

  /** The opacity for each share of ink. It is more than the share, or hairlines would fade away. */
  private static final int[] OPACITY = new int[256];

  static {
    Arrays.setAll(OPACITY, share -> (int) Math.round(255 * (1 - Math.pow(1 - share / 255.0, 1.6))));
  }

  private final ServedPages served;
  private final RequestQueue queue;

  public PictureAnswers(ServedPages served, Duration time) {
    this.served = served;
    this.queue = new RequestQueue(MOST_DRAWING, MOST_WAITING, time);
  }

  /** Answers with a picture, unless the client's copy is from this version of the catalogue. */
  public void send(Context request, RequestQueue.Work<BufferedImage> painter) throws IOException {
    String tag = "\"" + served.version() + "\"";
    if (tag.equals(request.header("If-None-Match"))) {
      request.status(HttpStatus.NOT_MODIFIED);
    } else {
      byte[] png =
          queue.pass(new ClientConnection(request)::isGone, stop -> encode(painter.run(stop)));
      request.contentType(ContentType.IMAGE_PNG).result(png);
    }
    request.header("ETag", tag).header("Cache-Control", "private, no-cache");
  }

  /** Black on white. */
  public static BufferedImage grey(Frame frame, Coverage coverage) {
    BufferedImage image =
        new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_BYTE_GRAY);
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    byte[] shares = coverage.shares();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) (255 - OPACITY[shares[i] & 0xFF]);
    }
    return image;
  }

  /** Each ink over those before it, on white. */
  public static BufferedImage coloured(Frame frame, List<Ink> inks) {
    BufferedImage image =
        new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.fill(pixels, 0xFFFFFF);
    for (Ink ink : inks) {
      byte[] shares = ink.coverage.shares();
      for (int i = 0; i < pixels.length; i++) {
        if (shares[i] != 0) {
          pixels[i] = blend(pixels[i], ink.colour, OPACITY[shares[i] & 0xFF]);
        }
      }
    }
    return image;
  }

  private static int blend(int under, int over, int opacity) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int sum = ((under >> shift) & 0xFF) * (255 - opacity) + ((over >> shift) & 0xFF) * opacity;
      mixed |= (sum / 255) << shift;
    }
    return mixed;
  }

  private static byte[] encode(BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream png = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", png);
    }
    return bytes.toByteArray();
  }
}

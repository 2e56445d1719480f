package dev.faxgrep.app.web.http;

import io.javalin.http.Context;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Answers with a file to save. It is made whole in a temporary file first: so it may be larger than
 * the heap, a failure gives an error and not half a file, and a slow client holds up no query.
 */
public final class Download {
  /** Writes the file's content. */
  @FunctionalInterface
  public interface Content {
    void write(OutputStream out) throws IOException;
  }

  private static final Map<String, String> TYPES =
      Map.of("csv", "text/csv; charset=utf-8", "pdf", "application/pdf");

  private Download() {}

  /**
   * Makes the file, and sets it as the answer.
   *
   * @param name what to save it as, whose extension gives its type: never a user's text. An
   *     extension alone leaves the name to the client
   * @param stop ends the work with a {@link CancellationException} once it is true
   */
  public static void send(Context request, String name, BooleanSupplier stop, Content content)
      throws IOException {
    FileChannel file = temporaryFile();
    try {
      OutputStream out = new BufferedOutputStream(until(stop, Channels.newOutputStream(file)));
      content.write(out);
      out.flush();
      request
          .contentType(
              TYPES.getOrDefault(name.replaceFirst(".*\\.", ""), "application/octet-stream"))
          .header(
              "Content-Disposition",
              name.startsWith(".") ? "attachment" : "attachment; filename=\"" + name + "\"")
          .header("Content-Length", Long.toString(file.size()))
          .result(Channels.newInputStream(file.position(0))); // Javalin closes it.
    } catch (IOException | RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  private static FileChannel temporaryFile() throws IOException {
    try {
      return FileChannel.open(
          Files.createTempFile("faxgrep", null),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw new IOException(
          System.getProperty("java.io.tmpdir")
              + ": the server cannot write its temporary files here; give it another folder, as in"
              + " JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
          e);
    }
  }

  private static OutputStream until(BooleanSupplier stop, OutputStream file) {
    return new FilterOutputStream(file) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (stop.getAsBoolean()) {
          throw new CancellationException();
        }
        out.write(bytes, offset, length);
      }
    };
  }
}

package dev.faxgrep.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.app.flags.Hints;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a command prints: results to standard output, and all else to standard error, in UTF-8.
 * Safe to share between threads.
 */
public final class Terminal {
  private final ClosablePipe pipe;
  private final Writer out;
  private final PrintWriter err;
  private final boolean interactive;
  private @Nullable JsonLines json;

  /** Prints to two streams, of which the second is a screen if {@code interactive}. */
  public Terminal(OutputStream out, OutputStream err, boolean interactive) {
    this.pipe = new ClosablePipe(out);
    this.out = new BufferedWriter(new OutputStreamWriter(pipe, UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    this.interactive = interactive;
  }

  /** Whether someone is watching standard error. */
  public boolean isInteractive() {
    return interactive;
  }

  /**
   * Whether the reader of the results has left, as {@code head} does. Results are then dropped, and
   * a command that only prints may stop once its status is known.
   */
  public boolean isReaderGone() {
    return pipe.isClosed();
  }

  /** Prints a line of results. Control characters in it, as a file's name may have, are shown. */
  public synchronized void print(String line) {
    try {
      out.append(escape(line)).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints a line of results as JSON. */
  public synchronized void json(Fields line) {
    if (json == null) {
      json = new JsonLines(out);
    }
    json.write(line);
  }

  /** Starts results as CSV, for one thread. */
  public CsvTable csv(List<String> columns) {
    return new CsvTable(out, columns);
  }

  /** Prints results as a whole table of CSV. */
  public synchronized void csv(List<String> columns, List<Fields> rows) {
    CsvTable.write(out, columns, rows);
  }

  /** Says something that is not a result, after the results so far. */
  public synchronized void note(String line) {
    flush();
    err.println(escape(line));
  }

  /** Says that a list of the files that lack something leaves out so many that were never read. */
  public void noteUnread(long files) {
    if (files > 0) {
      note(
          "Not looked at: %s that could not be read; faxgrep info --problems says why."
              .formatted(count(files, "file")));
    }
  }

  /** Says what went wrong, in one line, and with the flags that its advice calls for. */
  public synchronized void warn(String line) {
    err.println((interactive ? "\r\033[K" : "") + "faxgrep: " + escape(Hints.addTo(line)));
  }

  /** Sends the results so far on their way. */
  public synchronized void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Standard output, for help. */
  public PrintWriter helpOut() {
    return new PrintWriter(out);
  }

  /** Standard error, for help. */
  public PrintWriter helpErr() {
    return err;
  }

  /** {@code 1 page}, or {@code 1,039 pages}. */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** A word as a shell needs it. */
  public static String quote(Object word) {
    String text = word.toString();
    return text.matches("[\\w./:%,+=@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  private static String escape(String line) {
    StringBuilder text = new StringBuilder(line.length());
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '\n' || c == '\t') {
        text.append(c == '\n' ? "\\n" : "\\t");
      } else if (Character.isISOControl(c)) {
        text.append("\\x%02x".formatted((int) c));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }
}

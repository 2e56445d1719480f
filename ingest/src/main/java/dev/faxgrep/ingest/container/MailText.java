package dev.faxgrep.ingest.container;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text of a message line by line, for the files that are uuencoded in it. */
final class MailText {
  private static final Pattern BEGIN = Pattern.compile(Mail.BEGIN + "\\s*+");

  /** What is left in the text of a part that no boundary set apart. */
  private static final Pattern STRAY_TYPE =
      Pattern.compile(
          "(?i)content-type:\\s*+(image|application)/.*|content-disposition:\\s*+attachment.*");

  private static final Pattern STRAY_DATA = Pattern.compile("[A-Za-z0-9+/]{60,}+");

  /** Characters that are kept of a line. One of uuencode has 61. */
  private static final int LONGEST_LINE = 1000;

  private final InputStream in;
  private @Nullable String problem;

  MailText(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  /**
   * Adds the uuencoded files to some members.
   *
   * @param name what to call them, or null for their own names
   * @return why attachments may have been missed, if they may
   */
  @Nullable String addFilesTo(SpooledMembers members, @Nullable String name) throws IOException {
    boolean strayHeader = false;
    for (String line = nextLine(); line != null; line = nextLine()) {
      Matcher begin = BEGIN.matcher(line);
      if (begin.matches()) {
        members.add(name == null ? begin.group(1).strip() : name, this::decode);
      } else if (line.startsWith("-----BEGIN PGP MESSAGE-----")) {
        problem = Mail.ENCRYPTED;
      } else if (line.startsWith("(This file must be converted with BinHex")) {
        problem = Unopened.BINHEX.reason();
      } else if (strayHeader && STRAY_DATA.matcher(line).matches()) {
        problem =
            "not opened: an attachment lies in the text, as when a boundary is wrong; mend the message, or unpack it with ripmime";
      }
      strayHeader |= STRAY_TYPE.matcher(line).matches();
    }
    return problem;
  }

  /** A line is its number of bytes and then four characters for each three, all of six bits. */
  private void decode(OutputStream out) throws IOException {
    for (String line = nextLine(); line != null; line = nextLine()) {
      if (line.strip().equals("end")) {
        return;
      }
      byte[] bytes = new byte[sixBits(line, 0)];
      for (int i = 0; i < bytes.length; i++) {
        int at = 1 + i / 3 * 4 + i % 3;
        bytes[i] = (byte) ((sixBits(line, at) << 6 | sixBits(line, at + 1)) >> (4 - 2 * (i % 3)));
      }
      out.write(bytes);
    }
    problem =
        "truncated: a uuencoded file has no end; join the parts of the message, or save it again";
  }

  /** Mail may strip the spaces that end a line, which stand for zeros. */
  private static int sixBits(String line, int at) {
    return at < line.length() ? (line.charAt(at) - ' ') & 63 : 0;
  }

  private @Nullable String nextLine() throws IOException {
    StringBuilder line = new StringBuilder();
    int next = in.read();
    for (; next >= 0 && next != '\n'; next = in.read()) {
      if (next != '\r' && line.length() < LONGEST_LINE) {
        line.append((char) next);
      }
    }
    return next < 0 && line.isEmpty() ? null : line.toString();
  }
}

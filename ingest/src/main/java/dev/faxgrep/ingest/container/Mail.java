package dev.faxgrep.ingest.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Tells a message or a mailbox in whatever wrapping and with whatever line ends it was saved. */
final class Mail {
  static final String ENCRYPTED =
      "not opened: the message is encrypted; save its attachments from a mail program that has the key";

  /** A header field's name and colon (RFC 5322, 2.2), in the characters that real ones use. */
  static final String FIELD = "[A-Za-z][\\w.-]*+:";

  /** The line that starts a uuencoded file, with its name (POSIX, uuencode). */
  static final String BEGIN = "begin [0-7]{3,4} +(\\S[^\\r\\n]*+)";

  /** A byte-order mark, blank lines, and the length with which Apple Mail starts an .emlx. */
  private static final Pattern LEAD =
      Pattern.compile("(?:\u00EF\u00BB\u00BF)?(?:[ \\t]*+[\\r\\n])*+(?:(\\d{1,15}) *+[\\r\\n]++)?");

  /** A mailbox's separator, escaped, that stayed with a message when it was attached to another. */
  private static final Pattern ENVELOPE = Pattern.compile(">*+From [^\\n]*+\\n");

  private static final Pattern FIRST_LINE = Pattern.compile(FIELD + "|>*From |" + BEGIN);

  /** Finds the end of the header, unless a field of MIME comes first. */
  private static final Pattern MIME_OR_BODY =
      Pattern.compile("(?i)\\n\\r?\\n|(?:^|\\n)(content-type|mime-version):");

  private static final Pattern UUENCODED = Pattern.compile("(?m)^" + BEGIN);

  /**
   * The first line ends in a CR alone, as on an old Mac, or in two, as after a transfer as text.
   */
  private static final Pattern ODD_LINE_END = Pattern.compile("[^\\r\\n]*+\\r(?!\\n)(\\r\\n)?");

  /** Relays and signatures add some tens of kilobytes before the fields of MIME. */
  private static final int HEADER_BYTES = 1 << 18;

  private Mail() {}

  /** The members of a message or a mailbox, or null if the file is neither. */
  static @Nullable ContainerReader open(ByteSource source, String head, String name)
      throws IOException {
    Matcher lead = LEAD.matcher(head);
    int start = lead.lookingAt() ? lead.end() : 0;
    String first = head.substring(start);
    if (!FIRST_LINE.matcher(first).lookingAt()) {
      return null;
    }
    long end =
        lead.group(1) == null
            ? source.size()
            : Math.min(source.size(), start + Long.parseLong(lead.group(1)));
    Matcher odd = ODD_LINE_END.matcher(first);
    if (!odd.lookingAt()) {
      return open(source, start, end, name);
    }
    ByteSource mended = withLineFeeds(source.stream(start, end - start), odd.group(1) == null);
    ContainerReader box = null;
    try {
      box = open(mended, 0, mended.size(), name);
    } finally {
      if (box == null) {
        mended.close();
      }
    }
    Closeable inner = box == null ? mended : box;
    return box == null
        ? null
        : new ContainerReader(box.members(), box.damage(), () -> IOUtils.close(inner, mended));
  }

  private static @Nullable ContainerReader open(
      ByteSource source, long start, long end, String name) throws IOException {
    String head = new String(source.read(start, HEADER_BYTES), ISO_8859_1);
    if (MboxMembers.startsAt(head)) {
      return MboxMembers.read(source, start);
    } else if (UUENCODED.matcher(head).lookingAt()) {
      return MailMembers.ofText(source.stream(start, end - start));
    }
    Matcher envelope = ENVELOPE.matcher(head);
    int skipped = envelope.lookingAt() ? envelope.end() : 0;
    Matcher found = MIME_OR_BODY.matcher(head);
    boolean message =
        Pattern.compile(FIELD).matcher(head).region(skipped, head.length()).lookingAt()
            && ((found.find() && found.group(1) != null)
                || name.matches("(?is).*\\.emlx?")
                || UUENCODED.matcher(head).find());
    return message ? MailMembers.read(source.stream(start + skipped, end - start - skipped)) : null;
  }

  /** Makes a line feed of each CR if there are none besides, and otherwise drops the CRs. */
  private static ByteSource withLineFeeds(InputStream in, boolean crAlone) throws IOException {
    try (Spool spool = new Spool(Long.MAX_VALUE)) {
      for (byte[] chunk = in.readNBytes(1 << 16);
          chunk.length > 0;
          chunk = in.readNBytes(1 << 16)) {
        spool.write(
            new String(chunk, ISO_8859_1).replace("\r", crAlone ? "\n" : "").getBytes(ISO_8859_1));
      }
      return spool.toSource();
    }
  }
}

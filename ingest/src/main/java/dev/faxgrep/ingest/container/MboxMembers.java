package dev.faxgrep.ingest.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Member;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Lists the messages of a mailbox (RFC 4155) as {@code 1.eml}, {@code 2.eml} and so on. Mime4j's
 * own iterator is not used, as it maps and decodes the whole file, and so ends at 2 GB.
 */
final class MboxMembers {
  /** A line that starts a message. Not every writer escapes "From " in a body, so ask for more. */
  private static final Pattern SEPARATOR =
      Pattern.compile("From (?:[^\\n]*\\d:\\d\\d[^\\n]*+|-?\\h*+\\r?)\\n>?" + Mail.FIELD);

  private static final int SEPARATOR_BYTES = 1024;
  private static final int CHUNK_BYTES = 1 << 16;

  private MboxMembers() {}

  static boolean startsAt(String head) {
    return head.startsWith("From ") && SEPARATOR.matcher(head).lookingAt();
  }

  static ContainerReader read(ByteSource source, long from) throws IOException {
    List<Member> messages = new ArrayList<>();
    for (long separator = from; separator < source.size(); ) {
      long start = separator + head(source, separator).indexOf('\n') + 1;
      separator = nextSeparator(source, start);
      Allowance.checkMembers(messages.size() + 1L);
      messages.add(
          SpooledMembers.slice(messages.size() + 1 + ".eml", source, start, separator - start));
    }
    return ContainerReader.of(messages, null);
  }

  /** Where the next message's separator starts, or the end of the file. */
  private static long nextSeparator(ByteSource source, long from) throws IOException {
    String mark = "\nFrom ";
    for (long at = from; at < source.size(); at += CHUNK_BYTES) {
      // Chunks overlap by all of the mark but one byte, so that each mark is in just one.
      String chunk = new String(source.read(at, CHUNK_BYTES + mark.length() - 1), ISO_8859_1);
      for (int i = chunk.indexOf(mark); i >= 0; i = chunk.indexOf(mark, i + 1)) {
        if (startsAt(head(source, at + i + 1))) {
          return at + i + 1;
        }
      }
    }
    return source.size();
  }

  private static String head(ByteSource source, long position) throws IOException {
    return new String(source.read(position, SEPARATOR_BYTES), ISO_8859_1);
  }
}

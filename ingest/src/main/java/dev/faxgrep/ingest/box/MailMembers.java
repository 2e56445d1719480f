package dev.faxgrep.ingest.box;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.field.LenientFieldParser;
import org.apache.james.mime4j.message.DefaultBodyDescriptorBuilder;
import org.apache.james.mime4j.message.MaximalBodyDescriptor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Event;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.jspecify.annotations.Nullable;

/**
 * Lists the attachments of a message with Mime4j: every part but text without a name. A message
 * that is attached to it is one member, and so a box of its own.
 */
final class MailMembers {
  /** A header field's name and colon (RFC 5322, 2.2), in the characters that real ones use. */
  static final String FIELD = "[A-Za-z][\\w.-]*+:";

  private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";
  private static final Pattern FIRST_LINE = Pattern.compile("(" + BYTE_ORDER_MARK + ")?" + FIELD);

  /** Finds the end of the header, unless a field of MIME comes first. */
  private static final Pattern MIME_OR_BODY =
      Pattern.compile("(?i)\\n\\r?\\n|(?:^|\\n)(content-type|mime-version):");

  /** Relays and signatures add some tens of kilobytes before the fields of MIME. */
  private static final int HEADER_BYTES = 1 << 18;

  /** Mime4j's defaults refuse long lines, which real mail has. */
  private static final MimeConfig CONFIG =
      MimeConfig.custom()
          .setMaxLineLen(-1)
          .setMaxHeaderLen(-1)
          .setMaxHeaderCount(-1)
          .setMaxContentLen(-1)
          .setMaxPartCount(Allowance.MEMBERS)
          .build();

  private static final Map<String, String> EXTENSIONS =
      Map.of(
          "message/rfc822", ".eml",
          "application/pdf", ".pdf",
          "application/zip", ".zip",
          "image/tiff", ".tif",
          "image/jpeg", ".jpg",
          "image/png", ".png",
          "image/gif", ".gif");

  /** Notes a part that ends with the file and not at a boundary. */
  private static final class EndMonitor extends DecodeMonitor {
    boolean cutOff;

    @Override
    public boolean isListening() {
      return true;
    }

    @Override
    public boolean warn(String error, String consequence) {
      cutOff |= error.contains(Event.MIME_BODY_PREMATURE_END.toString());
      return false;
    }
  }

  private MailMembers() {}

  /** Whether a file starts with a header, and has a field of MIME or the name of a message. */
  static boolean isMessage(ByteSource source, String head, String name) throws IOException {
    if (!FIRST_LINE.matcher(head).lookingAt()) {
      return false;
    }
    Matcher found = MIME_OR_BODY.matcher(new String(source.read(0, HEADER_BYTES), ISO_8859_1));
    return (found.find() && found.group(1) != null)
        || name.toLowerCase(Locale.ROOT).endsWith(".eml");
  }

  static BoxReader read(ByteSource source) throws IOException {
    EndMonitor monitor = new EndMonitor();
    MimeTokenStream parts =
        new MimeTokenStream(
            CONFIG,
            monitor,
            new DefaultBodyDescriptorBuilder(
                null, LenientFieldParser.getParser(), DecodeMonitor.SILENT));
    parts.setRecursionMode(RecursionMode.M_NO_RECURSE);
    int start = source.at(0) == BYTE_ORDER_MARK.charAt(0) ? BYTE_ORDER_MARK.length() : 0;
    parts.parse(source.stream(start, source.size() - start));
    try (SpooledMembers members = new SpooledMembers(Long.MAX_VALUE)) {
      int number = 0;
      boolean attachments = false;
      while (parts.next() != EntityState.T_END_OF_STREAM) {
        if (parts.getState() == EntityState.T_BODY) {
          String name = name((MaximalBodyDescriptor) parts.getBodyDescriptor(), ++number);
          if (name != null) {
            members.add(name, parts.getDecodedInputStream());
            attachments = true;
          }
        }
      }
      return members.toBox(
          monitor.cutOff && attachments
              ? "truncated: the message ends early, and attachments may be lost; save it again"
              : null);
    } catch (MimeException e) {
      throw new Refusal("damaged: the message cannot be taken apart; save its attachments");
    }
  }

  /** The name of a part, or null if it is the text of the message. */
  private static @Nullable String name(MaximalBodyDescriptor part, int number) {
    String name = part.getContentDispositionFilename();
    if (name == null || name.isBlank()) {
      name = part.getContentTypeParameters().get("name");
    }
    if (name != null && !name.isBlank()) {
      // RFC 2047 forbids encoded words here, and most mail programs write them.
      return DecoderUtil.decodeEncodedWords(name, DecodeMonitor.SILENT);
    }
    return "text".equals(part.getMediaType())
        ? null
        : "part-" + number + EXTENSIONS.getOrDefault(part.getMimeType(), "");
  }
}

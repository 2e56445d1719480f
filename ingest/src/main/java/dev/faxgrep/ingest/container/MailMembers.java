package dev.faxgrep.ingest.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.io.Refusal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.field.LenientFieldParser;
import org.apache.james.mime4j.message.DefaultBodyDescriptorBuilder;
import org.apache.james.mime4j.message.MaximalBodyDescriptor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Event;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.jspecify.annotations.Nullable;

/**
 * Lists the attachments of a message with Mime4j: every part but text without a name, and what is
 * uuencoded in that text. A message that is attached to it is one member, and so a container of its
 * own.
 */
final class MailMembers {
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

  private final SpooledMembers members;
  private int number;
  private boolean attachments;
  private @Nullable String problem;

  /** The name in the half of an AppleDouble that holds no data, for the half that follows. */
  private @Nullable String macName;

  /** Whether the header of the part at hand says that its body is kept elsewhere. */
  private boolean leftOut;

  private MailMembers(SpooledMembers members) {
    this.members = members;
  }

  /** The files in a text that has no header. */
  static ContainerReader ofText(InputStream text) throws IOException {
    try (SpooledMembers members = new SpooledMembers(Long.MAX_VALUE)) {
      return members.toContainer(new MailText(text).addFilesTo(members, null));
    }
  }

  static ContainerReader read(InputStream message) throws IOException {
    EndMonitor monitor = new EndMonitor();
    MimeTokenStream parts =
        new MimeTokenStream(
            CONFIG,
            monitor,
            new DefaultBodyDescriptorBuilder(
                null, LenientFieldParser.getParser(), DecodeMonitor.SILENT));
    parts.setRecursionMode(RecursionMode.M_NO_RECURSE);
    parts.parse(message);
    try (SpooledMembers members = new SpooledMembers(Long.MAX_VALUE)) {
      MailMembers mail = new MailMembers(members);
      while (parts.next() != EntityState.T_END_OF_STREAM) {
        switch (parts.getState()) {
          case T_FIELD -> mail.take(parts.getField());
          case T_PREAMBLE, T_EPILOGUE -> mail.takeText(parts.getInputStream(), null);
          case T_BODY ->
              mail.take(
                  (MaximalBodyDescriptor) parts.getBodyDescriptor(), parts.getDecodedInputStream());
          default -> {}
        }
      }
      if (mail.problem != null && mail.problem.startsWith("not opened") && members.isEmpty()) {
        throw new Refusal(mail.problem);
      }
      return members.toContainer(
          mail.problem == null && monitor.cutOff && mail.attachments
              ? "truncated: the message ends early, and attachments may be lost; save it again"
              : mail.problem);
    } catch (MimeException e) {
      throw new Refusal("damaged: the message cannot be taken apart; save its attachments");
    }
  }

  private void take(Field field) {
    if (field.getName().equalsIgnoreCase("X-Apple-Content-Length")
        && !field.getBody().strip().equals("0")) {
      leftOut = true;
    }
  }

  private void take(MaximalBodyDescriptor part, InputStream decoded) throws IOException {
    number++;
    String type = part.getMimeType();
    String name = Optional.ofNullable(statedName(part)).orElse(macName);
    macName = null;
    BufferedInputStream content = new BufferedInputStream(decoded);
    content.mark(ContainerReader.APPLE_DOUBLE.length());
    String head = new String(content.readNBytes(ContainerReader.APPLE_DOUBLE.length()), ISO_8859_1);
    content.reset();
    String numbered = "part-" + number + EXTENSIONS.getOrDefault(type, "");
    if (type.equals("message/partial")) {
      problem =
          "not opened: it is one part of a message that was split; join the parts, as with munpack";
    } else if (part.getContentTypeParameters()
            .getOrDefault("smime-type", "")
            .matches("(?i).*enveloped-data")
        || type.equals("application/pgp-encrypted")) {
      throw new Refusal(Mail.ENCRYPTED);
    } else if (leftOut && head.isBlank()) {
      problem =
          "not opened: Apple Mail keeps its attachments apart; index the folder Attachments beside it";
    } else if (head.equals(ContainerReader.APPLE_DOUBLE)) {
      macName = name == null ? null : name.replaceFirst("^%", "");
    } else if (part.getTransferEncoding().matches("(?i)(x-)?uue(ncode)?")) {
      takeText(content, name);
    } else if (name == null && "text".equals(part.getMediaType())) {
      takeText(content, null);
    } else {
      members.add(name == null ? numbered : name, content);
      attachments = true;
    }
    leftOut = false;
  }

  private void takeText(InputStream text, @Nullable String name) throws IOException {
    String found = new MailText(text).addFilesTo(members, name);
    problem = found == null ? problem : found;
  }

  private static @Nullable String statedName(MaximalBodyDescriptor part) {
    String name = part.getContentDispositionFilename();
    if (name == null || name.isBlank()) {
      name = part.getContentTypeParameters().get("name");
    }
    if (name != null && !name.isBlank()) {
      // RFC 2047 forbids encoded words here, and most mail programs write them.
      return DecoderUtil.decodeEncodedWords(name, DecodeMonitor.SILENT);
    }
    return null;
  }
}

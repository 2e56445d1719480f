package dev.faxgrep.ingest.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Member;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.OldWordFileFormatException;
import org.apache.poi.hwpf.usermodel.Picture;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.Ole10NativeException;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.util.CodePageUtil;
import org.jspecify.annotations.Nullable;

/**
 * Lists what lies in a compound file (MS-CFB) with Apache POI: the attachments of an Outlook
 * message (MS-OXMSG), the pictures and objects of a Word document, or the file that an object
 * wraps.
 */
final class CompoundMembers {
  private static final String PROPERTIES = "__properties_version1.0";
  private static final String ATTACHMENT = "__attach_version1.0_#";
  private static final String PROPERTY = "__substg1.0_";

  /** PidTagAttachDataBinary, and PidTagAttachDataObject for a message or an object. */
  private static final String DATA = PROPERTY + "37010102";

  private static final String OBJECT = PROPERTY + "3701000D";

  /** PidTagAttachLongFilename, PidTagAttachFilename and PidTagDisplayName. */
  private static final List<String> NAMES = List.of("3707", "3704", "3001");

  /** PidTagMessageCodepage, with its type. */
  private static final int CODE_PAGE = 0x3FFD0003;

  /** Compound files that are known to be no message or letter, and so cost no error if damaged. */
  private static final Pattern OTHER_NAME =
      Pattern.compile("(?is).*\\.(db|xl[sta]|pp[ts]|ms[ipt]|suo|vsd|pub)");

  private CompoundMembers() {}

  static @Nullable ContainerReader read(ByteSource source, String name) throws IOException {
    if (OTHER_NAME.matcher(name).matches()) {
      return null;
    }
    FileChannel channel = source.channel();
    POIFSFileSystem file =
        channel == null
            ? new POIFSFileSystem(source.stream(0, source.size()))
            : new POIFSFileSystem(channel.position(0), true, false);
    DirectoryNode root = file.getRoot();
    if (root.hasEntry("EncryptedPackage")) {
      throw encrypted();
    }
    boolean message =
        root.getEntryNames().stream()
            .anyMatch(entry -> entry.equals(PROPERTIES) || entry.startsWith(ATTACHMENT));
    List<Member> members =
        message ? attachments(root) : root.hasEntry("WordDocument") ? ofWord(root) : wrapped(root);
    return new ContainerReader(members, null, file);
  }

  private static Refusal encrypted() {
    return new Refusal("not opened: the document is encrypted; save it without its password");
  }

  private static List<Member> attachments(DirectoryNode message) throws IOException {
    List<Member> members = new ArrayList<>();
    int codePage = codePage(message);
    for (String entry : new TreeSet<>(message.getEntryNames())) {
      if (entry.startsWith(ATTACHMENT) && message.getEntry(entry) instanceof DirectoryNode parts) {
        String name = name(parts, codePage).orElse("part-" + (members.size() + 1));
        if (parts.hasEntryCaseInsensitive(DATA)) {
          members.add(stream(name, parts, DATA));
        } else if (parts.hasEntryCaseInsensitive(OBJECT)
            && parts.getEntryCaseInsensitive(OBJECT) instanceof DirectoryNode inner) {
          boolean unnamedMessage = inner.hasEntry(PROPERTIES) && !name.matches("(?is).*\\.msg");
          members.add(
              storage(unnamedMessage ? name.replaceAll("[/\\\\]", "_") + ".msg" : name, inner));
        } else if (FileKind.isPromisedBy(name)) {
          members.add(
              SpooledMembers.refused(
                  name, 0, "not opened: the message has only a link to it; fetch the file itself"));
        }
      }
    }
    return members;
  }

  /**
   * The properties are 16 bytes each, after a header of 32 bytes, or of 24 in an attached message.
   */
  private static int codePage(DirectoryNode message) throws IOException {
    ByteBuffer table =
        ByteBuffer.wrap(message.hasEntry(PROPERTIES) ? head(message, PROPERTIES) : new byte[0])
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 32 - table.limit() % 16; at + 16 <= table.limit(); at += 16) {
      if (table.getInt(at) == CODE_PAGE) {
        return table.getInt(at + 8);
      }
    }
    return CodePageUtil.CP_WINDOWS_1252;
  }

  private static Optional<String> name(DirectoryNode attachment, int codePage) throws IOException {
    for (String tag : NAMES) {
      for (boolean unicode : List.of(true, false)) {
        String entry = PROPERTY + tag + (unicode ? "001F" : "001E");
        String name =
            attachment.hasEntryCaseInsensitive(entry)
                ? text(head(attachment, entry), unicode ? CodePageUtil.CP_UTF16 : codePage)
                : "";
        if (!name.isBlank()) {
          return Optional.of(name);
        }
      }
    }
    return Optional.empty();
  }

  /** A string of MAPI, in one of the code pages of Windows. */
  static String text(byte[] bytes, int codePage) {
    try {
      return CodePageUtil.getStringFromCodePage(bytes, codePage).replace("\0", "");
    } catch (UnsupportedEncodingException unknownToJava) {
      return new String(bytes, ISO_8859_1).replace("\0", "");
    }
  }

  private static byte[] head(DirectoryNode folder, String entry) throws IOException {
    try (InputStream in = folder.createDocumentInputStream(entry)) {
      return in.readNBytes(1 << 16);
    }
  }

  private static List<Member> ofWord(DirectoryNode root) throws IOException {
    List<Member> members = new ArrayList<>();
    try {
      for (Picture picture : new HWPFDocument(root).getPicturesTable().getAllPictures()) {
        String name = "picture-" + (members.size() + 1) + "." + picture.suggestFileExtension();
        members.add(new Member(name, Member.UNKNOWN_SIZE, out -> out.write(picture.getContent())));
      }
    } catch (EncryptedDocumentException e) {
      throw encrypted();
    } catch (OldWordFileFormatException e) {
      throw new Refusal("not opened: it is from Word 95 or earlier; save it as .docx or PDF");
    }
    if (root.hasEntry("ObjectPool") && root.getEntry("ObjectPool") instanceof DirectoryNode pool) {
      for (String entry : new TreeSet<>(pool.getEntryNames())) {
        if (pool.getEntry(entry) instanceof DirectoryNode object) {
          members.add(storage("object" + entry, object));
        }
      }
    }
    return members;
  }

  /** An embedded object has its file in one of three streams. */
  private static List<Member> wrapped(DirectoryNode root) throws IOException {
    if (root.hasEntry(Ole10Native.OLE10_NATIVE)) {
      try {
        Ole10Native file = Ole10Native.createFromEmbeddedOleObject(root);
        String name = MemberNames.last(Objects.requireNonNullElse(file.getLabel(), "content"));
        return List.of(
            new Member(name, Member.UNKNOWN_SIZE, out -> out.write(file.getDataBuffer())));
      } catch (Ole10NativeException e) {
        throw Refusal.damaged("the embedded object cannot be read");
      }
    }
    for (String entry : List.of("CONTENTS", "Package")) {
      if (root.hasEntry(entry) && root.getEntry(entry).isDocumentEntry()) {
        return List.of(stream("content", root, entry));
      }
    }
    return List.of();
  }

  private static Member stream(String name, DirectoryNode folder, String entry) {
    return new Member(
        name,
        Member.UNKNOWN_SIZE,
        out -> {
          try (InputStream in = folder.createDocumentInputStream(entry)) {
            in.transferTo(out);
          }
        });
  }

  /** A storage as a compound file of its own, so that it counts as one level of nesting. */
  private static Member storage(String name, DirectoryNode folder) {
    return new Member(
        name,
        Member.UNKNOWN_SIZE,
        out -> {
          try (POIFSFileSystem copy = new POIFSFileSystem()) {
            EntryUtils.copyNodes(folder, copy.getRoot());
            copy.writeFilesystem(out);
          }
        });
  }
}

package dev.faxgrep.ingest.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that has members and no page of its own.
 *
 * @param members in the order that the file has them
 * @param damage what is wrong with the file as a whole, if anything
 * @param resource what the members are read from
 */
public record ContainerReader(List<Member> members, @Nullable String damage, Closeable resource)
    implements PageReader {

  /** Enough for a mailbox's first two lines, and for the header of a tar. */
  private static final int HEAD_BYTES = 1024;

  /**
   * What starts the file in which a Mac keeps another's attributes, and that with both (RFC 1740).
   */
  static final String APPLE_DOUBLE = "\0\5\26\7";

  private static final String APPLE_SINGLE = "\0\5\26\0";

  /** A sequence that starts with one of the content types of PKCS #7 or of S/MIME (RFC 5652, 3). */
  private static final Pattern CMS =
      Pattern.compile(
          "(?s)0.{1,5}\\x06[\\x09\\x0B]\\*\\x86H\\x86\\xF7\\x0D\\x01(\\x07|\\x09\\x10\\x01)");

  private static final Pattern TAR_CHECKSUM = Pattern.compile(" *([0-7]+)[ \0]*");

  /** The bytes of an RTF document in which a picture is looked for. */
  private static final int RTF_BYTES = 1 << 20;

  /** A container that holds nothing open. */
  static ContainerReader of(List<Member> members, @Nullable String damage) {
    return new ContainerReader(members, damage, () -> {});
  }

  /**
   * Opens an archive, a document, a mailbox or a message. Ask before looking for a PDF, whose
   * signature may be that of a stored member. Each kind's library is loaded only past its
   * signature.
   *
   * @return null if the file is none of those
   */
  public static @Nullable ContainerReader open(ByteSource source, String name, Limits limits)
      throws IOException {
    String head = new String(source.read(0, HEAD_BYTES), ISO_8859_1);
    long room = new Allowance(source.size(), limits).bytesLeft();
    Unopened.refuseByContent(head);
    if (name.regionMatches(true, name.length() - 4, ".zip", 0, 4)
        && ZipMembers.isLastPart(source)) {
      throw new Refusal(Unopened.SPLIT.reason());
    } else if (head.startsWith(APPLE_DOUBLE)) {
      return of(List.of(), null);
    } else if (head.startsWith(APPLE_SINGLE)) {
      return of(dataFork(source, name), null);
    } else if (isTar(head)) {
      return ArchiveMembers.ofTar(source);
    } else if (ZipMembers.startsAt(head)) {
      return ZipMembers.read(source, name);
    } else if (head.startsWith("7z\274\257'\34")) {
      return ArchiveMembers.of7z(source, room);
    } else if (Packing.of(head) != null) {
      return ArchiveMembers.ofPacked(source, Objects.requireNonNull(Packing.of(head)), name, room);
    } else if (head.startsWith("\320\317\21\340\241\261\32\341")) {
      return CompoundMembers.read(source, name);
    } else if (head.startsWith("x\237>\"")) {
      return TnefMembers.read(source);
    } else if (head.startsWith("{\\rtf")
        && new String(source.read(0, RTF_BYTES), ISO_8859_1).contains("\\pict")) {
      throw new Refusal("not opened: it is an RTF document with pictures; save it as .docx or PDF");
    } else if (MetafileMembers.startsAt(head)) {
      return MetafileMembers.read(source, head);
    } else if (CMS.matcher(head).lookingAt()) {
      return SignedMembers.read(source, name);
    }
    return Mail.open(source, head, name);
  }

  /** Whether a file starts with a tar's header. Old ones have no signature, but all a checksum. */
  static boolean isTar(String head) {
    Matcher stated = TAR_CHECKSUM.matcher(head.length() < 512 ? "" : head.substring(148, 156));
    return stated.matches()
        && Integer.parseInt(stated.group(1), 8)
            == (head.substring(0, 148) + " ".repeat(8) + head.substring(156, 512)).chars().sum();
  }

  /**
   * The entry number 1 of an AppleSingle file, whose entries of three integers start at byte 26.
   */
  private static List<Member> dataFork(ByteSource source, String name) throws IOException {
    int entries = source.at(24) << 8 | source.at(25);
    ByteBuffer table = ByteBuffer.wrap(source.read(26, 12 * Math.max(entries, 0)));
    for (int at = 0; at + 12 <= table.limit(); at += 12) {
      if (table.getInt(at) == 1) {
        long start = Integer.toUnsignedLong(table.getInt(at + 4));
        return List.of(
            SpooledMembers.slice(
                MemberNames.last(name),
                source,
                start,
                Integer.toUnsignedLong(table.getInt(at + 8))));
      }
    }
    return List.of();
  }

  @Override
  public int pageCount() {
    return 0;
  }

  @Override
  public Page read(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}

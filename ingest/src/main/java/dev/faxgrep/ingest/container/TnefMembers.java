package dev.faxgrep.ingest.container;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Member;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Lists the attachments of a {@code winmail.dat} (MS-OXTNEF). It is a row of attributes, each a
 * level, an id, a length, the data and a checksum.
 *
 * <p>POI's reader of the format is not used: it holds all in memory, refuses an attached message of
 * over a megabyte, and gives nothing of a file that is cut off.
 */
final class TnefMembers {
  private static final int FIRST_ATTRIBUTE = 6;
  private static final int HEADER_BYTES = 9;

  // The ids of attributes (2.1.3.2), without their types.
  private static final int STARTS_ATTACHMENT = 0x9002;
  private static final int TITLE = 0x8010;
  private static final int DATA = 0x800F;
  private static final int PROPERTIES = 0x9005;
  private static final int CODE_PAGE = 0x9007;

  // The ids and types of MAPI properties.
  private static final int DATA_PROPERTY = 0x3701;
  private static final int LONG_NAME = 0x3707;
  private static final int OBJECT = 0x0D;
  private static final int UNICODE = 0x1F;
  private static final Set<Integer> OF_ANY_LENGTH = Set.of(OBJECT, 0x1E, UNICODE, 0x102);
  private static final int SEVERAL = 0x1000;

  /** The bytes of a GUID, such as that of an object's interface before its data. */
  private static final int GUID = 16;

  private static final int LONGEST_NAME = 2048;

  private final ByteSource source;
  private final List<Member> members = new ArrayList<>();
  private int codePage = 1252;

  // The attachment at hand.
  private String name = "";
  private long start = -1;
  private long size;

  private TnefMembers(ByteSource source) {
    this.source = source;
  }

  static ContainerReader read(ByteSource source) throws IOException {
    TnefMembers tnef = new TnefMembers(source);
    long at = FIRST_ATTRIBUTE;
    boolean sound = true;
    // Some writers end the file with a line end.
    while (at + 2 < source.size()) {
      long length = tnef.number(at + 5);
      long end = at + HEADER_BYTES + length;
      if (end > source.size() || (source.at(at) != 1 && source.at(at) != 2)) {
        sound = false;
        break;
      }
      sound &= tnef.take((int) tnef.number(at + 1) & 0xffff, at + HEADER_BYTES, end);
      at = end + 2;
    }
    tnef.endAttachment();
    return ContainerReader.of(
        tnef.members,
        sound
            ? null
            : "truncated: it ends early or is damaged, and attachments may be lost; restore the file");
  }

  /** Takes one attribute, and says whether it made sense. */
  private boolean take(int id, long from, long to) throws IOException {
    switch (id) {
      case STARTS_ATTACHMENT -> endAttachment();
      case CODE_PAGE -> codePage = (int) number(from);
      case TITLE -> name = name.isEmpty() ? text(from, to - from, codePage) : name;
      case DATA -> {
        start = from;
        size = to - from;
      }
      case PROPERTIES -> {
        return takeProperties(from, to) || start >= 0;
      }
      default -> {}
    }
    return true;
  }

  /** A count, and for each property its type, its id, perhaps a name, and its values (2.1.3.4). */
  private boolean takeProperties(long from, long to) throws IOException {
    long at = from + 4;
    for (long left = number(from); left > 0; left--) {
      int type = (int) number(at) & 0xffff;
      int id = (int) (number(at) >>> 16);
      at += 4;
      if (id >= 0x8000) {
        at += GUID + 8 + (number(at + GUID) == 0 ? 0 : padded(number(at + GUID + 4)));
      }
      boolean counted = (type & SEVERAL) != 0 || OF_ANY_LENGTH.contains(type);
      long values = counted ? number(at) : 1;
      at += counted ? 4 : 0;
      for (; values > 0 && at <= to; values--) {
        at = takeValue(id, type & ~SEVERAL, at, to);
      }
      if (at > to) {
        return false;
      }
    }
    return true;
  }

  /** Returns where the next value starts. */
  private long takeValue(int id, int type, long at, long to) throws IOException {
    if (!OF_ANY_LENGTH.contains(type)) {
      return at
          + switch (type) {
            case 0x05, 0x06, 0x07, 0x14, 0x40 -> 8;
            case 0x48 -> GUID;
            default -> 4;
          };
    }
    long length = number(at);
    int skipped = type == OBJECT ? GUID : 0;
    if (id == LONG_NAME) {
      name = text(at + 4, length, type == UNICODE ? 1200 : codePage);
    } else if (id == DATA_PROPERTY && length > skipped && at + 4 + length <= to) {
      start = at + 4 + skipped;
      size = length - skipped;
    }
    return at + 4 + padded(length);
  }

  private void endAttachment() throws Refusal {
    if (start >= 0) {
      Allowance.checkMembers(members.size() + 1L);
      members.add(
          SpooledMembers.slice(
              name.isBlank() ? "part-" + (members.size() + 1) : name, source, start, size));
    }
    name = "";
    start = -1;
  }

  private String text(long at, long length, int encoding) throws IOException {
    return CompoundMembers.text(source.read(at, (int) Math.min(length, LONGEST_NAME)), encoding);
  }

  private static long padded(long length) {
    return (length + 3) / 4 * 4;
  }

  /** The unsigned integer at a position, with zeros past the end of the file. */
  private long number(long at) throws IOException {
    return Integer.toUnsignedLong(
        ByteBuffer.wrap(Arrays.copyOf(source.read(at, 4), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt());
  }
}

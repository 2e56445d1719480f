package dev.faxgrep.ingest.container;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.page.Member;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lists the bitmaps in a Windows metafile (MS-EMF, MS-WMF), which is how Word keeps a scan that was
 * pasted. Each is a BMP file less its first header, so none is decoded or held here, as Apache POI
 * would hold them all.
 */
final class MetafileMembers {

  private static final String PLACEABLE_WMF = "\327\315\306\232";
  private static final int PLACEABLE_HEADER = 22;
  private static final int WMF_HEADER = 18;

  /** For each EMF record that draws a bitmap, where it has offBmiSrc (MS-EMF 2.3.1). */
  private static final Map<Integer, Integer> EMF_BITMAPS =
      Map.of(76, 84, 77, 84, 78, 84, 79, 96, 80, 48, 81, 48, 114, 84, 116, 84);

  /** For each WMF record that draws a bitmap, where that starts (MS-WMF 2.3.1). */
  private static final Map<Integer, Integer> WMF_BITMAPS =
      Map.of(0x0940, 22, 0x0B41, 26, 0x0D33, 24, 0x0F43, 28);

  /** META_BITBLT and META_STRETCHBLT, whose pixels suit only the device that they were made on. */
  private static final List<Integer> WMF_DEVICE_BITMAPS = List.of(0x0922, 0x0B23);

  private static final int EMF_END = 14;
  private static final int EMF_COMMENT = 70;

  /** "EMF+", which starts a comment that holds the records of GDI+ (MS-EMF 2.3.3.2). */
  private static final int EMF_PLUS = 0x2B464D45;

  /** The type and the flags of an EmfPlusObject that is an image, and their mask. */
  private static final int PLUS_IMAGE = 0x0500_4008;

  private static final int PLUS_OBJECT_MASK = 0x7F00_FFFF;

  /** A bitmap with no side longer than this many pixels is an icon, a bullet or a brush. */
  private static final int ICON = 128;

  /** An image of fewer bytes than this, in a form that is not read, is taken for an icon too. */
  private static final int ICON_BYTES = 4096;

  /** Bitmaps of one width, each this many times as wide as it is tall, are strips of a picture. */
  private static final int STRIP = 4;

  /** The compressions of a bitmap whose header is followed by masks, or whose bits are a file. */
  private static final int BIT_FIELDS = 3;

  private static final Map<Integer, String> WHOLE_FILES = Map.of(4, ".jpg", 5, ".png");

  private final ByteSource source;
  private final List<Member> members = new ArrayList<>();
  private int lastStripWidth;
  private boolean inStrips;
  private boolean unread;

  private MetafileMembers(ByteSource source) {
    this.source = source;
  }

  static boolean startsAt(String head) {
    return isEmf(head)
        || head.startsWith(PLACEABLE_WMF)
        || head.matches("(?s)[\1\2]\0\11\0\0[\1\3].*");
  }

  private static boolean isEmf(String head) {
    return head.startsWith("\1\0\0\0") && head.startsWith(" EMF", 40);
  }

  /** The container, or null if the metafile is sound and has only lines, text and icons. */
  static @Nullable ContainerReader read(ByteSource source, String head) throws IOException {
    MetafileMembers file = new MetafileMembers(source);
    boolean whole =
        isEmf(head)
            ? file.walkEmf()
            : file.walkWmf(WMF_HEADER + (head.startsWith(PLACEABLE_WMF) ? PLACEABLE_HEADER : 0));
    if (file.inStrips || (file.unread && file.members.isEmpty())) {
      throw new Refusal(
          "not opened: it is a metafile with a picture in strips, or in a form that is not read;"
              + " save it or its document as PDF");
    }
    return whole && file.members.isEmpty()
        ? null
        : ContainerReader.of(
            file.members, whole ? null : "truncated: pictures may be lost; restore the file");
  }

  /** Says whether the records lead to their end. */
  private boolean walkEmf() throws IOException {
    for (long at = 0; at + 8 <= source.size(); ) {
      ByteBuffer record = bytes(at, 112);
      long size = unsigned(record, 4);
      if (size < 8 || at + size > source.size()) {
        return false;
      }
      int type = record.getInt(0);
      Integer field = EMF_BITMAPS.get(type);
      if (type == EMF_END) {
        return true;
      } else if (field != null && field + 16 <= size && record.getInt(field + 4) > 0) {
        add(
            at + unsigned(record, field),
            unsigned(record, field + 4),
            at + unsigned(record, field + 8),
            unsigned(record, field + 12));
      } else if (type == EMF_COMMENT && size > ICON_BYTES && record.getInt(12) == EMF_PLUS) {
        unread |= hasPlusImage(at + 16, at + size);
      }
      at += size;
      Watchdog.checkpoint();
    }
    return false;
  }

  private boolean hasPlusImage(long from, long to) throws IOException {
    for (long at = from; at + 12 <= to; ) {
      ByteBuffer record = bytes(at, 8);
      if ((record.getInt(0) & PLUS_OBJECT_MASK) == PLUS_IMAGE) {
        return true;
      }
      at += Math.max(12, unsigned(record, 4));
    }
    return false;
  }

  /** Says whether the records lead to their end. */
  private boolean walkWmf(long first) throws IOException {
    long at = first;
    while (at + 6 <= source.size()) {
      ByteBuffer record = bytes(at, 6);
      long size = 2 * unsigned(record, 0);
      int function = record.getChar(4);
      if (function == 0 || size < 6 || at + size > source.size()) {
        return function == 0;
      }
      Integer field = WMF_BITMAPS.get(function);
      if (field != null && field + 40 < size) {
        long header = headerAndColours(bytes(at + field, 40));
        add(at + field, header, at + field + header, Math.max(0, size - field - header));
      }
      unread |= WMF_DEVICE_BITMAPS.contains(function) && size > ICON_BYTES;
      at += size;
      Watchdog.checkpoint();
    }
    return at == source.size();
  }

  /** The bytes of a bitmap that come before its pixels (MS-WMF 2.2.2.9). */
  private static long headerAndColours(ByteBuffer header) {
    boolean core = header.getInt(0) == 12;
    int bits = header.getChar(core ? 10 : 14);
    long used = core ? 0 : unsigned(header, 32);
    long colours = used == 0 && bits > 0 && bits <= 8 ? 1 << bits : used;
    int masks = header.getInt(0) == 40 && header.getInt(16) == BIT_FIELDS ? 12 : 0;
    return unsigned(header, 0) + masks + colours * (core ? 3 : 4);
  }

  private void add(long headerAt, long headerSize, long bitsAt, long bitsSize) throws IOException {
    ByteBuffer header = bytes(headerAt, 20);
    boolean core = header.getInt(0) == 12;
    int width = core ? header.getChar(4) : header.getInt(4);
    long height = core ? header.getChar(6) : Math.abs((long) header.getInt(8));
    if (width <= ICON && height <= ICON) {
      return;
    }
    int stripWidth = STRIP * height <= width ? width : 0;
    inStrips |= stripWidth > 0 && stripWidth == lastStripWidth;
    lastStripWidth = stripWidth;
    Allowance.checkMembers(members.size() + 1L);
    String name = "picture-" + (members.size() + 1);
    String extension = core ? null : WHOLE_FILES.get(header.getInt(16));
    if (extension != null) {
      members.add(SpooledMembers.slice(name + extension, source, bitsAt, bitsSize));
      return;
    }
    ByteBuffer start = ByteBuffer.allocate(14).order(ByteOrder.LITTLE_ENDIAN);
    long size = start.capacity() + headerSize + bitsSize;
    start.put((byte) 'B').put((byte) 'M').putInt((int) size).putInt(0);
    start.putInt((int) (size - bitsSize));
    Member.Content content =
        out -> {
          out.write(start.array());
          source.stream(headerAt, headerSize).transferTo(out);
          source.stream(bitsAt, bitsSize).transferTo(out);
        };
    members.add(new Member(name + ".bmp", size, content));
  }

  /** So many bytes, which are zero past the end of the file. */
  private ByteBuffer bytes(long at, int length) throws IOException {
    return ByteBuffer.wrap(Arrays.copyOf(source.read(at, length), length))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long unsigned(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }
}

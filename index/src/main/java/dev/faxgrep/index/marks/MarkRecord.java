package dev.faxgrep.index.marks;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.Checksums;
import dev.faxgrep.index.format.RowFormat;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The content of a saved mark's file: its history. It holds the pixels that each decision was made
 * on, so a mark outlives the pages that it was cut from.
 *
 * <pre>
 * Version 2 = Header, name, rotation, id, lead, number of entries, each Entry, Checksum
 * Entry     = id, by, answer, flags, [time], digest, Place, [Pixels]
 * Version 1 = Header, name, rotation, Crops (the likes), Crops (the unlikes), Checksum
 * Crops     = their number, then each Place, Pixels
 * Place     = file, page, x, y, width, height
 * Pixels    = dpi across, dpi down, guessed, length, Rows
 * </pre>
 *
 * <p>The header is {@link CodecUtil}'s, with the version; the checksum is {@link Checksums}'; the
 * rows are in {@link RowFormat}. Strings and variable-length integers are Lucene's, a resolution is
 * two doubles and a byte, a time is milliseconds since 1970. The flags are a byte: 1 if the entry
 * overrules, 2 if it has a time, 4 if it has pixels. The crops of version 1 are read as entries
 * with no author, time or digest.
 *
 * @param id what tells the mark from others that have had its name
 * @param name what users call the mark
 * @param rotation the name of the rotation that it is sought at
 * @param lead the id of the entry whose place is the query, or empty for the first
 * @param history the decisions, in the order in which they were saved
 */
public record MarkRecord(
    String id, String name, String rotation, String lead, List<Entry> history) {

  /**
   * One decision.
   *
   * @param by who made it, or empty
   * @param answer {@code YES}, {@code NO} or {@code NONE}
   * @param digest that of its page, or empty
   */
  public record Entry(
      String id,
      String by,
      @Nullable Instant time,
      String answer,
      boolean overrules,
      String digest,
      Crop crop) {}

  /** A box on a page, and its pixels if they are known. */
  public record Crop(String file, int page, Box box, @Nullable Scan pixels) {}

  private static final String CODEC = "FaxgrepMark";
  private static final int VERSION = 2;
  private static final int OVERRULES = 1;
  private static final int HAS_TIME = 2;
  private static final int HAS_PIXELS = 4;

  byte[] encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    CodecUtil.writeHeader(out, CODEC, VERSION);
    out.writeString(name);
    out.writeString(rotation);
    out.writeString(id);
    out.writeString(lead);
    out.writeVInt(history.size());
    for (Entry entry : history) {
      out.writeString(entry.id);
      out.writeString(entry.by);
      out.writeString(entry.answer);
      out.writeByte(
          (byte)
              ((entry.overrules ? OVERRULES : 0)
                  | (entry.time == null ? 0 : HAS_TIME)
                  | (entry.crop.pixels == null ? 0 : HAS_PIXELS)));
      if (entry.time != null) {
        out.writeZLong(entry.time.toEpochMilli());
      }
      out.writeString(entry.digest);
      write(entry.crop, out);
    }
    return Checksums.seal(out.toArrayCopy()).bytes;
  }

  private static void write(Crop crop, DataOutput out) throws IOException {
    out.writeString(crop.file);
    out.writeVInt(crop.page);
    out.writeVInt(crop.box.x());
    out.writeVInt(crop.box.y());
    out.writeVInt(crop.box.width());
    out.writeVInt(crop.box.height());
    if (crop.pixels != null) {
      Resolution resolution = crop.pixels.resolution();
      out.writeLong(Double.doubleToLongBits(resolution.x()));
      out.writeLong(Double.doubleToLongBits(resolution.y()));
      out.writeByte((byte) (resolution.guessed() ? 1 : 0));
      byte[] rows = RowFormat.encode(crop.pixels.image());
      out.writeVInt(rows.length);
      out.writeBytes(rows, rows.length);
    }
  }

  static MarkRecord decode(byte[] sealed) throws IOException {
    BytesRef bytes = Checksums.unseal(new BytesRef(sealed));
    DataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    int version = CodecUtil.checkHeader(in, CODEC, 1, VERSION);
    String name = in.readString();
    String rotation = in.readString();
    List<Entry> history = new ArrayList<>();
    if (version == 1) {
      for (String answer : List.of("YES", "NO")) {
        for (int left = in.readVInt(); left > 0; left--) {
          history.add(
              new Entry("#" + history.size(), "", null, answer, false, "", readCrop(in, true)));
        }
      }
      // The id must be the same at every reading, until the first change stores it.
      return new MarkRecord(UUID.nameUUIDFromBytes(sealed).toString(), name, rotation, "", history);
    }
    String id = in.readString();
    String lead = in.readString();
    for (int left = in.readVInt(); left > 0; left--) {
      history.add(readEntry(in));
    }
    return new MarkRecord(id, name, rotation, lead, history);
  }

  private static Entry readEntry(DataInput in) throws IOException {
    String id = in.readString();
    String by = in.readString();
    String answer = in.readString();
    int flags = in.readByte();
    Instant time = (flags & HAS_TIME) == 0 ? null : Instant.ofEpochMilli(in.readZLong());
    String digest = in.readString();
    Crop crop = readCrop(in, (flags & HAS_PIXELS) != 0);
    return new Entry(id, by, time, answer, (flags & OVERRULES) != 0, digest, crop);
  }

  private static Crop readCrop(DataInput in, boolean hasPixels) throws IOException {
    String file = in.readString();
    int page = in.readVInt();
    Box box = new Box(in.readVInt(), in.readVInt(), in.readVInt(), in.readVInt());
    if (!hasPixels) {
      return new Crop(file, page, box, null);
    }
    double across = Double.longBitsToDouble(in.readLong());
    double down = Double.longBitsToDouble(in.readLong());
    Resolution resolution = new Resolution(across, down, in.readByte() != 0);
    byte[] rows = new byte[in.readVInt()];
    in.readBytes(rows, 0, rows.length);
    Box whole = new Box(0, 0, box.width(), box.height());
    return new Crop(
        file, page, box, new Scan(RowFormat.decode(new BytesRef(rows), whole), resolution));
  }
}

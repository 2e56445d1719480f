package dev.faxgrep.index.marks;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.Checksums;
import dev.faxgrep.index.format.RowFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * The content of a saved mark's file. It holds the pixels of each example, so a mark outlives the
 * pages that it was cut from.
 *
 * <pre>
 * File  = Header, name, rotation, Crops (the likes), Crops (the unlikes), Checksum
 * Crops = their number, then each Crop
 * Crop  = file, page, x, y, width, height, dpi across, dpi down, guessed, length, Rows
 * </pre>
 *
 * <p>The header is {@link CodecUtil}'s, with the version; the checksum is {@link Checksums}'; the
 * rows are in {@link RowFormat}. Strings and variable-length integers are Lucene's, a resolution is
 * two doubles and a byte.
 *
 * @param name what users call the mark
 * @param rotation the name of the rotation that it is sought at
 * @param likes its examples
 * @param unlikes its counter-examples
 */
public record MarkRecord(String name, String rotation, List<Crop> likes, List<Crop> unlikes) {
  /** The pixels of a box on a page. */
  public record Crop(String file, int page, Box box, Scan pixels) {}

  private static final String CODEC = "FaxgrepMark";
  private static final int VERSION = 1;

  byte[] encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    CodecUtil.writeHeader(out, CODEC, VERSION);
    out.writeString(name);
    out.writeString(rotation);
    for (List<Crop> crops : List.of(likes, unlikes)) {
      out.writeVInt(crops.size());
      for (Crop crop : crops) {
        write(crop, out);
      }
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
    Resolution resolution = crop.pixels.resolution();
    out.writeLong(Double.doubleToLongBits(resolution.x()));
    out.writeLong(Double.doubleToLongBits(resolution.y()));
    out.writeByte((byte) (resolution.guessed() ? 1 : 0));
    byte[] rows = RowFormat.encode(crop.pixels.image());
    out.writeVInt(rows.length);
    out.writeBytes(rows, rows.length);
  }

  static MarkRecord decode(byte[] sealed) throws IOException {
    BytesRef bytes = Checksums.unseal(new BytesRef(sealed));
    DataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    CodecUtil.checkHeader(in, CODEC, VERSION, VERSION);
    return new MarkRecord(in.readString(), in.readString(), readCrops(in), readCrops(in));
  }

  private static List<Crop> readCrops(DataInput in) throws IOException {
    List<Crop> crops = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      String file = in.readString();
      int page = in.readVInt();
      Box box = new Box(in.readVInt(), in.readVInt(), in.readVInt(), in.readVInt());
      double across = Double.longBitsToDouble(in.readLong());
      double down = Double.longBitsToDouble(in.readLong());
      Resolution resolution = new Resolution(across, down, in.readByte() != 0);
      byte[] rows = new byte[in.readVInt()];
      in.readBytes(rows, 0, rows.length);
      Box whole = new Box(0, 0, box.width(), box.height());
      Scan pixels = new Scan(RowFormat.decode(new BytesRef(rows), whole), resolution);
      crops.add(new Crop(file, page, box, pixels));
    }
    return crops;
  }
}

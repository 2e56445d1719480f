package dev.faxgrep.index.format;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.internal.image.Pose;
import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A page's source and geometry. Stored as its components in order: strings and variable-length
 * integers as Lucene writes them, the resolution as two doubles and a byte, the damage only if
 * there is any. The label, the document and the turns have doc values of their own.
 *
 * @param file the {@link FileRecord#name} of its file
 * @param number its place in the file, from 1
 * @param width its columns
 * @param height its rows
 * @param resolution its pixels' size on paper
 * @param damage what was wrong with it in the file
 * @param label its Bates number
 * @param document the first Bates number of the document that it is in
 * @param turns the quarter turns clockwise by which its print is turned; 0 in formats 1 and 2
 */
public record PageRecord(
    String file,
    int number,
    int width,
    int height,
    Resolution resolution,
    @Nullable String damage,
    @Nullable String label,
    @Nullable String document,
    int turns) {

  /** The map from the dots of the page with its print upright to those of the page as it lies. */
  public Pose fromUpright() {
    Pose pixels = Pose.toPixels(resolution);
    return Pose.quarterTurns(turns, width / pixels.xu(), height / pixels.yv());
  }

  /** The same page, with its print turned another way. */
  public PageRecord withTurns(int quarters) {
    return new PageRecord(
        file, number, width, height, resolution, damage, label, document, quarters);
  }

  /** The box of the whole page. */
  public Box bounds() {
    return new Box(0, 0, width, height);
  }

  public byte[] encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeString(file);
    out.writeVInt(number);
    out.writeVInt(width);
    out.writeVInt(height);
    out.writeLong(Double.doubleToLongBits(resolution.x()));
    out.writeLong(Double.doubleToLongBits(resolution.y()));
    out.writeByte((byte) (resolution.guessed() ? 1 : 0));
    if (damage != null) {
      out.writeString(damage);
    }
    return out.toArrayCopy();
  }

  public static PageRecord decode(
      BytesRef bytes, @Nullable String label, @Nullable String document, int turns)
      throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    return new PageRecord(
        in.readString(),
        in.readVInt(),
        in.readVInt(),
        in.readVInt(),
        new Resolution(
            Double.longBitsToDouble(in.readLong()),
            Double.longBitsToDouble(in.readLong()),
            in.readByte() != 0),
        in.eof() ? null : in.readString(),
        label,
        document,
        turns);
  }
}

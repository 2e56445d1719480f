package dev.faxgrep.index.format;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.engine.internal.similar.describe.MarkCells;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.index.terms.PageTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * The fields that format 3 adds, which hold a page's {@link PageMarks}. Doc values are {@linkplain
 * Checksums sealed}, and integers are Lucene's variable-length ones.
 *
 * <table>
 *   <caption>Fields</caption>
 *   <tr><th>field<th>in<th>type<th>holds
 *   <tr><td>{@code marks}<td>page<td>binary doc value<td>a byte of quarter turns, the number of
 *       marks, and for each its kind, x, y, width, height, the four bytes of its score, and its vector
 *   <tr><td>{@code nets}<td>page<td>term<td>{@link #makers}
 *   <tr><td>{@code turns}<td>turned page<td>binary doc value<td>that byte again
 *   <tr><td>{@code uprightWords}<td>turned page<td>binary doc value<td>the {@link PackedWords} of
 *       the page with its print upright
 *   <tr><td>{@code vector}<td>mark<td>byte vector, in an HNSW graph<td>the vector again
 *   <tr><td>{@code cells}<td>mark<td>binary doc value<td>its {@link MarkCells}
 * </table>
 *
 * <p>Lucene has one vector for a document, so each mark is a document of its own. A page's marks
 * follow it, in their order.
 *
 * <p>The weights are no part of the format. A build with other weights lists the marks as they are,
 * does not search by their vectors, and finds them anew in an upgrade.
 */
public final class MarkValues implements PageTerms {
  public static final String FIELD = "marks";
  public static final String NETS = "nets";
  public static final String TURNS = "turns";
  public static final String UPRIGHT_WORDS = "uprightWords";
  public static final String VECTOR = "vector";
  public static final String CELLS = "cells";

  /**
   * Names the weights and the layout of the cells with which this build describes marks. The first
   * call reads the weights, which opening a catalogue need not.
   */
  public static String makers() {
    return PageMarks.fingerprint() + "-cells-1";
  }

  @Override
  public String field() {
    return FIELD;
  }

  @Override
  public String identity() {
    return "boxes-and-vectors-1";
  }

  @Override
  public byte[] describe(Scan page) throws IOException {
    return describe(page, PageMarks.of(page));
  }

  /** The marks' value, each one's cells after their length, and the words of a turned page. */
  public static byte[] describe(Scan page, PageMarks found) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    write(found, out);
    for (Detected mark : found.marks()) {
      byte[] cells = MarkCells.of(page, mark.box());
      out.writeVInt(cells.length);
      out.writeBytes(cells);
    }
    if (found.turns() != 0) {
      out.writeBytes(PackedWords.of(page.rotate(-found.turns())));
    }
    return out.toArrayCopy();
  }

  private static void write(PageMarks found, ByteBuffersDataOutput out) throws IOException {
    out.writeByte((byte) found.turns());
    out.writeVInt(found.marks().size());
    for (int i = 0; i < found.marks().size(); i++) {
      Detected mark = found.marks().get(i);
      out.writeVInt(mark.kind());
      out.writeVInt(mark.box().x());
      out.writeVInt(mark.box().y());
      out.writeVInt(mark.box().width());
      out.writeVInt(mark.box().height());
      out.writeInt(Float.floatToIntBits(mark.score()));
      out.writeBytes(found.vectors().get(i));
    }
  }

  @Override
  public List<List<Field>> addTo(Document document, byte[] description) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(description);
    PageMarks found = read(in);
    document.add(sealed(FIELD, Arrays.copyOf(description, in.getPosition())));
    document.add(new StringField(NETS, makers(), Field.Store.NO));
    List<List<Field>> marks = new ArrayList<>();
    for (byte[] vector : found.vectors()) {
      marks.add(
          List.of(
              new KnnByteVectorField(VECTOR, vector, VectorSimilarityFunction.DOT_PRODUCT),
              sealed(CELLS, next(in, in.readVInt()))));
    }
    if (found.turns() != 0) {
      document.add(sealed(TURNS, new byte[] {(byte) found.turns()}));
      document.add(sealed(UPRIGHT_WORDS, next(in, description.length - in.getPosition())));
    }
    return marks;
  }

  private static Field sealed(String name, byte[] value) {
    return new BinaryDocValuesField(name, Checksums.seal(value));
  }

  private static byte[] next(ByteArrayDataInput in, int length) {
    byte[] bytes = new byte[length];
    in.readBytes(bytes, 0, length);
    return bytes;
  }

  /** The marks in a value that has been unsealed. */
  public static PageMarks decode(BytesRef bytes) throws IOException {
    return read(new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length));
  }

  private static PageMarks read(ByteArrayDataInput in) throws IOException {
    int turns = in.readByte();
    List<Detected> marks = new ArrayList<>();
    List<byte[]> vectors = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      int kind = in.readVInt();
      Box box = new Box(in.readVInt(), in.readVInt(), in.readVInt(), in.readVInt());
      marks.add(new Detected(kind, box, Float.intBitsToFloat(in.readInt())));
      vectors.add(next(in, MarkVectors.LENGTH));
    }
    return new PageMarks(turns, marks, vectors);
  }
}

package dev.faxgrep.index.format;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.Detector;
import dev.faxgrep.index.terms.PageTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * The field that format 3 adds: the marks that the {@link Detector} found on a page, as a
 * {@linkplain Checksums sealed} binary doc value. It has their number, and for each its kind, x, y,
 * width and height as Lucene's variable-length integers, and the bits of its score as an integer.
 *
 * <p>The term {@link #DETECTOR} names the weights that found them. Those are no part of the format:
 * a build with other weights reads these marks as they are, and an upgrade finds them anew.
 */
public final class DetectionValues implements PageTerms {
  /** The doc value's name. */
  public static final String FIELD = "detections";

  /** The field whose one term is the {@link Detector#fingerprint}. */
  public static final String DETECTOR = "detector";

  @Override
  public String field() {
    return FIELD;
  }

  @Override
  public String identity() {
    return "boxes-1";
  }

  @Override
  public byte[] describe(Scan page) throws IOException {
    List<Detected> marks = Detector.standard().detect(page);
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeVInt(marks.size());
    for (Detected mark : marks) {
      out.writeVInt(mark.kind());
      out.writeVInt(mark.box().x());
      out.writeVInt(mark.box().y());
      out.writeVInt(mark.box().width());
      out.writeVInt(mark.box().height());
      out.writeInt(Float.floatToIntBits(mark.score()));
    }
    return out.toArrayCopy();
  }

  @Override
  public void addTo(Document document, byte[] description) {
    document.add(new BinaryDocValuesField(FIELD, Checksums.seal(description)));
    document.add(new StringField(DETECTOR, Detector.standard().fingerprint(), Field.Store.NO));
  }

  /** The marks in a value that has been unsealed. */
  public static List<Detected> decode(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    List<Detected> marks = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      int kind = in.readVInt();
      Box box = new Box(in.readVInt(), in.readVInt(), in.readVInt(), in.readVInt());
      marks.add(new Detected(kind, box, Float.intBitsToFloat(in.readInt())));
    }
    return marks;
  }
}

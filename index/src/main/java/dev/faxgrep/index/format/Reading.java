package dev.faxgrep.index.format;

import java.io.IOException;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * What a file's pages were made from. Stored as its components in order, as Lucene writes
 * variable-length integers and strings, in a doc value of its own so that a {@link FileRecord}'s
 * bytes stay as the first release wrote them. The value may end after {@code text} or {@code
 * movedFrom}.
 *
 * @param version that of the readers which decoded it
 * @param text a digest of the size and time of the text file beside it, or 0 if there was none
 * @param rows a digest of the rows of a load file that last named it, or 0 if none is known
 * @param content the {@linkplain Digests digest} of its bytes, or empty if that is not known
 * @param movedFrom the name that it had before it was last moved, or empty
 * @param documents a digest of what load files last said of its documents and their text, or 0
 */
public record Reading(
    int version, long text, long rows, String content, String movedFrom, long documents) {

  /** The doc value that holds it. */
  public static final String FIELD = "reading";

  /** The field of terms that finds a file by its {@link #content}. */
  public static final String CONTENT = "content";

  /** The field of terms that finds a file by its {@link #movedFrom}. */
  public static final String MOVED_FROM = "movedFrom";

  /** The reading of a file that has no such doc value. */
  public static final Reading FIRST_RELEASE = new Reading(0, 0, 0, "", "", 0);

  /** Adds the fields to a file's document. */
  public void addTo(Document file) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeVInt(version);
    out.writeZLong(text);
    out.writeZLong(rows);
    out.writeString(content);
    out.writeString(movedFrom);
    out.writeZLong(documents);
    file.add(new BinaryDocValuesField(FIELD, Checksums.seal(out.toArrayCopy())));
    if (!content.isEmpty()) {
      file.add(new StringField(CONTENT, content, Field.Store.NO));
    }
    if (!movedFrom.isEmpty()) {
      file.add(new StringField(MOVED_FROM, movedFrom, Field.Store.NO));
    }
  }

  /** Reads the doc value. */
  public static Reading decode(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    int version = in.readVInt();
    long text = in.readZLong();
    return in.eof()
        ? new Reading(version, text, 0, "", "", 0)
        : new Reading(
            version,
            text,
            in.readZLong(),
            in.readString(),
            in.readString(),
            in.eof() ? 0 : in.readZLong());
  }
}

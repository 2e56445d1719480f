package dev.faxgrep.index.read;

import dev.faxgrep.index.format.Checksums;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Random access to a field of {@linkplain Checksums sealed} binary doc values, which Lucene only
 * iterates forwards. Cheapest in rising order. For one thread.
 */
final class DocValueCursor {
  private final List<LeafReaderContext> leaves;
  private final String field;
  private @Nullable BinaryDocValues values;
  private int leaf;
  private int doc = -1;
  private BytesRef value = new BytesRef();

  DocValueCursor(IndexReader reader, String field) {
    this.leaves = reader.leaves();
    this.field = field;
  }

  /** The document's value, which is good until the next call. */
  BytesRef get(int target) throws IOException {
    BytesRef found = find(target);
    if (found == null) {
      throw new IOException("a document has no " + field);
    }
    return found;
  }

  /** As {@link #get}, for a field that a document may lack. */
  @Nullable BytesRef find(int target) throws IOException {
    if (target == doc) {
      return value;
    }
    int index = ReaderUtil.subIndex(target, leaves);
    int local = target - leaves.get(index).docBase;
    if (values == null || index != leaf || local < values.docID()) {
      values = DocValues.getBinary(leaves.get(index).reader(), field);
      leaf = index;
    }
    doc = -1;
    if (!values.advanceExact(local)) {
      return null;
    }
    value = Checksums.unseal(values.binaryValue());
    doc = target;
    return value;
  }
}

package dev.faxgrep.index.write;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.format.Checksums;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.format.RowFormat;
import dev.faxgrep.index.terms.PageTerms;
import dev.faxgrep.ingest.page.Page;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The encoded pages of one file, which wait here until all are read so that they enter the
 * catalogue together. Past a few megabytes they wait in a temporary file. For one thread.
 */
public final class PageBatch implements Closeable {
  private static final int MEMORY_BYTES = 4 << 20;

  private final Path folder;
  private final String file;
  private final List<PageTerms> fields;

  /** For each page: its record, its rows, then a description for each of the fields of terms. */
  private final Queue<byte[]> values = new ArrayDeque<>();

  private @Nullable FileChannel overflow;
  private long heldBytes;
  private int pages;

  public PageBatch(Path folder, String file, List<PageTerms> fields) {
    this.folder = folder;
    this.fields = fields;
    this.file = file;
  }

  /** Encodes and describes a page. This is most of the work of indexing, and takes no lock. */
  public void add(int number, Page page) throws IOException {
    Scan scan = page.scan();
    RunImage image = scan.image();
    List<byte[]> parts = new ArrayList<>();
    parts.add(
        new PageRecord(
                file, number, image.width(), image.height(), scan.resolution(), page.damage(), null)
            .encode());
    parts.add(RowFormat.encode(image));
    for (PageTerms terms : fields) {
      parts.add(terms.describe(scan));
    }
    // Only now, so that a page that fails leaves nothing behind.
    for (byte[] part : parts) {
      hold(part);
    }
    pages++;
  }

  /** The number of pages added. */
  public int size() {
    return pages;
  }

  private void hold(byte[] value) throws IOException {
    if (heldBytes < MEMORY_BYTES) {
      values.add(value);
      heldBytes += value.length;
      return;
    }
    try {
      if (overflow == null) {
        Path path = folder.resolve("batch-" + UUID.randomUUID() + ".tmp");
        overflow = FileChannel.open(path, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
      }
      DataOutputStream out = new DataOutputStream(Channels.newOutputStream(overflow));
      out.writeInt(value.length);
      out.write(value);
    } catch (IOException e) {
      throw CatalogueException.unwritable(folder, e);
    }
  }

  /** Ends the adding, and starts the taking. */
  void rewind() throws IOException {
    if (overflow != null) {
      overflow.position(0);
    }
  }

  /** Moves the next page into a document. */
  public void takeInto(Document document) throws IOException {
    document.add(new BinaryDocValuesField(CatalogueFormat.PAGE, Checksums.seal(take())));
    document.add(new BinaryDocValuesField(CatalogueFormat.ROWS, Checksums.seal(take())));
    for (PageTerms terms : fields) {
      terms.addTo(document, take());
    }
  }

  private byte[] take() throws IOException {
    if (!values.isEmpty() || overflow == null) {
      return values.remove();
    }
    DataInputStream in = new DataInputStream(Channels.newInputStream(overflow));
    byte[] value = new byte[in.readInt()];
    in.readFully(value);
    return value;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(overflow);
  }
}

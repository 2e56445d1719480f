package dev.faxgrep.index.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.format.Checksums;
import dev.faxgrep.index.format.Digests;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.format.RowFormat;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.terms.PageTerms;
import dev.faxgrep.index.text.PageNotes;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The encoded pages of one file, which wait here until all are read so that they enter the
 * catalogue together. Past a few megabytes they wait in a temporary file. Safe to share between
 * threads; pages keep the order in which they were added.
 */
public final class PageBatch implements Closeable {
  /** Some dozens of pages, so that only a long file needs the disk. */
  private static final int MEMORY_BYTES = 4 << 20;

  private final Path folder;
  private final String file;
  private final List<PageTerms> fields;

  /**
   * A page that waits.
   *
   * @param parts its record, rows and text, then a description for each field of terms
   */
  private record Held(int number, String digest, IOSupplier<List<byte[]>> parts) {}

  private final List<Held> pages = new ArrayList<>();

  /** The notes of each page by its number, less their text. */
  private final Map<Integer, PageNotes> notes = new ConcurrentHashMap<>();

  private @Nullable FileChannel overflow;
  private long heldBytes;
  private long overflowBytes;

  /** An empty batch for a file, which overflows into a catalogue's folder. */
  public PageBatch(Path folder, String file, List<PageTerms> fields) {
    this.folder = folder;
    this.file = file;
    this.fields = fields;
  }

  /** Encodes and describes a page. This is most of the work of indexing, and takes no lock. */
  public void add(int number, Scan scan, @Nullable String damage, PageNotes notes)
      throws IOException {
    add(number, scan, damage, notes, terms -> terms.describe(scan));
  }

  /** Adds a page of a catalogue, with as much of its description as that holds. */
  void copy(PageCursor cursor, int id) throws IOException {
    PageRecord page = cursor.record(id);
    Scan scan = cursor.scan(id);
    add(
        page.number(),
        scan,
        page.damage(),
        cursor.notes(id),
        terms -> {
          byte[] held = terms.storesDescription() ? cursor.value(terms.field(), id) : null;
          return held == null ? terms.describe(scan) : held;
        });
  }

  private void add(
      int number,
      Scan scan,
      @Nullable String damage,
      PageNotes pageNotes,
      IOFunction<PageTerms, byte[]> descriptions)
      throws IOException {
    RunImage image = scan.image();
    byte[] rows = RowFormat.encode(image);
    List<byte[]> parts = new ArrayList<>();
    parts.add(
        new PageRecord(
                file,
                number,
                image.width(),
                image.height(),
                scan.resolution(),
                damage,
                null,
                null,
                0)
            .encode());
    parts.add(rows);
    parts.add(pageNotes.text().getBytes(UTF_8));
    for (PageTerms terms : fields) {
      parts.add(descriptions.apply(terms));
    }
    // Only now, so that a page that fails leaves nothing behind.
    hold(number, Digests.ofPage(image.width(), image.height(), new BytesRef(rows)), parts);
    annotate(number, pageNotes);
  }

  /** Gives a page other notes. Its text stays. */
  void annotate(int number, PageNotes changed) {
    notes.put(number, changed.withText(""));
  }

  /** The digest of each page, by its number. */
  synchronized NavigableMap<Integer, String> digests() {
    NavigableMap<Integer, String> digests = new TreeMap<>();
    pages.forEach(page -> digests.put(page.number, page.digest));
    return digests;
  }

  /** The number of pages added. */
  public synchronized int size() {
    return pages.size();
  }

  private synchronized void hold(int number, String digest, List<byte[]> parts)
      throws CatalogueException {
    int[] lengths = parts.stream().mapToInt(part -> part.length).toArray();
    if (heldBytes < MEMORY_BYTES) {
      pages.add(new Held(number, digest, () -> parts));
      parts.forEach(part -> heldBytes += part.length);
      return;
    }
    try {
      if (overflow == null) {
        Path path = folder.resolve("batch-" + UUID.randomUUID() + ".tmp");
        overflow = FileChannel.open(path, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
      }
      FileChannel channel = overflow;
      long start = overflowBytes;
      for (byte[] part : parts) {
        for (ByteBuffer bytes = ByteBuffer.wrap(part); bytes.hasRemaining(); ) {
          overflowBytes += channel.write(bytes, overflowBytes);
        }
      }
      pages.add(new Held(number, digest, () -> read(channel, start, lengths)));
    } catch (IOException e) {
      throw CatalogueException.unwritable(folder, e);
    }
  }

  private static List<byte[]> read(FileChannel channel, long start, int[] lengths)
      throws IOException {
    List<byte[]> parts = new ArrayList<>();
    long position = start;
    for (int length : lengths) {
      ByteBuffer part = ByteBuffer.allocate(length);
      while (part.hasRemaining()) {
        if (channel.read(part, position + part.position()) < 0) {
          throw new EOFException("a temporary file shrank");
        }
      }
      parts.add(part.array());
      position += length;
    }
    return parts;
  }

  /**
   * Puts the fields of the page that was added at some index into a document.
   *
   * @return the fields of the documents that {@linkplain PageTerms#addTo follow} it
   */
  public List<List<Field>> fill(int index, Document document) throws IOException {
    Held page = page(index);
    Iterator<byte[]> parts = page.parts.get().iterator();
    document.add(new BinaryDocValuesField(CatalogueFormat.PAGE, Checksums.seal(parts.next())));
    document.add(new BinaryDocValuesField(CatalogueFormat.ROWS, Checksums.seal(parts.next())));
    document.add(new StringField(Digests.PAGE_FIELD, page.digest, Field.Store.NO));
    Objects.requireNonNull(notes.get(page.number))
        .withText(new String(parts.next(), UTF_8))
        .addTo(document);
    List<List<Field>> followers = new ArrayList<>();
    for (PageTerms terms : fields) {
      followers.addAll(terms.addTo(document, parts.next()));
    }
    return followers;
  }

  private synchronized Held page(int index) {
    return pages.get(index);
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(overflow);
  }
}

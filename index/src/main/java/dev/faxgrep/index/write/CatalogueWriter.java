package dev.faxgrep.index.write;

import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.format.Checksums;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.terms.PageTerms;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LiveIndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a catalogue. Safe to share between threads.
 *
 * <p>Every commit holds whole files only: changes share a lock that a commit takes alone, and after
 * a change has failed half-way nothing more is committed.
 */
public final class CatalogueWriter implements Closeable {
  /** The heap for pages that are not yet in a segment. */
  private static final double BUFFER_MEGABYTES = 48;

  /** Lucene's 10 would leave more small segments, whose short postings pack badly. */
  private static final double SEGMENTS_A_TIER = 4;

  /** Segments up to this size are one tier: about what one commit of a busy writer adds. */
  private static final double SMALL_SEGMENT_MEGABYTES = 32;

  /** So many pages take about a tenth of a second to add, which is worth a second thread. */
  private static final int LONG_FILE_PAGES = 32;

  /** A catalogue of up to so many pages, files and marks is merged whole in a second or two. */
  private static final int SMALL_CATALOGUE_DOCUMENTS = 10_000;

  private final Path folder;
  private final IndexWriter writer;
  private final ConcurrentMergeScheduler merges;
  private final int documentsBefore;
  private final List<PageTerms> fields;
  private final ReadWriteLock wholeFiles = new ReentrantReadWriteLock(true);
  private final AtomicInteger longFiles = new AtomicInteger();
  private volatile @Nullable CatalogueException failure;

  private CatalogueWriter(Path folder, IndexWriter writer, int format) {
    this.fields = CatalogueFormat.fields(format);
    this.folder = folder;
    this.writer = writer;
    this.merges = (ConcurrentMergeScheduler) writer.getConfig().getMergeScheduler();
    this.documentsBefore = writer.getDocStats().numDocs;
  }

  /**
   * Takes the catalogue's lock. A new or empty folder becomes an empty catalogue, and any other
   * keeps its format.
   */
  public static CatalogueWriter open(Path folder) throws IOException {
    Directory directory = null;
    IndexWriter writer = null;
    try {
      CatalogueFormat.claim(folder);
      directory = FSDirectory.open(folder);
      boolean exists = CatalogueFormat.verify(folder, directory);
      writer = new IndexWriter(directory, config());
      LockHolder.sign(folder);
      if (!exists) {
        writer.setLiveCommitData(CatalogueFormat.commitData().entrySet());
        writer.commit();
      }
      return new CatalogueWriter(folder, writer, CatalogueFormat.of(writer.getLiveCommitData()));
    } catch (IOException e) {
      IOUtils.closeWhileHandlingException(writer, directory);
      if (e instanceof LockObtainFailedException) {
        throw new CatalogueException(
            folder,
            "is being written by " + LockHolder.read(folder) + "; wait for that to end, or stop it",
            e);
      }
      throw e instanceof CatalogueException ? e : CatalogueException.unwritable(folder, e);
    }
  }

  /** Takes a catalogue's lock, to write pages in the newest format from now on. */
  public static CatalogueWriter openToUpgrade(Path folder) throws IOException {
    IndexWriter writer = open(folder).writer;
    try {
      SegmentInfos commit = SegmentInfos.readLatestCommit(writer.getDirectory());
      Set<String> segments = new HashSet<>();
      commit.forEach(segment -> segments.add(segment.info.name));
      LiveIndexWriterConfig config = writer.getConfig();
      config.setMergePolicy(new SparingMergePolicy(config.getMergePolicy(), segments));
      Map<String, String> data = new HashMap<>(commit.getUserData());
      data.putAll(CatalogueFormat.commitData());
      writer.setLiveCommitData(data.entrySet());
      return new CatalogueWriter(folder, writer, CatalogueFormat.VERSION);
    } catch (IOException e) {
      IOUtils.closeWhileHandlingException(writer, writer.getDirectory());
      throw CatalogueException.damaged(folder, e);
    }
  }

  private static IndexWriterConfig config() {
    ConcurrentMergeScheduler merges =
        new ConcurrentMergeScheduler() {
          @Override
          protected void handleMergeException(Throwable cause) {
            // A failed merge closes the writer, and the next change or commit reports why.
          }
        };
    merges.disableAutoIOThrottle();
    IndexWriterConfig config = new IndexWriterConfig();
    TieredMergePolicy policy = new TieredMergePolicy();
    policy
        .setSegmentsPerTier(SEGMENTS_A_TIER)
        .setFloorSegmentMB(SMALL_SEGMENT_MEGABYTES)
        .setNoCFSRatio(0);
    config.setMergePolicy(policy);
    return config
        .setRAMBufferSizeMB(BUFFER_MEGABYTES)
        .setUseCompoundFile(false)
        .setMaxFullFlushMergeWaitMillis(0)
        .setCommitOnClose(false)
        .setMergeScheduler(merges);
  }

  /** An empty batch for the pages of the file with this {@link FileRecord#name}. */
  public PageBatch newBatch(String name) {
    return new PageBatch(folder, name, fields);
  }

  /** Puts a file and its pages in place of whatever had its key or its name. Members stay. */
  public void replace(FileRecord file, PageBatch pages) throws IOException {
    replace(file, file.key(), pages, new Crew());
  }

  /**
   * As {@link #replace(FileRecord, PageBatch)}, with help for a long file.
   *
   * @param formerKey the key that the file had before it moved, whose pages go in the same change
   */
  void replace(FileRecord file, String formerKey, PageBatch pages, Crew crew) throws IOException {
    Crew.Task add =
        index -> {
          Document page = document(CatalogueFormat.PAGE, file);
          List<Document> block = new ArrayList<>(List.of(page));
          for (List<Field> follower : pages.fill(index, page)) {
            Document mark = document(CatalogueFormat.MARK, file);
            follower.forEach(mark::add);
            block.add(mark);
          }
          writer.addDocuments(block);
          return true;
        };
    int weight = pages.size() >= LONG_FILE_PAGES ? 1 : 0;
    longFiles.addAndGet(weight);
    try {
      guarded(
          wholeFiles.readLock(),
          () -> {
            writer.deleteDocuments(
                new Term(CatalogueFormat.KEY, file.key()),
                new Term(CatalogueFormat.KEY, formerKey),
                new Term(CatalogueFormat.NAME, file.name()));
            crew.forEach(pages.size(), LONG_FILE_PAGES / 2, add, () -> add);
            writer.addDocument(fileDocument(file));
          });
    } finally {
      longFiles.addAndGet(-weight);
    }
  }

  /** Whether a commit would now wait for a long file, and hold up all other threads meanwhile. */
  public boolean isBusy() {
    return longFiles.get() > 0;
  }

  /** Rewrites what is known of a file, and leaves its pages as they are. */
  public void amend(FileRecord file) throws IOException {
    Term record = new Term(CatalogueFormat.FILE_KEY, file.key());
    guarded(wholeFiles.readLock(), () -> writer.updateDocument(record, fileDocument(file)));
  }

  /** Drops a file and its pages. */
  public void remove(FileRecord file) throws IOException {
    Term name = new Term(CatalogueFormat.NAME, file.name());
    guarded(wholeFiles.readLock(), () -> writer.deleteDocuments(name));
  }

  /** Makes the changes so far durable, and visible to readers opened from now on. */
  public void commit() throws CatalogueException {
    guarded(
        wholeFiles.writeLock(),
        () -> {
          if (writer.hasUncommittedChanges()) {
            writer.commit();
          }
        });
  }

  /** Rewrites the segments that have many dropped pages, to free their room at the next commit. */
  public void dropDeleted() throws CatalogueException {
    guarded(wholeFiles.readLock(), writer::forceMergeDeletes);
  }

  /**
   * Commits, lets the merges that this starts end, and commits their result. A small catalogue that
   * this writer has more than doubled becomes one segment, which packs best and is searched
   * fastest.
   */
  public void settle() throws IOException {
    commit();
    merges.sync();
    int documents = writer.getDocStats().numDocs;
    if (documents <= SMALL_CATALOGUE_DOCUMENTS && 2 * (documents - documentsBefore) > documents) {
      guarded(wholeFiles.readLock(), () -> writer.forceMerge(1));
    }
    commit();
  }

  /** Lucene's writer, for a test to make it fail. */
  IndexWriter lucene() {
    return writer;
  }

  private void guarded(Lock lock, IORunnable change) throws CatalogueException {
    lock.lock();
    try {
      if (failure == null) {
        change.run();
      }
      // A merge that fails closes the writer and drops its changes, so that none seem to be left.
      if (failure == null && writer.getTragicException() != null) {
        throw new IOException(writer.getTragicException());
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Throwable tragedy = writer.getTragicException();
      failure = CatalogueException.unwritable(folder, tragedy == null ? e : tragedy);
    } finally {
      lock.unlock();
    }
    if (failure != null) {
      throw failure;
    }
  }

  private static Document fileDocument(FileRecord file) throws IOException {
    Document document = document(CatalogueFormat.FILE, file);
    document.add(new StringField(CatalogueFormat.FILE_KEY, file.key(), Field.Store.NO));
    document.add(new BinaryDocValuesField(CatalogueFormat.FILE, Checksums.seal(file.encode())));
    file.reading().addTo(document);
    return document;
  }

  private static Document document(String kind, FileRecord file) {
    Document document = new Document();
    document.add(new StringField(CatalogueFormat.KIND, kind, Field.Store.NO));
    document.add(new StringField(CatalogueFormat.KEY, file.key(), Field.Store.NO));
    document.add(new StringField(CatalogueFormat.NAME, file.name(), Field.Store.NO));
    return document;
  }

  /** Gives up the lock, and whatever was not committed. */
  @Override
  public void close() throws IOException {
    IOUtils.close(() -> LockHolder.erase(folder), writer, writer.getDirectory());
  }
}

package dev.faxgrep.index.read;

import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.format.Digests;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.MarkValues;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.format.Reading;
import dev.faxgrep.index.terms.AnchorTerms;
import dev.faxgrep.index.text.DocumentNotes;
import dev.faxgrep.index.text.PageNotes;
import dev.faxgrep.index.text.TextFilter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * A catalogue, or a folder of shards, as it was when opened. Safe to share between threads.
 *
 * <p>A page's <em>id</em> is its Lucene document number, and means nothing to another reader.
 */
public final class CatalogueReader implements Closeable {
  private final Path folder;
  private final IndexReader reader;
  private final @Nullable Bits live;
  private final Map<Path, String> commits;
  private final int committedFormat;
  private final BitSet pages = new BitSet();
  private final BitSet files = new BitSet();
  private final MarkIndex marks = new MarkIndex(this);
  private final InvertedWords inverted = new InvertedWords(this);

  private CatalogueReader(
      Path folder, IndexReader reader, Map<Path, String> commits, int committedFormat)
      throws IOException {
    this.committedFormat = committedFormat;
    this.folder = folder;
    this.reader = reader;
    this.live = MultiBits.getLiveDocs(reader);
    this.commits = commits;
    forEachDocument(CatalogueFormat.KIND, CatalogueFormat.PAGE, pages::set);
    forEachDocument(CatalogueFormat.KIND, CatalogueFormat.FILE, files::set);
  }

  /** Opens the last commit. It takes no lock, so a writer may be at work. */
  public static CatalogueReader open(Path folder) throws IOException {
    List<Closeable> opened = new ArrayList<>();
    try {
      List<IndexReader> shards = new ArrayList<>();
      Map<Path, String> commits = CommitIds.of(folder);
      int format = CatalogueFormat.VERSION;
      for (Path shard : commits.keySet()) {
        Directory directory = FSDirectory.open(shard);
        opened.add(directory);
        if (CatalogueFormat.verify(shard, directory)) {
          DirectoryReader commit = DirectoryReader.open(directory);
          opened.add(commit);
          commit.getReaderCacheHelper().addClosedListener(key -> directory.close());
          shards.add(commit);
          format =
              Math.min(
                  format, CatalogueFormat.of(commit.getIndexCommit().getUserData().entrySet()));
        }
      }
      return new CatalogueReader(
          folder, new MultiReader(shards.toArray(IndexReader[]::new)), commits, format);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(opened);
      throw e instanceof CatalogueException known ? known : CatalogueException.damaged(folder, e);
    }
  }

  /** Whether the folder still holds the very commits that this reader opened. */
  public boolean isCurrent() throws IOException {
    return commits.equals(CommitIds.of(folder));
  }

  /** Keeps the reader open for one more {@link #close}. */
  public CatalogueReader retain() {
    reader.incRef();
    return this;
  }

  /** Does what {@link #close} does, where no checked exception may be thrown. */
  public void release() {
    try {
      close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.decRef();
  }

  /** Lucene's view, for the classes that read the fields of terms. It includes deleted pages. */
  IndexReader lucene() {
    return reader;
  }

  /** The folder that was opened. */
  public Path folder() {
    return folder;
  }

  /** The marks of its pages, by their vectors. */
  public MarkIndex marks() {
    return marks;
  }

  /** The id of the page that a document is, or is a mark of. */
  int pageAt(int doc) {
    return pages.previousSetBit(doc);
  }

  /**
   * The ids of about so many pages, taken by their digests. That is a fair sample, and the same
   * however the pages were indexed. It leaves out pages that an earlier release indexed.
   */
  public BitSet sample(int count) throws IOException {
    BitSet ids = new BitSet();
    TermsEnum digests = terms(Digests.PAGE_FIELD);
    int[] left = {count};
    while (left[0] > 0 && digests.next() != null) {
      forEachDocument(
          digests,
          id -> {
            ids.set(id);
            left[0]--;
          });
    }
    return ids;
  }

  /** A new cursor, for one thread. */
  public PageCursor cursor() {
    return new PageCursor(folder, reader, inverted);
  }

  /** The ids of all pages, in a set that the caller may change. */
  public BitSet pages() {
    return pages.get(0, pages.length());
  }

  /** The oldest format of any shard, or of any page that an upgrade has not reached. */
  public int format() throws IOException {
    if (!pagesInFormat1().isEmpty()) {
      return 1;
    }
    return pagesWithout(detector -> true).isEmpty()
        ? committedFormat
        : Math.min(committedFormat, 2);
  }

  /** Whether every page has its {@linkplain PageCursor#marks detections}, and new ones will. */
  public boolean hasDetections() throws IOException {
    return format() >= 3;
  }

  /** The ids of the pages that are in an older format, or whose marks other nets found. */
  public BitSet pagesToUpgrade() throws IOException {
    return pagesWithout(MarkValues.makers()::equals);
  }

  /** The ids of the pages that no detector with a wanted fingerprint has looked at. */
  private BitSet pagesWithout(Predicate<String> detectors) throws IOException {
    BitSet ids = pages();
    TermsEnum terms = terms(MarkValues.NETS);
    for (BytesRef detector = terms.next(); detector != null; detector = terms.next()) {
      if (detectors.test(detector.utf8ToString())) {
        forEachDocument(terms, ids::clear);
      }
    }
    return ids;
  }

  /** The ids of the pages whose terms are those of format 1. */
  public BitSet pagesInFormat1() throws IOException {
    BitSet ids = new BitSet();
    TermsEnum anchors = terms(AnchorTerms.FORMAT_1.field());
    if (anchors.seekExact(AnchorTerms.FORMAT_1.term(AnchorTerms.PRESENT))) {
      forEachDocument(anchors, ids::set);
    }
    return ids;
  }

  /** The names of the files that have any of some pages, in the order of those pages' ids. */
  public List<String> names(BitSet ids) throws IOException {
    SortedMap<Integer, String> byFirstId = new TreeMap<>();
    TermsEnum terms = terms(CatalogueFormat.NAME);
    for (BytesRef name = terms.next(); name != null; name = terms.next()) {
      IntStream.Builder docs = IntStream.builder();
      forEachDocument(terms, docs);
      OptionalInt first = docs.build().filter(ids::get).findFirst();
      if (first.isPresent()) {
        byFirstId.put(first.getAsInt(), name.utf8ToString());
      }
    }
    return List.copyOf(byFirstId.values());
  }

  /** The ids of the pages of the file with this name. */
  public BitSet pages(String name) throws IOException {
    BitSet ids = new BitSet();
    forEachDocument(CatalogueFormat.NAME, name, ids::set);
    ids.and(pages);
    return ids;
  }

  /** The ids of the pages of the files whose names pass a test. Linear in the files. */
  public BitSet pages(Predicate<String> names) throws IOException {
    BitSet ids = new BitSet();
    TermsEnum terms = terms(CatalogueFormat.NAME);
    for (BytesRef name = terms.next(); name != null; name = terms.next()) {
      if (names.test(name.utf8ToString())) {
        forEachDocument(terms, ids::set);
      }
    }
    ids.and(pages);
    return ids;
  }

  /**
   * The ids of the pages that have a {@linkplain Digests digest}, or had it before they were drawn
   * anew. Pages that an earlier release indexed are not found.
   */
  public int[] pagesWithDigest(String digest) throws IOException {
    IntStream.Builder ids = IntStream.builder();
    forEachDocument(Digests.PAGE_FIELD, digest, ids);
    return ids.build().toArray();
  }

  /** Clears the ids of the pages whose text a filter does not select. */
  public void retainText(TextFilter filter, BitSet ids) throws IOException {
    filter.retain(reader, ids);
  }

  /** Whether any page has a label, or had one lately. */
  public boolean hasLabels() {
    return hasField(PageNotes.LABEL);
  }

  /** Whether any page has text, or had some lately. */
  public boolean hasText() {
    return hasField(PageNotes.TEXT) || hasField(DocumentNotes.TEXT);
  }

  private boolean hasField(String field) {
    return reader.leaves().stream()
        .anyMatch(leaf -> leaf.reader().getFieldInfos().fieldInfo(field) != null);
  }

  /** The labels of a file's pages, by their numbers. */
  public Map<Integer, String> labels(String name) throws IOException {
    Map<Integer, String> labels = new HashMap<>();
    PageCursor cursor = cursor();
    for (int id : hasLabels() ? pages(name).stream().toArray() : new int[0]) {
      PageRecord page = cursor.record(id);
      if (page.label() != null) {
        labels.put(page.number(), page.label());
      }
    }
    return labels;
  }

  /** The file with this {@link FileRecord#key}, if there is one. */
  public @Nullable FileRecord file(String key) throws IOException {
    TermsEnum terms = terms(CatalogueFormat.FILE_KEY);
    return terms.seekExact(new BytesRef(key))
        ? fileAt(terms, new DocValueCursor(reader, CatalogueFormat.FILE))
        : null;
  }

  /** The files whose bytes had a {@linkplain Reading#content digest}. */
  public List<FileRecord> filesWithContent(String digest) throws IOException {
    IntStream.Builder docs = IntStream.builder();
    forEachDocument(Reading.CONTENT, digest, docs);
    DocValueCursor records = new DocValueCursor(reader, CatalogueFormat.FILE);
    List<FileRecord> files = new ArrayList<>();
    for (int doc : docs.build().toArray()) {
      files.add(fileAt(doc, records));
    }
    return files;
  }

  /** The names starting with {@code prefix} that files had before they were last moved. */
  public List<String> formerNames(String prefix) throws IOException {
    List<String> names = new ArrayList<>();
    BytesRef start = new BytesRef(prefix);
    TermsEnum terms = terms(Reading.MOVED_FROM);
    BytesRef name = terms.seekCeil(start) == TermsEnum.SeekStatus.END ? null : terms.term();
    for (; name != null && StringHelper.startsWith(name, start); name = terms.next()) {
      String text = name.utf8ToString();
      forEachDocument(terms, doc -> names.add(text));
    }
    return names;
  }

  /** What is wrong with each of the named files that has a problem. */
  public Map<String, String> problems(Set<String> names) throws IOException {
    Map<String, String> problems = new HashMap<>();
    TermsEnum terms = terms(CatalogueFormat.NAME);
    DocValueCursor records = new DocValueCursor(reader, CatalogueFormat.FILE);
    for (String name : names) {
      FileRecord file = terms.seekExact(new BytesRef(name)) ? fileAt(terms, records) : null;
      if (file != null && file.problem() != null) {
        problems.put(name, file.problem());
      }
    }
    return problems;
  }

  /** The files whose names start with {@code prefix}, in order of name, read as they are needed. */
  public Stream<FileRecord> files(String prefix) throws IOException {
    return files(prefix, prefix, name -> true);
  }

  /** As {@link #files(String)}, from the name {@code first} on, of the names that pass a test. */
  public Stream<FileRecord> files(String prefix, String first, Predicate<String> names)
      throws IOException {
    BytesRef start = new BytesRef(prefix);
    TermsEnum terms = terms(CatalogueFormat.NAME);
    if (terms.seekCeil(new BytesRef(first)) == TermsEnum.SeekStatus.END) {
      return Stream.empty();
    }
    DocValueCursor records = new DocValueCursor(reader, CatalogueFormat.FILE);
    return Stream.iterate(
            terms.term(),
            name -> name != null && StringHelper.startsWith(name, start),
            name -> unchecked(terms::next))
        .filter(name -> names.test(name.utf8ToString()))
        .map(name -> unchecked(() -> fileAt(terms, records)))
        .filter(Objects::nonNull);
  }

  private interface Read<T> {
    @Nullable T get() throws IOException;
  }

  private <T> @Nullable T unchecked(Read<T> read) {
    try {
      return read.get();
    } catch (IOException e) {
      throw new UncheckedIOException(CatalogueException.damaged(folder, e));
    }
  }

  /** The record of the one file with the current term. */
  private @Nullable FileRecord fileAt(TermsEnum terms, DocValueCursor records) throws IOException {
    PostingsEnum docs = terms.postings(null, PostingsEnum.NONE);
    for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
      if (files.get(doc)) {
        return fileAt(doc, records);
      }
    }
    return null;
  }

  private FileRecord fileAt(int doc, DocValueCursor records) throws IOException {
    BytesRef reading = new DocValueCursor(reader, Reading.FIELD).find(doc);
    return FileRecord.decode(
        records.get(doc), reading == null ? Reading.FIRST_RELEASE : Reading.decode(reading));
  }

  /** The bytes that the catalogue takes on disk now. */
  public long bytes() throws IOException {
    long bytes = 0;
    for (Path shard : commits.keySet()) {
      for (String file : FSDirectory.listAll(shard)) {
        bytes += shard.resolve(file).toFile().length();
      }
    }
    return bytes;
  }

  private TermsEnum terms(String field) throws IOException {
    Terms terms = MultiTerms.getTerms(reader, field);
    return terms == null ? TermsEnum.EMPTY : terms.iterator();
  }

  private void forEachDocument(String field, String term, IntConsumer action) throws IOException {
    TermsEnum terms = terms(field);
    if (terms.seekExact(new BytesRef(term))) {
      forEachDocument(terms, action);
    }
  }

  private void forEachDocument(TermsEnum terms, IntConsumer action) throws IOException {
    PostingsEnum docs = terms.postings(null, PostingsEnum.NONE);
    for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
      if (isLive(doc)) {
        action.accept(doc);
      }
    }
  }

  private boolean isLive(int doc) {
    return live == null || live.get(doc);
  }
}

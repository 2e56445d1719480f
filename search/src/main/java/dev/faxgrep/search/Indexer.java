package dev.faxgrep.search;

import dev.faxgrep.index.files.PathGlob;
import dev.faxgrep.index.files.Productions;
import dev.faxgrep.index.files.SourceWalker;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.write.CatalogueWriter;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.indexing.DropFolder;
import dev.faxgrep.search.internal.indexing.IndexPass;
import dev.faxgrep.search.internal.indexing.Removal;
import dev.faxgrep.search.internal.indexing.UpgradePass;
import dev.faxgrep.search.internal.review.Locator;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a catalogue. Set it up and use it from one thread; {@link #stop} may come from any.
 *
 * <p>A bad file is a {@link Problem}, and the work goes on. An {@link IOException} means that the
 * catalogue itself cannot be written. After that, or a crash, it holds whole files only, and the
 * same call finishes the job. A catalogue has one writer at a time.
 */
public final class Indexer {

  /** A watched folder is walked at most this often, so that an idle watch costs little. */
  private static final long MIN_POLL_MILLIS = 500;

  /** Follows the work. It is called from several threads. */
  @FunctionalInterface
  public interface Progress {
    /** Says that {@code done} of about {@code total} files have been dealt with. */
    void update(long done, long total);
  }

  private final Path catalogue;
  private final CountDownLatch stop = new CountDownLatch(1);
  private int threads = Runtime.getRuntime().availableProcessors();
  private List<String> passwords = List.of();
  private boolean prune;
  private boolean force;
  private Predicate<String> excluded = name -> false;
  private BiConsumer<String, String> moves = (from, to) -> {};
  private BiConsumer<String, String> warnings = (file, text) -> {};
  private Consumer<Problem> problems = problem -> {};
  private @Nullable Progress progress;
  private @Nullable MarkWatch marks;

  /** An indexer for a catalogue's folder, which may also be empty or not yet exist. */
  public Indexer(Path catalogue) {
    this.catalogue = catalogue;
  }

  /** Sets the number of threads, by default one a core. They share the pages of a long file. */
  public Indexer threads(int threads) {
    this.threads = Parallel.checkThreads(threads);
    return this;
  }

  /** Sets the passwords to try on encrypted PDFs. They are not stored. */
  public Indexer passwords(List<String> passwords) {
    this.passwords = List.copyOf(passwords);
    return this;
  }

  /** Sets whether to drop the files that are gone from a folder, unless all of them are. */
  public Indexer prune(boolean prune) {
    this.prune = prune;
    return this;
  }

  /**
   * Adds a {@linkplain SearchOptions#path glob} of files and members to leave alone. They are not
   * read and not reported, and what the catalogue has of them stays.
   *
   * @throws IllegalArgumentException if the glob is malformed
   */
  public Indexer exclude(String glob) {
    excluded = excluded.or(new PathGlob(glob));
    return this;
  }

  /** Sets whether {@link #prune} may drop all that a folder had. */
  public Indexer force(boolean force) {
    this.force = force;
    return this;
  }

  /** Sets who is told the old and the new name of each file that has moved, one at a time. */
  public Indexer onMoved(BiConsumer<String, String> moves) {
    this.moves = moves;
    return this;
  }

  /**
   * Sets who is given a file's name and a warning that is no {@link Problem}, one at a time: as
   * when a page with a label has gone from the file.
   */
  public Indexer onWarning(BiConsumer<String, String> warnings) {
    this.warnings = warnings;
    return this;
  }

  /** Sets who is told of each file that is skipped or damaged, one at a time. */
  public Indexer onProblem(Consumer<Problem> problems) {
    this.problems = problems;
    return this;
  }

  /**
   * Sets who is told of each confident hit of a {@linkplain SavedMarks saved mark} on the pages
   * that are added: at the end of each pass, mark by mark, in order of file and page. What a stop
   * or a crash leaves untold comes at the end of the next pass, so a hit may then come twice.
   */
  public Indexer onFound(BiConsumer<SavedMark, Hit> found) {
    this.marks = new MarkWatch(catalogue, found);
    return this;
  }

  /** Sets who follows {@link #index} or {@link #upgrade}. The files are then counted first. */
  public Indexer onProgress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /**
   * Indexes what is new or changed in some files and folders, with the members of archives and
   * mail, the text beside each scan, and the labels that load files give.
   */
  public IndexSummary index(List<Path> paths) throws IOException {
    try (CatalogueWriter writer = openFor(paths);
        CatalogueReader before = CatalogueReader.open(catalogue)) {
      Locator.pinAll(before);
      IndexSummary summary = pass(writer, before, paths, new IndexPass.ReadPolicy() {}, progress);
      if (!isStopped()) {
        writer.settle();
      }
      return summary;
    }
  }

  /**
   * Indexes some paths again and again until {@link #stop}, leaving a file until it has stopped
   * changing. It polls, as a network share sends no word of changes, for at most a fifth of the
   * time.
   *
   * @param changes is told of the first pass, and of each later one that did something
   */
  public void watch(List<Path> paths, Consumer<IndexSummary> changes) throws IOException {
    DropFolder folder = new DropFolder(System::currentTimeMillis);
    try (CatalogueWriter writer = openFor(paths)) {
      for (boolean first = true; !isStopped(); first = false) {
        long start = System.nanoTime();
        IndexSummary summary;
        try (CatalogueReader before = CatalogueReader.open(catalogue)) {
          if (first) {
            Locator.pinAll(before);
          }
          summary = pass(writer, before, paths, folder, null);
        }
        folder.endPass();
        boolean busy =
            first
                || summary.files() + summary.moved() + summary.pruned() > 0
                || !summary.complete();
        if (busy) {
          changes.accept(summary);
        }
        long walk = busy ? 0 : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        if (stop.await(Math.max(MIN_POLL_MILLIS, 4 * walk), TimeUnit.MILLISECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the watch was interrupted");
    }
  }

  /**
   * Drops files with their members, and all files under folders, whether or not they still exist. A
   * path that is empty, or that the catalogue has nothing under, is a {@link Problem}, unless its
   * files have moved.
   *
   * @return the number of files dropped
   */
  public long remove(List<Path> paths) throws IOException {
    CatalogueReader.open(catalogue).close(); // The writer would make a catalogue that is missing.
    try (CatalogueWriter writer = CatalogueWriter.open(catalogue);
        CatalogueReader before = CatalogueReader.open(catalogue)) {
      Locator.pinAll(before);
      long files = Removal.run(writer, before, paths, problems, warnings);
      writer.settle();
      return files;
    }
  }

  /**
   * Converts a catalogue, or each shard in a folder, to the newest format. It works in place from
   * the catalogue's own pixels, so it needs no source file, and searches may go on meanwhile. From
   * its first commit on, earlier versions refuse the catalogue.
   *
   * @return the number of pages converted: 0 if the catalogue was in that format already
   */
  public long upgrade() throws IOException {
    Progress follower = progress == null ? (done, total) -> {} : progress;
    return new UpgradePass(threads, problems, follower::update, this::isStopped).run(catalogue);
  }

  /** Ends this indexer's work at the next page, for good. What is done so far is kept. */
  public void stop() {
    stop.countDown();
  }

  private boolean isStopped() {
    return stop.getCount() == 0;
  }

  private CatalogueWriter openFor(List<Path> paths) throws IOException {
    if (!paths.isEmpty()
        && paths.stream().allMatch(path -> Files.notExists(path) && !Scans.exists(path))) {
      throw new IOException(
          paths.get(0) + ": no such file or folder; name the catalogue first, then the scans");
    }
    return CatalogueWriter.open(catalogue);
  }

  private IndexSummary pass(
      CatalogueWriter writer,
      CatalogueReader before,
      List<Path> paths,
      IndexPass.ReadPolicy policy,
      @Nullable Progress follower)
      throws IOException {
    IndexPass pass =
        new IndexPass(writer, before, policy, new Listener(), problems, this::isStopped);
    Productions productions = pass.productions(paths);
    pass.run(paths, productions, passwords, threads, counter(paths, productions, follower));
    if (prune && !isStopped()) {
      pass.prune(paths, force);
    }
    if (marks != null) {
      marks.report(threads, problems, this::isStopped);
    }
    return pass.summary();
  }

  private final class Listener implements IndexPass.Listener {
    @Override
    public void adding(String name) throws IOException {
      if (marks != null) {
        marks.adding(name);
      }
    }

    @Override
    public synchronized void moving(String from, String to) throws IOException {
      if (marks != null) {
        marks.moving(from, to);
      }
      moves.accept(from, to);
    }

    @Override
    public synchronized void warning(String file, String text) {
      warnings.accept(file, text);
    }

    @Override
    public boolean excludes(String name) {
      return excluded.test(name);
    }
  }

  private Runnable counter(List<Path> paths, Productions productions, @Nullable Progress follower) {
    if (follower == null) {
      return () -> {};
    }
    SourceWalker walker = new SourceWalker(paths, productions, (name, e) -> {});
    long total = Stream.generate(walker::next).takeWhile(f -> f != null && !isStopped()).count();
    AtomicLong done = new AtomicLong();
    follower.update(0, total);
    return () -> follower.update(done.incrementAndGet(), total);
  }
}

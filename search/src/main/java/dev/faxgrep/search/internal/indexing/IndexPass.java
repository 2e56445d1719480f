package dev.faxgrep.search.internal.indexing;

import dev.faxgrep.index.files.Productions;
import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.files.SourceWalker;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.write.CatalogueWriter;
import dev.faxgrep.index.write.Crew;
import dev.faxgrep.index.write.IndexObserver;
import dev.faxgrep.index.write.SourceIndexer;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.search.IndexSummary;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.internal.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One walk over some paths that brings a catalogue up to date with them. */
public final class IndexPass {
  /** Lets a watch hold files back. By default all pass. */
  public interface ReadPolicy {
    /** Whether to read a new or changed file now. */
    default boolean admits(SourceFile file) {
      return true;
    }

    /** Whether to keep what was read. */
    default boolean accepts(SourceFile file, boolean sound) {
      return true;
    }

    /** Whether to report a problem. */
    default boolean isNews(Problem problem) {
      return true;
    }
  }

  /** Follows the files and members whose pages a pass writes. It is called from several threads. */
  public interface Listener {
    /** The pages of the file with this name are about to go to the writer. */
    void adding(String name) throws IOException;

    /** A file is about to take another name in the catalogue. */
    void moving(String from, String to) throws IOException;

    /** A file was read whole, but something that the catalogue knew of it is lost. */
    void warning(String file, String text);

    /** Whether to leave a file or a member alone. */
    boolean excludes(String name);
  }

  private final CatalogueWriter writer;
  private final CatalogueReader before;
  private final ReadPolicy policy;
  private final Listener listener;
  private final IndexCounts counts;
  private final BooleanSupplier stopped;
  private final CommitSchedule commits;

  /** A pass that goes by {@code before}, the catalogue as it is now. */
  public IndexPass(
      CatalogueWriter writer,
      CatalogueReader before,
      ReadPolicy policy,
      Listener listener,
      Consumer<Problem> problems,
      BooleanSupplier stopped) {
    this.writer = writer;
    this.commits = new CommitSchedule(writer);
    this.before = before;
    this.policy = policy;
    this.listener = listener;
    this.counts = new IndexCounts(problems);
    this.stopped = stopped;
  }

  /**
   * Drops the files under a folder that are gone. If all are, and the pass has not found them
   * elsewhere, a drive may just not be mounted, and that takes {@code force}.
   */
  private void prune(Path root, boolean force) throws IOException {
    String folder = SourceFile.nameOf(SourceFile.resolve(root));
    List<FileRecord> gone = new ArrayList<>();
    boolean someStay = false;
    for (Iterator<FileRecord> all = before.files(prefix(folder, root)).iterator();
        all.hasNext(); ) {
      FileRecord file = all.next();
      if (SourceFile.isGone(file)) {
        gone.add(file);
      } else {
        someStay = true;
      }
    }
    if (gone.isEmpty() || !(force || Files.isDirectory(root))) {
      return;
    }
    List<FileRecord> left = new ArrayList<>();
    try (CatalogueReader now = CatalogueReader.open(before.folder())) {
      for (FileRecord file : gone) {
        Stream.ofNullable(now.file(file.key())).filter(SourceFile::isGone).forEach(left::add);
      }
    }
    if (!force && !someStay && left.size() == gone.size()) {
      String cause =
          "all that the catalogue has of this folder is gone from it, as from a drive that is not"
              + " mounted, so nothing was pruned; if the files are gone for good, prune by force";
      report(new Problem(folder, cause, true));
      return;
    }
    for (FileRecord file : left) {
      writer.remove(file);
      if (!file.isPlainBox()) {
        counts.pruned();
      }
    }
  }

  /** Prunes some folders. It follows {@link #run}, which finds the files that were only moved. */
  public void prune(List<Path> roots, boolean force) throws IOException {
    for (Path root : roots) {
      prune(root, force);
      writer.commit();
    }
  }

  /** What the pass has done. */
  public IndexSummary summary() {
    return counts.summary();
  }

  /** What the names of all files in a folder start with, on a path's file system. */
  static String prefix(String folder, Path path) {
    String separator = path.getFileSystem().getSeparator();
    return folder.endsWith(separator) ? folder : folder + separator;
  }

  /** Reads the load files among some paths, and reports their bad rows. */
  public Productions productions(List<Path> roots) {
    return Productions.find(
        roots, listener::excludes, (file, cause) -> report(new Problem(file, cause, false)));
  }

  /** Reads what is new or changed, runs {@code afterFile} for each file met, and commits. */
  public void run(
      List<Path> roots,
      Productions productions,
      List<String> passwords,
      int threads,
      Runnable afterFile)
      throws IOException {
    SourceWalker walker = new SourceWalker(roots, productions, this::unreachable);
    Crew crew = new Crew();
    SourceIndexer indexer = new SourceIndexer(writer, before, passwords, crew, new Observer());
    Parallel.repeat(
        threads,
        () ->
            () -> {
              SourceFile file = checkpoint() ? walker.next() : null;
              if (file == null) {
                crew.addSpareCore();
                return false;
              }
              indexer.index(file);
              afterFile.run();
              return true;
            });
    writer.commit();
  }

  private void unreachable(String name, IOException cause) {
    String advice = cause instanceof NoSuchFileException ? "; check the path" : "";
    if (!listener.excludes(name)) {
      report(new Problem(name, Causes.describe(cause) + advice, true));
    }
  }

  private void report(Problem problem) {
    if (policy.isNews(problem)) {
      counts.problem(problem);
    }
  }

  /** Commits if that is due, and says whether to go on. */
  private boolean checkpoint() throws CatalogueException {
    commits.commitIfDue();
    return !stopped.getAsBoolean();
  }

  /** Joins the indexing of single files to this pass's policy and counts. */
  private final class Observer implements IndexObserver {
    @Override
    public boolean proceeds() throws CatalogueException {
      return checkpoint();
    }

    @Override
    public boolean admits(SourceFile file) {
      return policy.admits(file);
    }

    @Override
    public boolean accepts(SourceFile file, boolean sound) {
      return policy.accepts(file, sound);
    }

    @Override
    public void adding(String name) throws IOException {
      listener.adding(name);
    }

    @Override
    public void moving(String from, String to) throws IOException {
      listener.moving(from, to);
      counts.moved();
    }

    @Override
    public void warning(String file, String text) {
      listener.warning(file, text);
    }

    @Override
    public void added(Map<Origin, Integer> pages) {
      counts.read(pages);
    }

    @Override
    public void unchanged() {
      counts.unchanged();
    }

    @Override
    public void ignored(String name) {
      counts.ignored(name);
    }

    @Override
    public boolean excludes(String name) {
      return listener.excludes(name);
    }

    @Override
    public void dropped() {
      counts.pruned();
    }

    @Override
    public void problem(String file, String cause, boolean skipped) {
      report(new Problem(file, cause, skipped));
    }
  }
}

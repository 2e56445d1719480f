package dev.faxgrep.index.write;

import dev.faxgrep.index.files.MemberKeys;
import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.ingest.ReaderVersion;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.Unpacker;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.text.Listed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Brings a catalogue up to date with one file at a time, and with the members nested in it. Safe to
 * share between threads.
 *
 * <p>Each member enters the catalogue as a file of its own, and a container's own record follows
 * the last of them. So a run that is stopped inside a container keeps what it did, and the next one
 * opens the container again and skips those members.
 */
public final class SourceIndexer {
  /** What became of a file. */
  private enum Outcome {
    /** The catalogue has a record of it. */
    HELD,
    /** There is nothing to hold. */
    NOTHING,
    /** The observer ended the work. */
    STOPPED
  }

  private final CatalogueWriter writer;
  private final CatalogueReader before;
  private final List<String> passwords;
  private final Crew crew;
  private final IndexObserver observer;
  private final Moves moves;

  /**
   * An indexer for one run.
   *
   * @param before the catalogue as it was when the run began
   * @param passwords are tried on encrypted PDFs
   */
  public SourceIndexer(
      CatalogueWriter writer,
      CatalogueReader before,
      List<String> passwords,
      Crew crew,
      IndexObserver observer) {
    this.writer = writer;
    this.before = before;
    this.passwords = passwords;
    this.crew = crew;
    this.observer = observer;
    this.moves = new Moves(before);
  }

  /** Reads a file if it is new or changed. Only the catalogue's own failures are thrown. */
  public void index(SourceFile source) throws IOException {
    if (observer.excludes(source.name())) {
      return;
    }
    Input input = input(source);
    FileRecord earlier = before.file(source.key());
    boolean same = earlier != null && source.matches(earlier) && hasSameNotes(input, earlier);
    if (!source.members().isEmpty()) {
      if (observer.admits(source) && observer.accepts(source, true)) {
        readOnly(source.members(), input, Unpacker::new);
      }
    } else if (earlier != null && same && isCurrent(earlier)) {
      reportUnchanged(earlier);
    } else if (observer.admits(source)) {
      read(input, earlier, same, Unpacker::new, sound -> observer.accepts(source, sound));
    }
  }

  private Input input(SourceFile source) {
    Listed<SourceFile> listed = source.listed();
    return new Input(
        source.key(),
        source.name(),
        source.size(),
        source.modified(),
        () -> observer.open(source),
        source.text() == null ? null : text(source.text()),
        listed == null ? null : listed.map(this::text));
  }

  private Input.Text text(SourceFile file) {
    return new Input.Text(
        file.name(), 2 * (file.modified() * 31 + file.size()), () -> observer.open(file));
  }

  private Outcome indexMember(Input input, Unpacker box) throws IOException {
    FileRecord earlier = before.file(input.key());
    boolean same =
        earlier != null
            && earlier.name().equals(input.name())
            && earlier.size() == input.size()
            && earlier.modified() == input.modified()
            && hasSameNotes(input, earlier);
    if (earlier != null && same && isCurrent(earlier)) {
      reportUnchanged(earlier);
      return Outcome.HELD;
    }
    return read(input, earlier, same, box::into, sound -> true);
  }

  private boolean hasSameNotes(Input input, FileRecord earlier) throws IOException {
    return earlier.reading().text() == input.textDigest()
        && (earlier.pages() == 0
            || input.listed() == null
            || (earlier.reading().documents() == input.documentsDigest()
                && FileIndexer.hasRows(before, earlier, input)));
  }

  /** Whether today's readers read a file and all its members, and lost nothing of them. */
  private boolean isCurrent(FileRecord file) throws IOException {
    Predicate<FileRecord> current =
        record ->
            record.modified() != FileRecord.READ_AGAIN
                && record.reading().version() >= ReaderVersion.CURRENT;
    return current.test(file) && MemberKeys.members(before, file.name()).allMatch(current);
  }

  private void reportUnchanged(FileRecord file) throws IOException {
    boolean empty = !reportOneUnchanged(file);
    for (Iterator<FileRecord> all = MemberKeys.members(before, file.name()).iterator();
        all.hasNext(); ) {
      empty &= !reportOneUnchanged(all.next());
    }
    if (empty) {
      observer.ignored(file.name());
    }
  }

  private boolean reportOneUnchanged(FileRecord file) {
    if (file.pages() > 0) {
      observer.unchanged();
    }
    reportProblem(file);
    return !file.isPlainBox();
  }

  private void reportProblem(FileRecord file) {
    if (file.problem() != null && !observer.excludes(file.name())) {
      observer.problem(file.name(), file.problem(), file.skipped());
    }
  }

  /**
   * Reads a file's pages and members.
   *
   * @param same whether the file, its text and its labels are those that {@code earlier} came from
   * @param accepted is told whether the file is sound, and says whether to keep it
   */
  private Outcome read(
      Input input,
      @Nullable FileRecord earlier,
      boolean same,
      Function<ScanFile, Unpacker> unpackers,
      Predicate<Boolean> accepted)
      throws IOException {
    try (FileIndexer file = new FileIndexer(writer, crew, observer, input);
        ScanFile open = file.open(passwords)) {
      if (open == null) {
        return accepted.test(file.notAScan())
            ? store(file, input, earlier, earlier, List.of(), Set.of())
            : Outcome.STOPPED;
      }
      String content = file.digest(open);
      if (earlier != null && same && isUnaffected(open, earlier)) {
        writer.amend(earlier.with(earlier.modified(), file.reading(earlier)));
        observer.unchanged();
        return Outcome.HELD;
      }
      boolean sameBytes = earlier != null && hasBytes(earlier, input, content);
      FileRecord moved = sameBytes ? null : moves.claim(input, content);
      FileRecord origin = moved == null ? earlier : moved;
      if (!(moved != null && canCopy(moved, input) && file.copy(before, moved))
          && !file.read(open)) {
        return Outcome.STOPPED;
      }
      file.label(before, origin, sameBytes || moved != null);
      ContainerContents box = new ContainerContents(input, unpackers.apply(open), file::fail);
      Set<String> held = ConcurrentHashMap.newKeySet();
      if (!accepted.test(file.problem() == null) || !indexMembers(box, held, file)) {
        return Outcome.STOPPED;
      }
      if (!box.members().isEmpty() && box.unpacker().isSpent()) {
        file.fail(
            "it passes the limits on containers, and members may be left out; unpack it first");
      }
      if (origin != null && !origin.name().equals(input.name())) {
        dropMembers(origin.name(), Set.of(), moved == null);
      }
      return store(file, input, earlier, origin, box.members(), held);
    }
  }

  /** Whether a record was made from the bytes that a file has now. */
  private static boolean hasBytes(FileRecord record, Input input, String content) {
    return record.reading().content().isEmpty()
        ? record.size() == input.size() && record.modified() == input.modified()
        : record.reading().content().equals(content);
  }

  /** Whether reading a moved file would give the pages and the text that the catalogue has. */
  private static boolean canCopy(FileRecord moved, Input input) {
    return moved.pages() > 0
        && moved.problem() == null
        && moved.reading().version() >= ReaderVersion.CURRENT
        && moved.reading().text() == input.textDigest();
  }

  /** Ends the work on a file of whose members some are held: drops the others, and stores it. */
  private Outcome store(
      FileIndexer file,
      Input input,
      @Nullable FileRecord earlier,
      @Nullable FileRecord origin,
      List<Member> members,
      Set<String> held)
      throws IOException {
    // What a damaged container no longer shows is kept, as the pages of a file that cannot be read
    // are.
    if (file.problem() == null && (earlier != null || !members.isEmpty())) {
      dropMembers(input.name(), held, true);
    }
    if (file.notAScan() || (file.isPlainBox() && members.isEmpty())) {
      observer.ignored(input.name());
    }
    // A mailbox's many messages without a scan need no record; a container on disk is spared
    // reopening.
    if (file.notAScan()
        || (file.isPlainBox() && held.isEmpty() && MemberKeys.isMember(input.key()))) {
      if (earlier != null) {
        writer.remove(earlier);
      }
      return Outcome.NOTHING;
    }
    reportProblem(file.store(earlier, origin));
    return Outcome.HELD;
  }

  /** Whether an earlier version's reading of a file is what today's would be. */
  private static boolean isUnaffected(ScanFile file, FileRecord earlier) throws IOException {
    try {
      return earlier.problem() == null
          && ReaderVersion.isUnaffected(file, earlier.pages(), earlier.reading().version());
    } catch (UnreadableException readingWillSayWhy) {
      return false;
    }
  }

  /** Indexes every member, names those that are held, and says whether it got to the end. */
  private boolean indexMembers(ContainerContents box, Set<String> held, FileIndexer file)
      throws IOException {
    Crew.Task task =
        index -> {
          Member member = box.members().get(index);
          if (box.unpacker().isSpent()) {
            return true;
          } else if (observer.excludes(box.nameOf(member))) {
            held.add(member.name());
            file.openAgainNextTime();
            return true;
          }
          Outcome outcome =
              observer.proceeds()
                  ? box.visit(member, input -> indexMember(input, box.unpacker()))
                  : Outcome.STOPPED;
          if (outcome == Outcome.HELD) {
            held.add(member.name());
          }
          return outcome != Outcome.STOPPED;
        };
    return crew.forEach(box.members().size(), 1, task, () -> task);
  }

  /**
   * Drops what the catalogue has of a container's members, but for some and what lies in them.
   *
   * @param lost whether they are gone, rather than moved with their container
   */
  private void dropMembers(String box, Set<String> kept, boolean lost) throws IOException {
    for (Iterator<FileRecord> all = MemberKeys.members(before, box).iterator(); all.hasNext(); ) {
      FileRecord member = all.next();
      String inner = member.name().substring(box.length() + MemberNames.SEPARATOR.length());
      if (!kept.contains(inner.split(MemberNames.SEPARATOR, 2)[0])) {
        writer.remove(member);
        if (lost && !member.isPlainBox()) {
          observer.dropped();
        }
      }
    }
  }

  /**
   * Indexes the members and folders that a user named in a container, and records nothing of the
   * container.
   */
  private Outcome readOnly(List<String> wanted, Input input, Function<ScanFile, Unpacker> unpackers)
      throws IOException {
    try (ScanFile open = ScanFile.openAsIs(input.bytes().get(), input.name(), passwords)) {
      ContainerContents box =
          new ContainerContents(
              input, unpackers.apply(open), cause -> observer.problem(input.name(), cause, false));
      List<String> missing = new ArrayList<>(wanted);
      for (Member member : box.members()) {
        String inside = member.name() + MemberNames.SEPARATOR;
        Predicate<String> whole = name -> (member.name() + "/").startsWith(name + "/");
        List<String> deeper =
            wanted.stream()
                .filter(name -> name.startsWith(inside))
                .map(name -> name.substring(inside.length()))
                .toList();
        missing.removeIf(whole.or(name -> name.startsWith(inside)));
        if (!observer.proceeds()) {
          return Outcome.STOPPED;
        } else if (wanted.stream().anyMatch(whole)) {
          box.visit(member, found -> indexMember(found, box.unpacker()));
        } else if (!deeper.isEmpty()) {
          box.visit(member, found -> readOnly(deeper, found, box.unpacker()::into));
        }
      }
      for (String name : missing) {
        observer.problem(
            input.name() + MemberNames.SEPARATOR + name, "no such member; check the name", true);
      }
    } catch (UnreadableException e) {
      observer.problem(input.name(), Causes.describe(e), true);
    }
    return Outcome.NOTHING;
  }
}

package dev.faxgrep.index.read;

import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.format.FileRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Iterator;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Verifies the checksum of each of a catalogue's own files, then decodes every page. */
public final class CatalogueChecker {
  private final BiConsumer<String, String> damage;
  private int pages;

  private CatalogueChecker(BiConsumer<String, String> damage) {
    this.damage = damage;
  }

  /**
   * Checks a catalogue or a folder of shards.
   *
   * @param damage is given a file, the catalogue's own or a source, and what is wrong with it
   * @return the number of sound pages
   * @throws IOException if there is no catalogue that this version reads
   */
  public static int check(Path folder, BiConsumer<String, String> damage) throws IOException {
    CatalogueChecker checker = new CatalogueChecker(damage);
    for (Path shard : CatalogueFormat.shards(folder)) {
      try (Directory directory = FSDirectory.open(shard)) {
        checker.checkShard(shard, directory);
      }
    }
    return checker.pages;
  }

  private void checkShard(Path shard, Directory directory) throws IOException {
    try {
      if (CatalogueFormat.verify(shard, directory)) {
        SegmentInfos commit = SegmentInfos.readLatestCommit(directory);
        for (String file : new TreeSet<>(commit.files(true))) {
          checkFile(shard.resolve(file), directory, commit);
        }
        try (CatalogueReader reader = CatalogueReader.open(shard)) {
          checkPages(reader);
        }
      }
    } catch (CatalogueException e) {
      if (e.getCause() == null) {
        throw e;
      }
      unreadable(shard, directory, e);
    } catch (IOException | UncheckedIOException e) {
      unreadable(shard, directory, e);
    }
  }

  /** The commit cannot say which files are its own, so the small ones that it needs are tried. */
  private void unreadable(Path shard, Directory directory, Exception cause) throws IOException {
    for (String file : directory.listAll()) {
      if (file.startsWith("segments_") || file.endsWith(".si")) {
        try {
          checksum(directory, file);
        } catch (IOException | RuntimeException e) {
          damage.accept(shard.resolve(file).toString(), Causes.describe(e));
        }
      }
    }
    damage.accept(shard.toString(), "its pages cannot be read: " + Causes.describe(cause));
  }

  private void checkFile(Path file, Directory directory, SegmentInfos commit) throws IOException {
    try {
      checksum(directory, file.getFileName().toString());
    } catch (IOException | RuntimeException e) {
      boolean mergedAway =
          e instanceof NoSuchFileException
              && SegmentInfos.getLastCommitGeneration(directory) > commit.getGeneration();
      if (!mergedAway) {
        damage.accept(file.toString(), Causes.describe(e));
      }
    }
  }

  private static void checksum(Directory directory, String file) throws IOException {
    try (IndexInput input = directory.openInput(file, IOContext.DEFAULT)) {
      CodecUtil.checksumEntireFile(input);
    }
  }

  private void checkPages(CatalogueReader reader) throws IOException {
    PageCursor cursor = reader.cursor();
    BitSet old = reader.pagesToUpgrade();
    for (Iterator<FileRecord> files = reader.files("").iterator(); files.hasNext(); ) {
      FileRecord file = files.next();
      BitSet ids = reader.pages(file.name());
      if (ids.cardinality() != file.pages()) {
        damage.accept(
            file.name(),
            "the catalogue holds " + ids.cardinality() + " of its " + file.pages() + " pages");
      }
      ids.stream().forEach(id -> checkPage(cursor, id, file, !old.get(id)));
    }
  }

  private void checkPage(PageCursor cursor, int id, FileRecord file, boolean hasCells) {
    String page = "a page";
    try {
      page = "page " + cursor.record(id).number();
      cursor.scan(id);
      cursor.words(id);
      PageMarks marks = cursor.marks(id);
      for (int mark = 0; hasCells && marks != null && mark < marks.marks().size(); mark++) {
        cursor.cells(id, mark);
      }
      if (cursor.record(id).turns() != 0) {
        cursor.uprightWords(id);
      }
      pages++;
    } catch (CatalogueException e) {
      damage.accept(file.name(), page + " is damaged in the catalogue: " + Causes.describe(e));
    }
  }
}

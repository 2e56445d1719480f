package dev.faxgrep.index.read;

import dev.faxgrep.index.format.CatalogueFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.FSDirectory;

/**
 * Tells one state of a catalogue from another, at the cost of a listing and a short read a shard.
 *
 * <p>A commit's number would not do: a new catalogue in the place of an old one counts from 1
 * again. But Lucene starts each commit's file with a header that holds a random id.
 */
final class CommitIds {
  /** The header up to the end of the id: a magic number, "segments", a version, and 16 bytes. */
  private static final int HEADER_BYTES = 4 + 9 + 4 + 16;

  private CommitIds() {}

  /** The id of each shard's last commit, which is empty if it has none. */
  static Map<Path, String> of(Path folder) throws IOException {
    Map<Path, String> ids = new LinkedHashMap<>();
    for (Path shard : CatalogueFormat.shards(folder)) {
      ids.put(shard, ofShard(shard));
    }
    return ids;
  }

  private static String ofShard(Path shard) throws IOException {
    String name = SegmentInfos.getLastCommitSegmentsFileName(FSDirectory.listAll(shard));
    if (name == null) {
      return "";
    }
    try (InputStream in = Files.newInputStream(shard.resolve(name))) {
      return name + HexFormat.of().formatHex(in.readNBytes(HEADER_BYTES));
    } catch (NoSuchFileException justSuperseded) {
      return name; // Equal to no later id, so a reader that holds it is opened again.
    }
  }
}

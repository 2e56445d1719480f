package dev.faxgrep.index.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.index.terms.AnchorTerms;
import dev.faxgrep.index.terms.PageTerms;
import dev.faxgrep.index.terms.WordTerms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;

/**
 * What makes a folder a catalogue.
 *
 * <p>A catalogue is a Lucene index beside a marker file. The marker is written first, so a folder
 * is known as ours even if its first writer was killed. The commit data holds the format version
 * and the {@link PageTerms#identity} of each field of terms. There is a document for each page and
 * each file, and from format 3 on one for each {@linkplain MarkValues mark}:
 *
 * <table>
 *   <caption>Fields</caption>
 *   <tr><th>field<th>in<th>type<th>holds
 *   <tr><td>{@code kind}<td>all<td>term<td>{@code page}, {@code file} or {@code mark}
 *   <tr><td>{@code key}<td>all<td>term<td>{@link FileRecord#key}
 *   <tr><td>{@code name}<td>all<td>term<td>{@link FileRecord#name}
 *   <tr><td>{@code file}<td>file<td>binary doc value<td>a {@link FileRecord}
 *   <tr><td>{@code fileKey}<td>file<td>term<td>the key again, to reach the file without its pages
 *   <tr><td>{@code page}<td>page<td>binary doc value<td>a {@link PageRecord}
 *   <tr><td>{@code rows}<td>page<td>binary doc value<td>the pixels, in {@link RowFormat}
 *   <tr><td>others<td>page<td>terms<td>what selects the page: see {@link #fields}
 * </table>
 */
public final class CatalogueFormat {
  /** The format of a new catalogue, and the newest that this version reads. */
  public static final int VERSION = 3;

  public static final String KIND = "kind";
  public static final String KEY = "key";
  public static final String NAME = "name";
  public static final String FILE = "file";
  public static final String FILE_KEY = "fileKey";
  public static final String PAGE = "page";
  public static final String MARK = "mark";
  public static final String ROWS = "rows";

  public static final String MARKER = "faxgrep-catalogue.txt";
  static final String VERSION_KEY = "faxgrep.format";

  private CatalogueFormat() {}

  /** Whether the folder is a catalogue, sound or not. */
  public static boolean isCatalogue(Path folder) {
    return Files.exists(folder.resolve(MARKER));
  }

  /** Makes a new or empty folder a catalogue. Refuses any other without touching it. */
  public static void claim(Path folder) throws IOException {
    if (isCatalogue(folder)) {
      return;
    }
    if (Files.exists(folder) && !(Files.isDirectory(folder) && visibleEntries(folder).isEmpty())) {
      throw new CatalogueException(
          folder,
          "is not a catalogue, and not an empty folder; name a new folder first and the scans"
              + " after it: faxgrep index CATALOGUE PATH...",
          null);
    }
    Files.createDirectories(folder);
    String text = "This folder is a faxgrep catalogue. Change it only with faxgrep.\n";
    Files.write(folder.resolve(MARKER), text.getBytes(UTF_8));
  }

  /** The catalogues that make up {@code folder}: itself, or else the shards inside it. */
  public static List<Path> shards(Path folder) throws IOException {
    if (isCatalogue(folder)) {
      return List.of(folder);
    }
    if (Files.isRegularFile(folder)) {
      throw new CatalogueException(
          folder, "is a file, and a catalogue is a folder; name the catalogue first", null);
    }
    List<Path> inside =
        Files.isDirectory(folder)
            ? visibleEntries(folder).stream()
                .filter(p -> Files.isDirectory(p) && !p.getFileName().toString().startsWith("_"))
                .filter(p -> !p.getFileName().toString().startsWith("."))
                .toList()
            : List.of();
    if (inside.isEmpty() || !inside.stream().allMatch(CatalogueFormat::isCatalogue)) {
      throw new CatalogueException(
          folder,
          "there is no catalogue here; make one with: faxgrep index CATALOGUE PATH...",
          null);
    }
    return inside;
  }

  /** What a folder holds, apart from what a new file system is born with. */
  private static List<Path> visibleEntries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(p -> !p.endsWith("lost+found")).sorted().toList();
    }
  }

  /** What a format works out of each page. A field's name stands for one layout in all formats. */
  public static List<PageTerms> fields(int format) {
    return switch (format) {
      case 1 -> List.of(AnchorTerms.FORMAT_1, new WordTerms());
      case 2 -> List.of(AnchorTerms.FORMAT_2, new WordValues());
      default -> List.of(AnchorTerms.FORMAT_2, new WordValues(), new MarkValues());
    };
  }

  /** What a commit in the newest format says of itself. */
  public static Map<String, String> commitData() {
    Map<String, String> data = new HashMap<>();
    data.put(VERSION_KEY, Integer.toString(VERSION));
    for (PageTerms terms : fields(VERSION)) {
      data.put("faxgrep." + terms.field(), terms.identity());
    }
    return data;
  }

  /** The format in which a {@linkplain #verify verified} commit with this data takes pages. */
  public static int of(Iterable<Map.Entry<String, String>> commitData) {
    for (Map.Entry<String, String> entry : commitData) {
      if (entry.getKey().equals(VERSION_KEY)) {
        return Integer.parseInt(entry.getValue());
      }
    }
    throw new IllegalArgumentException("the commit names no format");
  }

  /**
   * Checks that this version can read the last commit.
   *
   * @return false if nothing was ever committed
   */
  public static boolean verify(Path folder, Directory directory) throws IOException {
    String[] files = directory.listAll();
    if (SegmentInfos.getLastCommitGeneration(files) < 0) {
      // The first commit precedes all data, so data without a commit means that it was lost.
      if (Stream.of(files).anyMatch(f -> f.startsWith("_"))
          && !DirectoryReader.indexExists(directory)) {
        throw CatalogueException.damaged(folder, new IOException("its segments file is missing"));
      }
      return false;
    }
    Map<String, String> data;
    try {
      data = SegmentInfos.readLatestCommit(directory).getUserData();
    } catch (IndexFormatTooNewException | IllegalArgumentException unknownCodec) {
      throw tooNew(folder, "a later Lucene format");
    } catch (IOException e) {
      throw CatalogueException.damaged(folder, e);
    }
    String version = data.get(VERSION_KEY);
    if (!List.of("1", "2", "3").contains(String.valueOf(version))) {
      throw tooNew(folder, "format " + version);
    }
    for (PageTerms terms : fields(of(data.entrySet()))) {
      String identity = data.get("faxgrep." + terms.field());
      if (identity != null && !identity.equals(terms.identity())) {
        throw new CatalogueException(
            folder,
            "its terms are from another build of faxgrep; use that build, or index the scans into a new catalogue",
            null);
      }
    }
    return true;
  }

  private static CatalogueException tooNew(Path folder, String format) {
    return new CatalogueException(
        folder,
        "was written by a newer version of faxgrep (%s; this one reads up to format %s); upgrade"
                .formatted(format, VERSION)
            + " faxgrep to use it",
        null);
  }
}

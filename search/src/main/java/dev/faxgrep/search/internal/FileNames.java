package dev.faxgrep.search.internal;

import dev.faxgrep.index.files.MemberKeys;
import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.ingest.container.MemberNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds what a catalogue calls a file that a user names by some path. */
public final class FileNames {
  /** The names of Lucene's files and of faxgrep's in a catalogue's folder. */
  private static final Pattern OWN_FILE =
      Pattern.compile(
          "_[0-9a-z]+[._].*|(pending_)?segments_.*|write\\.lock|faxgrep-.*\\.(txt|bin|lock|arrivals|missed)");

  private FileNames() {}

  /** The name of the file or member at a path, if the catalogue has pages of it. */
  public static Optional<String> find(CatalogueReader reader, Path path) throws IOException {
    String text = MemberNames.spell(path.toString(), path.getFileSystem());
    for (int end = text.length(); end > 0; end = text.lastIndexOf(MemberNames.SEPARATOR, end - 1)) {
      for (String outer :
          spellings(reader, MemberNames.path(path.getFileSystem(), text.substring(0, end)))) {
        String name = outer + text.substring(end);
        if (!reader.pages(name).isEmpty()) {
          return Optional.of(name);
        }
      }
    }
    return Optional.empty();
  }

  /** Whether a path is that of a file which the catalogue knows of, or which is a part of it. */
  public static boolean belongs(CatalogueReader reader, Path path) throws IOException {
    Path real = SourceFile.resolve(path);
    Path folder = real.resolveSibling("");
    return reader.file(real.toUri().toString()) != null
        || find(reader, path).isPresent()
        || MemberKeys.members(reader, SourceFile.nameOf(real)).findAny().isPresent()
        || (CatalogueFormat.isCatalogue(folder)
            && OWN_FILE.matcher(folder.relativize(real).toString()).matches());
  }

  /** A file is named by the path that the indexer met it on, which may have been a link. */
  private static List<String> spellings(CatalogueReader reader, Path path) throws IOException {
    Path real = SourceFile.resolve(path);
    FileRecord known = reader.file(real.toUri().toString());
    return List.of(
        SourceFile.nameOf(path.toAbsolutePath().normalize()),
        SourceFile.nameOf(SourceFile.resolveFolder(path)),
        known == null ? SourceFile.nameOf(real) : known.name());
  }
}

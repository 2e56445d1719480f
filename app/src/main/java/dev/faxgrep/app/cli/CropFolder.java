package dev.faxgrep.app.cli;

import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.render.ImageNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * The folder of {@code --crops}: pictures named by query, rank, file and page, so that they sort.
 */
final class CropFolder {
  /** Leaves room for the query's name and the file's in one. */
  private static final int MAX_QUERY_LETTERS = 16;

  private final Path folder;
  private final Catalogue catalogue;
  private final int threads;
  private final ImageNames names = new ImageNames();

  CropFolder(Path folder, Catalogue catalogue, int threads) throws IOException {
    this.folder = folder;
    this.catalogue = catalogue;
    this.threads = threads;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  void write(Path query, List<Hit> hits) throws IOException {
    String stem = ImageNames.stem(query.toString()).replaceFirst("\\.[^.]*$", "");
    String prefix = names.next(stem.replaceFirst("^(.{" + MAX_QUERY_LETTERS + "}).+", "$1"));
    String form = "%s-%0" + Math.max(3, Integer.toString(hits.size()).length()) + "d-%s-%d.png";
    Parallel.forEach(
        threads,
        hits.size(),
        () ->
            rank -> {
              Hit hit = hits.get(rank);
              String file = ImageNames.stem(hit.file());
              write(hit, String.format(Locale.ROOT, form, prefix, rank + 1, file, hit.page()));
            });
  }

  private void write(Hit hit, String name) throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    catalogue.writeCrop(hit, png);
    try {
      Files.write(folder.resolve(name), png.toByteArray());
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private IOException unwritable(IOException cause) {
    return new IOException(
        folder
            + ": the crops cannot be written here; give --crops a folder that you may write to, with room",
        cause);
  }
}

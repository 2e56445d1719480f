package dev.faxgrep.search;

import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.render.ImageNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A folder of pictures of hits, named by query, rank, file and page, so that they sort. For one
 * thread at a time.
 */
public final class CropFolder {
  /** Leaves room for the query's name and the file's in one. */
  private static final int MAX_QUERY_LETTERS = 16;

  private final Path folder;
  private final Catalogue catalogue;
  private final int threads;
  private final Outputs outputs;
  private final ImageNames names = new ImageNames();

  /** Makes the folder, if it is not there. */
  public CropFolder(Path folder, Catalogue catalogue, int threads) throws IOException {
    this(folder, catalogue, threads, new Outputs());
  }

  /** The same, for pictures that spare what some outputs do, besides the catalogue. */
  public CropFolder(Path folder, Catalogue catalogue, int threads, Outputs outputs)
      throws IOException {
    this.outputs = outputs.sparing(catalogue);
    this.folder = folder;
    this.catalogue = catalogue;
    this.threads = Parallel.checkThreads(threads);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /**
   * Writes a PNG of each hit of a query, of whose name a file's folder and extension are left out.
   */
  public void write(String query, List<Hit> hits) throws IOException {
    writePlaces(query, hits.stream().map(Hit::place).toList());
  }

  /** Writes a PNG of each place, as if they were a query's hits. */
  public void writePlaces(String query, List<Place> hits) throws IOException {
    String stem = ImageNames.stem(query).replaceFirst("\\.[^.]*$", "");
    String prefix = names.next(stem.replaceFirst("^(.{" + MAX_QUERY_LETTERS + "}).+", "$1"));
    String form = "%s-%0" + Math.max(3, Integer.toString(hits.size()).length()) + "d-%s-%d.png";
    Parallel.forEach(
        threads,
        hits.size(),
        () ->
            rank -> {
              Place hit = hits.get(rank);
              String file = ImageNames.stem(hit.file());
              write(hit, String.format(Locale.ROOT, form, prefix, rank + 1, file, hit.page()));
            });
  }

  private void write(Place hit, String name) throws IOException {
    outputs.write(folder.resolve(name), Outputs.Format.PNG, out -> catalogue.writeCrop(hit, out));
  }

  private IOException unwritable(IOException cause) {
    return new IOException(
        folder
            + ": the crops cannot be written here; choose a folder that you may write to, with room",
        cause);
  }
}

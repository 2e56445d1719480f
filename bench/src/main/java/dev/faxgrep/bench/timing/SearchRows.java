package dev.faxgrep.bench.timing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The rows of {@link Growth} that time searches, with a column for each catalogue.
 *
 * @param catalogues in rising size
 * @param work a folder for what is made
 */
record SearchRows(Launcher faxgrep, Table table, List<Path> catalogues, Path work) {
  /** Few, as each may read every page of the largest catalogue. */
  private static final int NEAR_QUERIES = 5;

  /** Where the queries are few and quick, they run this often, and the last time counts. */
  private static final int WARM_PASSES = 3;

  void sizes() throws IOException {
    double[] pages = new double[catalogues.size()];
    double[] megabytes = new double[pages.length];
    for (int i = 0; i < pages.length; i++) {
      JsonNode info = faxgrep.info(catalogues.get(i));
      pages[i] = info.get("pages").asDouble();
      megabytes[i] = info.get("bytes").asDouble() / 1e6;
    }
    table.ratios("pages", pages);
    table.ratios("catalogue, MB", megabytes);
  }

  void similar(List<Path> set, double peerSeconds) throws IOException {
    List<Searches> found = everywhere(catalogues, Folders.scans(set), 1, "--top=100");
    print(Queries.name(set) + ", median ms", found, Searches::medianMillis);
    table.figure("  times as fast as OpenCV", 1000 * peerSeconds / found.get(0).medianMillis());
    Optional<Truth> truth = Truth.of(set);
    if (truth.isPresent()) {
      print("  mean average precision", found, truth.get()::meanAveragePrecision);
    }
  }

  void exact(List<Path> queries) throws IOException {
    List<Searches> found = everywhere(catalogues, queries, 1, "--mode=exact", "--top=0");
    print("exact, median ms", found, Searches::medianMillis);
  }

  void turned(Path catalogue, List<Path> queries) throws IOException {
    table.ratios(
        "upright, and with --rotate any, median ms",
        faxgrep.search(catalogue, queries, "--top=100").medianMillis(),
        faxgrep.search(catalogue, queries, "--top=100", "--rotate=any").medianMillis());
  }

  void common(Path query) throws IOException {
    List<Searches> found = everywhere(catalogues, List.of(query), WARM_PASSES, "--top=100");
    print("the top 100 of a mark that is everywhere, ms", found, Searches::medianMillis);
  }

  /** A capital O of 3.5 mm, thicker at its sides as in print. */
  Path letterO() throws IOException {
    String[] rows = new String[48];
    for (int y = 0; y < rows.length; y++) {
      StringBuilder row = new StringBuilder();
      for (int x = 0; x < rows.length; x++) {
        boolean inOutline = Math.hypot((x - 23.5) / 19, (y - 23.5) / 21) < 1;
        row.append(inOutline && Math.hypot((x - 23.5) / 13, (y - 23.5) / 17) > 1 ? '#' : '.');
      }
      rows[y] = row.toString();
    }
    Scan letter = new Scan(RunImage.parse(rows), Resolution.of(300));
    return Folders.write(work.resolve("letter-o.tif"), List.of(letter));
  }

  /**
   * Times the search for ten copies that are very near, and for ten that are past the index's
   * reach. The latter, and the scan that checks the hits, are left out after the second catalogue.
   *
   * @return whether the hits were those of a scan of every page
   */
  boolean nearCopies(List<Path> all) throws IOException {
    List<Path> queries = Folders.spread(all, NEAR_QUERIES);
    String[] flags = {"--mode=approx", "--top=" + NearCopies.COPIES};
    int scanned = Math.min(catalogues.size(), 2);

    List<Path> near = beside(new NearCopies(work.resolve("near"), queries, query -> 2));
    List<Searches> found = everywhere(near, queries, WARM_PASSES, flags);
    print("approx --top 10, ten copies 2 pixels off, median ms", found, Searches::medianMillis);
    print("  pages read", found, Searches::medianPagesRead);
    Searches scan =
        faxgrep.search(near.get(scanned - 1), queries, flags[0], flags[1], "--no-index");
    boolean same = scan.hits().equals(found.get(scanned - 1).hits());
    table.words("  the hits of a scan of every page", same ? "the same" : "OTHERS");

    NearCopies noisy = new NearCopies(work.resolve("noisy"), queries, q -> (int) q.ink() / 20);
    found = everywhere(beside(noisy).subList(0, scanned), queries, 1, flags);
    print("approx --top 10, ten copies 5% off, median ms", found, Searches::medianMillis);
    print("  pages read", found, Searches::medianPagesRead);
    return same;
  }

  private List<Path> beside(NearCopies copies) throws IOException {
    List<Path> folders = new ArrayList<>();
    for (Path catalogue : catalogues) {
      folders.add(copies.beside(catalogue));
    }
    return folders;
  }

  private List<Searches> everywhere(
      List<Path> folders, List<Path> queries, int passes, String... flags) throws IOException {
    List<Path> repeated =
        Collections.nCopies(passes, queries).stream().flatMap(List::stream).toList();
    List<Searches> found = new ArrayList<>();
    for (Path folder : folders) {
      found.add(faxgrep.search(folder, repeated, flags).last(queries.size()));
    }
    return found;
  }

  private void print(String name, List<Searches> found, ToDoubleFunction<Searches> figure) {
    table.ratios(name, found.stream().mapToDouble(figure).toArray());
  }
}

package dev.faxgrep.bench.timing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** What other tools take for the same work, which {@code bench/peers.py} measures. */
final class Peers {
  /** A peer is timed on so many pages, or fewer of them, and its time is scaled to all. */
  private static final int SAMPLE_PAGES = 48;

  private static final int SAMPLE_QUERIES = 3;

  @Option(
      names = "--peer",
      paramLabel = "NAME=SECONDS",
      order = 80,
      description = "A peer's time, known already: decode, similar, exact or approx.")
  Map<String, Double> seconds = new LinkedHashMap<>();

  @Option(
      names = "--python",
      paramLabel = "FILE",
      order = 81,
      description = "A Python with OpenCV, Pillow and edlib (default: python3).")
  String python = "python3";

  /** The seconds that a peer takes for the whole catalogue, or NaN if it cannot be run. */
  double seconds(String peer, Path catalogueFolder, List<Path> queries, Path work)
      throws IOException {
    Double known = seconds.get(peer);
    if (known != null) {
      return known;
    }
    Path pages = work.resolve("peers/pages");
    Path samples = work.resolve("peers").resolve(peer);
    int count;
    try (Catalogue catalogue = Catalogue.open(catalogueFolder)) {
      List<PageInfo> all = Folders.pages(catalogue);
      count = all.size();
      int number = 0;
      for (PageInfo page : Folders.spread(all, SAMPLE_PAGES)) {
        Folders.write(
            pages.resolve(number++ + ".tif"), List.of(catalogue.read(page.file(), page.page())));
      }
      for (Path query : Folders.spread(Folders.scans(queries), SAMPLE_QUERIES)) {
        Folders.write(samples.resolve(number++ + ".tif"), List.of(Scans.read(query)));
      }
    }
    double all = count * secondsAPage(peer, pages, samples);
    seconds.put(peer, all);
    return all;
  }

  private double secondsAPage(String peer, Path pages, Path queries) {
    Path script = Path.of(System.getProperty("faxgrep.root", "."), "bench", "peers.py");
    List<String> command = new ArrayList<>(List.of(python, script.toString(), peer));
    command.addAll(List.of(pages.toString(), queries.toString()));
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      return Double.parseDouble(new String(process.getInputStream().readAllBytes(), UTF_8).strip());
    } catch (IOException | NumberFormatException e) {
      System.err.println("bench: the peer for " + peer + " did not run; see --python and --peer");
      return Double.NaN;
    }
  }
}

package dev.faxgrep.bench.timing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.internal.Parallel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times the real command on an archive and on larger ones, all with one heap. */
@Command(
    name = "growth",
    sortOptions = false,
    description = {
      "Measures an archive and larger ones. Exits 1 if an approximate search lost a hit, or the"
          + " server gave a wrong answer."
    })
public final class Growth implements Callable<Integer> {
  /** The groups of rows. */
  enum Part {
    SEARCH,
    ROTATE,
    COMMON,
    APPROX,
    TIFF,
    SERVER
  }

  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "SCANS", description = "A folder of scans.")
  Path scans;

  @Parameters(index = "1", paramLabel = "WORK", description = "A new folder for what is made.")
  Path work;

  @Option(
      names = "--larger",
      arity = "1..*",
      paramLabel = "CATALOGUE",
      description = "Catalogues of SCANS and more, smallest first. They are only read.")
  List<Path> larger = new ArrayList<>();

  @Option(
      names = "--catalogue",
      paramLabel = "CATALOGUE",
      description = "A catalogue of SCANS alone. Indexing is then not measured.")
  @Nullable Path given;

  @Option(
      names = "--times",
      paramLabel = "N",
      description = "Without --larger: make one N times as large, from rescans (default: 10).")
  int times = 10;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Some of ${COMPLETION-CANDIDATES}.")
  Set<Part> parts = EnumSet.allOf(Part.class);

  @Mixin Queries queries;

  @Option(
      names = "--turned",
      arity = "2",
      paramLabel = "PATH",
      description = "A catalogue and a folder of queries, for --rotate any (default: as similar).")
  List<Path> turned = new ArrayList<>();

  @Option(
      names = "--common",
      paramLabel = "QUERY",
      description = "A mark that is everywhere (default: a drawn letter O).")
  @Nullable Path common;

  @Option(
      names = "--tiff-pages",
      paramLabel = "N",
      description = "The pages of the one long TIFF (default: 5000).")
  int tiffPages = 5000;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Of the server's load (default: 60).")
  int seconds = 60;

  @Mixin Peers peers;
  @Mixin Launcher faxgrep;

  @Override
  public Integer call() throws IOException {
    Table table = new Table(command.commandLine().getOut());
    Files.createDirectories(work);
    faxgrep.prepare();
    List<Path> catalogues = catalogues(table);
    Path small = catalogues.get(0);
    queries.cutMissing(small, work);
    SearchRows rows = new SearchRows(faxgrep, table, catalogues, work);
    rows.sizes();
    boolean right = true;
    if (parts.contains(Part.SEARCH)) {
      for (List<Path> set : queries.similarSets()) {
        rows.similar(set, peers.seconds("similar", small, set, work));
      }
      rows.exact(Folders.scans(queries.exact));
    }
    if (parts.contains(Part.ROTATE)) {
      rows.turned(
          turned.isEmpty() ? small : turned.get(0),
          Folders.scans(turned.isEmpty() ? queries.similarSets().get(0) : turned.subList(1, 2)));
    }
    if (parts.contains(Part.COMMON)) {
      rows.common(common == null ? rows.letterO() : common);
    }
    if (parts.contains(Part.APPROX)) {
      right = rows.nearCopies(Folders.scans(queries.approx));
    }
    if (parts.contains(Part.TIFF)) {
      oneLongTiff(table, small);
    }
    if (parts.contains(Part.SERVER)) {
      right &= Load.run(table.out(), faxgrep, small, queries, seconds);
    }
    return right ? 0 : 1;
  }

  /** The catalogues in rising size. Those that are not given are made, and that is timed. */
  private List<Path> catalogues(Table table) throws IOException {
    Path small = given == null ? work.resolve("small") : given;
    if (given == null) {
      double took = faxgrep.index(small, List.of(scans));
      table.figure("indexing, s", took);
      table.figure(
          "  times libtiff's decode", took / peers.seconds("decode", small, List.of(), work));
    }
    JsonNode info = faxgrep.info(small);
    table.figure(
        "the catalogue over the scans", info.get("bytes").asDouble() / Folders.bytes(scans));
    List<Path> catalogues = new ArrayList<>(List.of(small));
    catalogues.addAll(larger);
    if (larger.isEmpty() && times > 1) {
      catalogues.add(work.resolve("large"));
      List<Path> both = List.of(scans, rescans(small));
      table.figure(
          "indexing " + times + " times as much, s", faxgrep.index(catalogues.get(1), both));
    }
    return catalogues;
  }

  private Path rescans(Path small) throws IOException {
    Path folder = work.resolve("rescans");
    try (Catalogue catalogue = Catalogue.open(small)) {
      List<PageInfo> pages = Folders.pages(catalogue);
      Parallel.Task multiply =
          number -> {
            Scan page = catalogue.read(pages.get(number).file(), pages.get(number).page());
            SplittableRandom random = new SplittableRandom(number);
            for (int copy = 1; copy < times; copy++) {
              Scan rescan = new Scan(Rescan.of(page.image(), random), page.resolution());
              Folders.write(folder.resolve(copy + "-" + number + ".tif"), List.of(rescan));
            }
          };
      Parallel.forEach(Runtime.getRuntime().availableProcessors(), pages.size(), () -> multiply);
    }
    return folder;
  }

  /** Indexes the same pages as a file each, and as one file. */
  private void oneLongTiff(Table table, Path small) throws IOException {
    Path apart = work.resolve("apart");
    Path together = work.resolve("together.tif");
    try (Catalogue catalogue = Catalogue.open(small)) {
      List<Scan> pages = readAsNeeded(catalogue, Folders.pages(catalogue));
      Parallel.Task write =
          n -> {
            if (n == 0) {
              Folders.write(together, pages);
            } else {
              Folders.write(apart.resolve(n + ".tif"), List.of(pages.get(n - 1)));
            }
          };
      Parallel.forEach(Runtime.getRuntime().availableProcessors(), tiffPages + 1, () -> write);
    }
    table.ratios(
        "indexing " + tiffPages + " pages as files, and as one TIFF, s",
        faxgrep.index(work.resolve("of-files"), List.of(apart)),
        faxgrep.index(work.resolve("of-one-tiff"), List.of(together)));
  }

  private List<Scan> readAsNeeded(Catalogue catalogue, List<PageInfo> pages) {
    return new AbstractList<>() {
      @Override
      public Scan get(int index) {
        PageInfo page = pages.get(index % pages.size());
        try {
          return catalogue.read(page.file(), page.page());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public int size() {
        return tiffPages;
      }
    };
  }
}

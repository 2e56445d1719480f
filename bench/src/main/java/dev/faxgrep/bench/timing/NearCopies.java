package dev.faxgrep.bench.timing;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;

/** Ten pages that each hold a slightly changed copy of every query, as a catalogue of their own. */
final class NearCopies {
  static final int COPIES = 10;

  private final Path folder;

  /**
   * Makes the pages in a new folder.
   *
   * @param flips how many pixels to flip in each copy of a query
   */
  NearCopies(Path folder, List<Path> queries, ToIntFunction<RunImage> flips) throws IOException {
    this.folder = folder;
    List<RunImage> originals = new ArrayList<>();
    for (Path query : queries) {
      originals.add(Scans.read(query).image());
    }
    SplittableRandom random = new SplittableRandom(1);
    List<Scan> pages = new ArrayList<>();
    for (int i = 0; i < COPIES; i++) {
      List<RunImage> copies =
          originals.stream().map(query -> flip(query, flips.applyAsInt(query), random)).toList();
      pages.add(new Scan(stack(copies), Resolution.of(300)));
    }
    new Indexer(folder.resolve("copies"))
        .index(List.of(Folders.write(folder.resolve("copies.tif"), pages)));
  }

  /** A folder of shards that links to these pages and to a catalogue, which stays untouched. */
  Path beside(Path catalogue) throws IOException {
    Path shards = Files.createTempDirectory(folder, "shards");
    int number = 0;
    for (Path shard : CatalogueFormat.shards(catalogue)) {
      Files.createSymbolicLink(shards.resolve("shard-" + number++), shard.toAbsolutePath());
    }
    Files.createSymbolicLink(shards.resolve("copies"), folder.resolve("copies").toAbsolutePath());
    return shards;
  }

  /** The image with so many pixels, picked at random, in the other colour. */
  static RunImage flip(RunImage image, int count, SplittableRandom random) {
    int width = image.width();
    BitSet flipped = new BitSet();
    random.ints(count, 0, width * image.height()).forEach(flipped::set);
    RunImage.Builder copy = RunImage.builder(width);
    for (int y = 0; y < image.height(); y++) {
      BitSet row = flipped.get(y * width, (y + 1) * width);
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        row.flip(image.edge(i), image.edge(i + 1));
      }
      RunAlgebra.drain(row, width, copy);
    }
    return copy.build();
  }

  private static RunImage stack(List<RunImage> images) {
    RunImage.Builder page =
        RunImage.builder(images.stream().mapToInt(RunImage::width).max().orElseThrow());
    for (RunImage image : images) {
      for (int y = 0; y < image.height(); y++) {
        for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
          page.addRun(image.edge(i), image.edge(i + 1));
        }
        page.endRow();
      }
    }
    return page.build();
  }
}

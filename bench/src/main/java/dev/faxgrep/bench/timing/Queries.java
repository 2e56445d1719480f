package dev.faxgrep.bench.timing;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.PageInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import picocli.CommandLine.Option;

/** The queries of each mode: those that the user names, or else crops of the archive's pages. */
final class Queries {
  /** A mode gets this many crops, enough for a steady median. */
  private static final int CROPS = 16;

  /** A crop is the inkiest of so many random boxes on its page. */
  private static final int TRIES = 40;

  /** About a logo, and about a word. */
  private static final int MARK_MM = 20;

  private static final int WORD_WIDTH_MM = 20;
  private static final int WORD_HEIGHT_MM = 6;
  private static final double MM_AN_INCH = 25.4;

  /** The share of its ink that is flipped in a crop for approximate search: half the budget. */
  private static final double NOISE = 0.075;

  @Option(
      names = "--similar",
      arity = "1..*",
      paramLabel = "PATH",
      description = "Marks for similar search. Each folder gets its own row.")
  List<Path> similar = new ArrayList<>();

  @Option(names = "--exact", arity = "1..*", paramLabel = "PATH", description = "Exact queries.")
  List<Path> exact = new ArrayList<>();

  @Option(
      names = "--approx",
      arity = "1..*",
      paramLabel = "PATH",
      description = "Approximate queries. A mode with no queries gets crops of the scans.")
  List<Path> approx = new ArrayList<>();

  /** The sets of similar queries: each folder, and the loose files together. */
  List<List<Path>> similarSets() {
    List<List<Path>> sets = new ArrayList<>();
    similar.stream().filter(Files::isDirectory).forEach(folder -> sets.add(List.of(folder)));
    sets.add(similar.stream().filter(path -> !Files.isDirectory(path)).toList());
    return sets.stream().filter(set -> !set.isEmpty()).toList();
  }

  /** What a row calls one of the {@link #similarSets}. */
  static String name(List<Path> set) {
    Path first = set.get(0).toAbsolutePath().normalize();
    return "similar, " + (Files.isDirectory(first) ? first.getFileName() : "the files named");
  }

  /** Cuts queries into {@code work} for each mode that has none, the same on every run. */
  void cutMissing(Path catalogueFolder, Path work) throws IOException {
    Path marks = work.resolve("crops");
    Path words = work.resolve("exact-crops");
    Path noisy = work.resolve("approx-crops");
    SplittableRandom random = new SplittableRandom(1);
    try (Catalogue catalogue = Catalogue.open(catalogueFolder)) {
      List<PageInfo> pages = Folders.spread(Folders.pages(catalogue), CROPS);
      for (int i = 0; i < CROPS; i++) {
        PageInfo info = pages.get(i % pages.size());
        Scan page = catalogue.read(info.file(), info.page());
        Scan word = inkiest(page, WORD_WIDTH_MM, WORD_HEIGHT_MM, random);
        if (word.image().ink() > 0) {
          int flips = (int) (NOISE * word.image().ink());
          Scan edited = new Scan(NearCopies.flip(word.image(), flips, random), word.resolution());
          Folders.write(words.resolve(i + ".tif"), List.of(word));
          Folders.write(noisy.resolve(i + ".tif"), List.of(edited));
          Folders.write(
              marks.resolve(i + ".tif"), List.of(inkiest(page, MARK_MM, MARK_MM, random)));
        }
      }
    }
    similar = similar.isEmpty() ? List.of(marks) : similar;
    exact = exact.isEmpty() ? List.of(words) : exact;
    approx = approx.isEmpty() ? List.of(noisy) : approx;
  }

  /** Boxes that are over half black are passed over: they are a scanner's border, or a photo. */
  private static Scan inkiest(Scan page, int widthMm, int heightMm, SplittableRandom random) {
    Box bounds = page.image().bounds();
    int width = (int) Math.min(widthMm * page.resolution().x() / MM_AN_INCH, bounds.width());
    int height = (int) Math.min(heightMm * page.resolution().y() / MM_AN_INCH, bounds.height());
    Scan best = page.crop(new Box(0, 0, width, height));
    long most = 0;
    for (int i = 0; i < TRIES; i++) {
      int x = random.nextInt(bounds.width() - width + 1);
      int y = random.nextInt(bounds.height() - height + 1);
      Scan crop = page.crop(new Box(x, y, width, height));
      long ink = crop.image().ink();
      if (ink > most && 2 * ink < (long) width * height) {
        best = crop;
        most = ink;
      }
    }
    return best;
  }
}

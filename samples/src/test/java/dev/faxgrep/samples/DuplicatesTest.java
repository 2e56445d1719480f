package dev.faxgrep.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Discoverer;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Indexer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DuplicatesTest {
  /** {@code -Dfaxgrep.sheets=90} makes the run whose figures the manual gives. */
  private static final int SHEETS = Integer.getInteger("faxgrep.sheets", 12);

  @TempDir Path folder;

  @Test
  void scansOfOneSheetAreGroupedButNotLettersOnOneLetterheadNorFormsFilledInTwice()
      throws IOException {
    Set<List<String>> expected = pairs(writeRescans(folder.resolve("scans"), SHEETS, 1));
    Set<List<String>> found = pairs(groups(2));
    long right = found.stream().filter(expected::contains).count();
    assertThat((double) right / found.size()).as("precision").isGreaterThanOrEqualTo(0.98);
    assertThat((double) right / expected.size()).as("recall").isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void aConvertedPageIsADuplicateTheFinestComesFirstAndBlankPagesAreNone() throws IOException {
    Path scans = Files.createDirectory(folder.resolve("scans"));
    Sheet letter = new Rescans(2).sheet(0);
    Random random = new Random(2);
    Scan coarse = Flatbed.scan(letter, Resolution.of(150), 0, random);
    save(scans.resolve("a.tif"), ScanFormat.TIFF, coarse);
    save(scans.resolve("b.pdf"), ScanFormat.PDF, coarse);
    Scan fine = Flatbed.scan(letter, Resolution.of(200), 1, random);
    save(scans.resolve("c.png"), ScanFormat.PNG, fine.rotate(1));
    Scan blank = Flatbed.scan(new Sheet(612, 792), coarse.resolution(), 0, random);
    save(scans.resolve("blank-1.tif"), ScanFormat.TIFF, blank);
    save(scans.resolve("blank-2.tif"), ScanFormat.TIFF, blank);
    assertThat(groups(1)).containsExactly(List.of("c.png", "a.tif", "b.pdf")).isEqualTo(groups(3));
  }

  /** Scans each sheet from one to three times, and gives the files of each. */
  static List<List<String>> writeRescans(Path scans, int sheets, long seed) throws IOException {
    Files.createDirectories(scans);
    Rescans rescans = new Rescans(seed);
    List<List<String>> groups = new ArrayList<>();
    for (int number = 0; number < sheets; number++) {
      Sheet sheet = rescans.sheet(number);
      List<String> names = new ArrayList<>();
      for (int copy = 0; copy <= (number / 3 + 1) % 3; copy++) {
        names.add(number + "-" + copy + ".tif");
        save(scans.resolve(names.get(copy)), ScanFormat.TIFF, rescans.scan(sheet));
      }
      groups.add(names);
    }
    return groups;
  }

  private static void save(Path file, ScanFormat format, Scan page) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      format.write(List.of(page), out);
    }
  }

  private List<List<String>> groups(int threads) throws IOException {
    new Indexer(folder.resolve("catalogue")).index(List.of(folder.resolve("scans")));
    try (Catalogue catalogue = Catalogue.open(folder.resolve("catalogue"))) {
      return new Discoverer(catalogue)
          .threads(threads).find(Discovery.Kind.DUPLICATES).groups().stream()
              .map(
                  group ->
                      group.places().stream()
                          .map(place -> Path.of(place.file()).getFileName().toString())
                          .toList())
              .toList();
    }
  }

  private static Set<List<String>> pairs(List<List<String>> groups) {
    Set<List<String>> pairs = new HashSet<>();
    for (List<String> group : groups) {
      for (String a : group) {
        group.stream().filter(b -> a.compareTo(b) < 0).forEach(b -> pairs.add(List.of(a, b)));
      }
    }
    return pairs;
  }
}

package dev.faxgrep.app;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.PageInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small random pages, to put into catalogues and to expect back. */
final class Pages {
  private Pages() {}

  static Scan page(int seed) {
    Random random = new Random(seed);
    RunImage.Builder image = RunImage.builder(240);
    for (int y = 0; y < 160; y++) {
      for (int x = random.nextInt(30); x < 230; x += 10 + random.nextInt(40)) {
        image.addRun(x, x + 1 + random.nextInt(8));
      }
      image.endRow();
    }
    return new Scan(image.build(), Resolution.of(200));
  }

  static List<RunImage> images(int... seeds) {
    return Arrays.stream(seeds).mapToObj(seed -> page(seed).image()).toList();
  }

  /** Writes a TIFF with a page for each seed. */
  static Path tiff(Path file, int... seeds) throws IOException {
    return tiff(file, Arrays.stream(seeds).mapToObj(Pages::page).toList());
  }

  static Path tiff(Path file, List<Scan> pages) throws IOException {
    Files.createDirectories(file.getParent());
    try (OutputStream out = Files.newOutputStream(file)) {
      ScanFormat.TIFF.write(pages, out);
    }
    return file;
  }

  /** The pages of each file that a catalogue has pages of, by the file's path. */
  static Map<String, List<RunImage>> content(Path folder) throws IOException {
    Map<String, List<RunImage>> content = new TreeMap<>();
    try (Catalogue catalogue = Catalogue.open(folder);
        Stream<FileInfo> files = catalogue.files()) {
      for (FileInfo file : files.toList()) {
        for (PageInfo page : catalogue.pages(file.file())) {
          content
              .computeIfAbsent(file.file(), name -> new ArrayList<>())
              .add(catalogue.read(page.file(), page.page()).image());
        }
      }
    }
    return content;
  }
}

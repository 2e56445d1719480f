package dev.faxgrep.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleArchiveTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException {
    SampleArchive.write(folder);
  }

  @Test
  void theArchiveHasFourteenPagesAtFourResolutions() throws IOException {
    assertThat(pages(folder.resolve("archive")))
        .hasSize(14)
        .extracting(
            scan -> Math.round(scan.resolution().x()) + "x" + Math.round(scan.resolution().y()))
        .containsOnly("150x150", "200x200", "204x98", "300x300");
  }

  @Test
  void everyRunMakesTheSamePixels(@TempDir Path again) throws IOException {
    SampleArchive.write(again);
    assertThat(pages(again)).isEqualTo(pages(folder));
  }

  @Test
  void theExactQueryIsCutFromAPageAndTheApproxQueryDiffersInFortyPixels() throws IOException {
    RunImage page = pages(folder.resolve("archive/freight-1987.tif")).get(0).image();
    RunImage exact = pages(folder.resolve("queries/exact.png")).get(0).image();
    RunImage approx = pages(folder.resolve("queries/approx.png")).get(0).image();
    assertThat(exact).isEqualTo(page.crop(new Box(200, 130, 236, 230)));
    int flipped = 0;
    for (int y = 0; y < exact.height(); y++) {
      for (int x = 0; x < exact.width(); x++) {
        flipped += exact.isBlack(x, y) == approx.isBlack(x, y) ? 0 : 1;
      }
    }
    assertThat(flipped).isEqualTo(40);
  }

  private static List<Scan> pages(Path root) throws IOException {
    List<Scan> scans = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.filter(Files::isRegularFile).sorted().toList()) {
        try (ScanFile file = ScanFile.open(path, List.of())) {
          for (int number = 1; number <= file.pageCount(); number++) {
            Page page = file.read(number);
            assertThat(page.origin()).isEqualTo(Origin.BILEVEL);
            scans.add(page.scan());
          }
        }
      }
    }
    return scans;
  }
}

package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffCommandTest {
  @TempDir Path folder;

  /** Rows of random bars, and if {@code marked} a block at 200,700 that is 60 by 30 pixels. */
  private static Scan sheet(long seed, int width, int height, double dpi, boolean marked) {
    RunImage.Builder image = RunImage.builder(width);
    for (int y = 0; y < height; y++) {
      if (marked && y >= 700 && y < 730) {
        image.addRun(200, 260);
      } else if (y >= 80 && y < height - 80 && (y < 640 || y >= 800) && y % 80 < 30) {
        Random random = new Random(new Random(seed * 1000 + y / 80).nextLong());
        for (int x = 60 + random.nextInt(50); x < width - 80; x += 10 + random.nextInt(40)) {
          image.addRun(x, x + 5);
        }
      }
      image.endRow();
    }
    return new Scan(image.build(), Resolution.of(dpi));
  }

  private static Scan page(long seed, boolean marked) {
    return sheet(seed, 640, 800, 200, marked);
  }

  private Path file(String name, ScanFormat format, Scan... pages) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      format.write(List.of(pages), out);
    }
    return folder.resolve(name);
  }

  private Path tiff(String name, Scan... pages) throws IOException {
    return file(name, ScanFormat.TIFF, pages);
  }

  @Test
  void anUnchangedSheetPrintsNoResultAndExitsWithZero() throws IOException {
    Run run = faxgrep("diff", tiff("a.tif", page(1, true)), tiff("b.tif", page(1, true).rotate(1)));
    assertThat(run).isEqualTo(new Run(0, "", "no changes" + System.lineSeparator()));
  }

  @Test
  void printsChangesAndWholePagesAsTextAndAsJson() throws IOException {
    Path a = tiff("a.tif", page(1, false), page(2, false), page(3, false), page(4, false));
    Path b = tiff("b.tif", page(7, false), page(1, true), page(8, false), page(3, false));
    Run text = faxgrep("diff", a, b);
    assertThat(text.status()).isEqualTo(1);
    assertThat(text.out().lines())
        .containsExactly(
            "page 1 of B: inserted",
            "page 1 (2 in B): #1 added   200,700,60,30",
            "page 2 (3 in B): unrelated",
            "page 4: dropped");
    assertThat(text.err()).contains("1 change, 1 inserted page, 1 dropped page, 1 unrelated page");
    assertThat(faxgrep("diff", a, b, "--json").out().replace('"', '\'').lines())
        .containsExactly(
            "{'type':'inserted','pageB':1}",
            "{'type':'change','kind':'added','page':1,'pageB':2,"
                + "'x':200,'y':700,'width':60,'height':30,'number':1}",
            "{'type':'unrelated','page':2,'pageB':3}",
            "{'type':'dropped','page':4}");
  }

  @Test
  void theOverlayNeverReplacesAnInputUnderAnyName() throws IOException {
    Path a = file("a.png", ScanFormat.PNG, page(1, false));
    Path b = file("b.png", ScanFormat.PNG, page(1, true));
    byte[] before = Files.readAllBytes(b);
    Path link = Files.createSymbolicLink(folder.resolve("link.png"), b);
    for (Path out : List.of(a, folder.resolve("./b.png"), link)) {
      Run run = faxgrep("diff", a, b, "--out", out);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("is one of the files to compare");
    }
    assertThat(b).hasBinaryContent(before);
  }

  @Test
  void theOverlaysNamePicksItsFormat() throws IOException {
    Path a = tiff("a.tif", page(1, false));
    assertThat(faxgrep("diff", a, a, "--out", folder.resolve("o.PDF")).status()).isZero();
    assertThat(Files.readAllBytes(folder.resolve("o.PDF"))).startsWith('%', 'P', 'D', 'F');
    assertThat(faxgrep("diff", a, a, "--out", folder.resolve("o.jpg")).err())
        .contains(".png or .pdf");
    assertThat(faxgrep("diff", a, a, "--out", folder.resolve("no/o.png")).err()).contains("folder");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.tif", "o.PDF");
  }

  @Test
  void aDamagedOrMissingInputIsNamedAndExitsWithTwo() throws IOException {
    Path whole = file("whole.pbm", ScanFormat.PBM, page(1, false), page(2, false));
    byte[] bytes = Files.readAllBytes(whole);
    Path cut = Files.write(folder.resolve("cut.pbm"), Arrays.copyOf(bytes, bytes.length * 3 / 4));
    for (Path bad : List.of(cut, folder.resolve("missing.tif"))) {
      Run run = faxgrep("diff", whole, bad);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains(bad.toString()).doesNotContain("Exception");
    }
  }

  @Test
  void anA0SheetAt400DpiAndItsOverlayFitIn512Megabytes() throws Exception {
    Path a = tiff("a.tif", sheet(1, 13_244, 18_724, 400, false));
    Path b = tiff("b.tif", sheet(1, 13_244, 18_724, 400, true).rotate(2));
    Path overlay = folder.resolve("a0.png");
    Path printed = folder.resolve("printed.txt");
    Process process =
        Run.process("diff", a, b, "--out", overlay)
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroy();
    }
    assertThat(Files.readAllLines(printed))
        .containsExactly("page 1: #1 added   200,700,60,30", "1 change");
    assertThat(overlay).isNotEmptyFile();
  }
}

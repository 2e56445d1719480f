package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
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
import java.util.stream.Stream;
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
  void aMovedPageIsNamedWithItsChangesAndReported() throws IOException {
    Path a = tiff("a.tif", page(1, false), page(2, false), page(3, false));
    Path b = tiff("b.tif", page(2, false), page(3, false), page(1, true));
    Path report = folder.resolve("report.pdf");
    Run run = faxgrep("diff", a, b, "--report", report);
    assertThat(run.out().lines())
        .containsExactly("page 1 (3 in B): moved", "page 1 (3 in B): #1 added   200,700,60,30");
    assertThat(run.err()).contains("1 change, 1 moved page");
    assertThat(Pages.text(report))
        .contains("Page 1 (3 in B): moved; 1 change", "Unchanged 2 pages");
    assertThat(faxgrep("diff", a, b, "--report", b).err()).contains("one of the inputs");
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
      assertThat(run.err()).contains("would replace one of the inputs");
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

  @Test
  void anIgnoredRegionIsNoChangeAndTheVerdictSaysSo() throws IOException {
    Path a = tiff("a.tif", page(1, false));
    Path b = tiff("b.tif", page(1, true));
    Run run = faxgrep("diff", a, b, "--ignore", "0,0,9,9", "--ignore", "190,690,5000,50");
    assertThat(run.status()).isZero();
    assertThat(run.err().lines()).containsExactly("no changes (2 regions ignored)");
    assertThat(faxgrep("diff", a, b, "--sensitivity", "low", "--csv").out().lines())
        .containsExactly(
            "type,kind,page,pageB,x,y,width,height,number,reason",
            "change,added,1,1,200,700,60,30,1,");
  }

  @Test
  void aMarginOnOneSheetOnlyIsACaveatAndNoDifference() throws IOException {
    Path a = tiff("a.tif", page(1, false));
    Path b = tiff("b.tif", page(1, false).crop(new Box(0, 0, 640, 700)));
    Run run = faxgrep("diff", a, b, "--json");
    assertThat(run.status()).isZero();
    assertThat(run.json())
        .singleElement()
        .satisfies(
            line -> {
              assertThat(line.get("reason").asText()).isEqualTo("margin");
              assertThat(line.get("height").asInt()).isBetween(99, 101);
            });
    assertThat(run.err()).contains("a margin was not compared", "no changes seen, with 1 caveat");
  }

  @Test
  void twoFoldersArePairedByNameAndEachPairThatDiffersGetsAnOverlay() throws IOException {
    for (String name : List.of("a/Inner", "b/inner")) {
      Files.createDirectories(folder.resolve(name));
    }
    Path earlier = tiff("a/Inner/Café.TIF", page(1, false));
    Path later = file("b/inner/café.pdf", ScanFormat.PDF, page(1, true));
    tiff("a/same.tif", page(2, false));
    tiff("b/same.tif", page(2, false));
    Path spare = file("b/same.pdf", ScanFormat.PDF, page(3, false));
    Path gone = tiff("a/gone.tif", page(3, false));
    Files.writeString(folder.resolve("a/same.txt"), "no scan");
    Path a = folder.resolve("a");
    Path b = folder.resolve("b");
    Path out = folder.resolve("new/overlays");

    Run run = faxgrep("diff", a, b, "--json", "--out", out, "--threads", "3");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json())
        .extracting(
            line -> line.path("a").asText() + line.path("b").asText() + line.path("file").asText())
        .containsExactly("" + earlier + later, gone.toString(), spare.toString());
    assertThat(run.err()).contains("1 of 2 pairs changed, 2 files without a partner");
    try (Stream<Path> written = Files.walk(out)) {
      assertThat(written.filter(Files::isRegularFile))
          .containsExactly(out.resolve("Inner/Café.pdf"));
    }
    assertThat(faxgrep("diff", a, a).status()).isZero();
    assertThat(faxgrep("diff", a, b, "--out", b.resolve("inner")).err())
        .contains("a folder of its own");
    assertThat(faxgrep("diff", a, gone).err()).contains("two files or two folders");

    Path bad = Files.writeString(folder.resolve("b/gone.tif"), "no TIFF");
    Path report = folder.resolve("report.pdf");
    assertThat(faxgrep("diff", a, b, "--report", later).err()).contains("outside both folders");
    Run damaged = faxgrep("diff", a, b, "--report", report);
    assertThat(Pages.text(report))
        .contains("Could not be read", "No changes same", "Only in B", "1 added");
    assertThat(damaged.status()).isEqualTo(2);
    assertThat(damaged.err()).contains(bad + ": skipped");
    assertThat(damaged.out()).contains(earlier + ": page 1: #1 added", spare + ": only in B");
  }
}

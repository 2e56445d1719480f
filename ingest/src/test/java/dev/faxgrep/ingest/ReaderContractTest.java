package dev.faxgrep.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.write.ScanFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every reader promises, whatever its format. */
class ReaderContractTest {
  private static final RunImage PAGE = Pictures.random(5, 203, 120);

  record Sample(String name, byte[] file) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Sample> samples() throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (ScanFormat format : ScanFormat.values()) {
      samples.add(new Sample("our " + format, Pictures.write(format, PAGE)));
    }
    for (String compression :
        List.of("CCITT RLE", "CCITT T.4", "CCITT T.6", "LZW", "PackBits", "Deflate")) {
      samples.add(new Sample(compression, Pictures.tiff(new Pictures.TiffPage(PAGE, compression))));
    }
    for (String format : List.of("png", "bmp", "gif", "jpeg")) {
      samples.add(
          new Sample(
              "grey " + format, Pictures.encode(PAGE, BufferedImage.TYPE_BYTE_GRAY, format)));
    }
    for (String format : List.of("png", "bmp", "pnm", "tiff", "jpeg2000")) {
      samples.add(
          new Sample(
              "colour " + format, Pictures.encode(PAGE, BufferedImage.TYPE_3BYTE_BGR, format)));
    }
    samples.add(
        new Sample("16 bits", Pictures.encode(PAGE, BufferedImage.TYPE_USHORT_GRAY, "png")));
    samples.add(
        new Sample("clear paper", Pictures.encode(PAGE, BufferedImage.TYPE_INT_ARGB, "png")));
    byte[] boxed = Pictures.encode(PAGE, BufferedImage.TYPE_BYTE_GRAY, "jpeg2000");
    int stream = new String(boxed, ISO_8859_1).indexOf("jp2c") + 4;
    samples.add(new Sample("bare JPEG 2000", Arrays.copyOfRange(boxed, stream, boxed.length)));
    samples.add(new Sample("CALS", Pictures.cals(PAGE, "000,270")));
    samples.add(new Sample("JBIG2", Pictures.jbig2(PAGE)));
    samples.add(new Sample("raw fax", Pictures.fax(PAGE, "CCITT T.4", 0)));
    StringBuilder plain = new StringBuilder("P1 # a comment\n203 120\n");
    for (int i = 0; i < 203 * 120; i++) {
      plain.append(PAGE.isBlack(i % 203, i / 203) ? "1" : "0 ");
    }
    samples.add(new Sample("plain PBM", plain.toString().getBytes(ISO_8859_1)));
    return samples;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void givesThePixelsUnderAnyNameAndAsOftenAsAsked(Sample sample, @TempDir Path folder)
      throws IOException {
    Path path = Files.write(folder.resolve("misnamed.txt"), sample.file());
    try (ScanFile file = ScanFile.open(path, List.of())) {
      assertThat(file.pageCount()).isEqualTo(1);
      assertThat(file.damage()).isNull();
      Page page = file.read(1);
      assertThat(page.scan().image()).isEqualTo(PAGE);
      assertThat(page.damage()).isNull();
      assertThat(page.origin())
          .isEqualTo(sample.name().endsWith("jpeg") ? Origin.BINARISED : Origin.BILEVEL);
      assertThat(file.read(1)).isEqualTo(page).isEqualTo(Pictures.firstPage(sample.file()));
      assertThatThrownBy(() -> file.read(2)).hasMessageContaining("has no page 2");
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void neverTakesHalfAFileForAWholeOneNorPrints(Sample sample) throws IOException {
    byte[] half = Arrays.copyOf(sample.file(), sample.file().length * 6 / 10);
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream console = new ByteArrayOutputStream();
    System.setOut(new PrintStream(console));
    System.setErr(System.out);
    String report;
    try (ScanFile file = Pictures.open(half)) {
      report = file.damage() + " " + file.read(1).damage();
    } catch (UnreadableException e) {
      assertThat(e).hasMessage("scan.tif: " + e.reason());
      report = e.reason();
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    assertThat(report).contains("truncated");
    assertThat(console.toString(ISO_8859_1)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void holdsToTheLimitsOnPixelsAndRuns(Sample sample) throws IOException {
    Limits exact = Limits.DEFAULT.withPixels(203 * 120);
    assertThat(read(sample, exact).scan().image()).isEqualTo(PAGE);
    assertThatThrownBy(() -> read(sample, exact.withPixels(203 * 120 - 1)))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContaining("too large: 203x120 pixels");
    Limits fewRuns = new Limits(exact.pixels(), 100, 1, exact.pageTime(), exact.fileTime());
    assertThatThrownBy(() -> read(sample, fewRuns)).hasMessageContaining("limit of 100 black runs");
  }

  private static Page read(Sample sample, Limits limits) throws IOException {
    try (ScanFile file = ScanFile.open(sample.file(), "upload", List.of(), limits)) {
      return file.read(1);
    }
  }
}

package dev.faxgrep.ingest.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.Pictures;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.codec.Codec;
import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.raster.Bitmap;
import dev.faxgrep.ingest.write.ScanFormat;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffReaderTest {
  private static final RunImage PAGE = Pictures.random(1, 100, 70);
  private static final String GROUP_4 = "CCITT T.6";

  @ParameterizedTest
  @CsvSource({
    "1, ##./#..", "2, .##/..#", "3, ..#/.##", "4, #../##.",
    "5, ##/#./..", "6, ##/.#/..", "7, ../.#/##", "8, ../#./##"
  })
  void orientationIsApplied(int orientation, String shown) throws IOException {
    RunImage stored = RunImage.parse("##.", "#..");
    byte[] file =
        Pictures.tiff(
            new Pictures.TiffPage(stored, GROUP_4, TiffDirectory.ORIENTATION, orientation));
    assertThat(Pictures.read(file)).isEqualTo(RunImage.parse(shown.split("/")));
  }

  @ParameterizedTest
  @ValueSource(strings = {GROUP_4, "CCITT T.4", "LZW"})
  void tilesAreJoinedAndTheirOverhangDropped(String compression) throws IOException {
    byte[] file =
        Pictures.tiff(
            new Pictures.TiffPage(
                PAGE, compression, TiffDirectory.TILE_WIDTH, 32, TiffDirectory.TILE_HEIGHT, 48));
    assertThat(TiffDirectory.first(new ByteSource(file)).numbers(TiffDirectory.TILE_OFFSETS))
        .hasSize(8);
    assertThat(Pictures.read(file)).isEqualTo(PAGE);
  }

  @Test
  void aThumbnailIsNoPage() throws IOException {
    Pictures.TiffPage thumbnail =
        new Pictures.TiffPage(RunImage.parse("#."), "LZW", TiffDirectory.NEW_SUBFILE_TYPE, 1);
    try (ScanFile file =
        Pictures.open(Pictures.tiff(thumbnail, new Pictures.TiffPage(PAGE, "LZW")))) {
      assertThat(file.pageCount()).isEqualTo(1);
      assertThat(file.read(1).scan().image()).isEqualTo(PAGE);
    }
  }

  @Test
  void pagesThatAreAllFlaggedAsReducedAreAllPages() throws IOException {
    Pictures.TiffPage first = new Pictures.TiffPage(PAGE, "LZW", TiffDirectory.NEW_SUBFILE_TYPE, 3);
    Pictures.TiffPage second =
        new Pictures.TiffPage(PAGE.invert(), "LZW", TiffDirectory.NEW_SUBFILE_TYPE, 1);
    try (ScanFile file = Pictures.open(Pictures.tiff(first, second))) {
      assertThat(file.pageCount()).isEqualTo(2);
      assertThat(file.read(2).scan().image()).isEqualTo(PAGE.invert());
    }
  }

  @Test
  void minIsBlackIsInverted() throws IOException {
    byte[] file = with(Pictures.write(ScanFormat.TIFF, PAGE), TiffDirectory.PHOTOMETRIC, 1);
    assertThat(Pictures.read(file)).isEqualTo(PAGE.invert());
  }

  @ParameterizedTest
  @ValueSource(strings = {GROUP_4, "Deflate"})
  void byteCountsMayBeZeroOrMissing(String compression) throws IOException {
    byte[] file =
        Pictures.tiff(new Pictures.TiffPage(PAGE, compression, TiffDirectory.ROWS_PER_STRIP, 20));
    assertThat(Pictures.read(with(file, TiffDirectory.STRIP_BYTE_COUNTS, 0))).isEqualTo(PAGE);
    Map<Long, Byte> patches = new HashMap<>();
    TiffDirectory.first(new ByteSource(file)).isolate(patches, TiffDirectory.STRIP_BYTE_COUNTS);
    assertThat(Pictures.read(patched(file, patches))).isEqualTo(PAGE);
  }

  @Test
  void oneBadPageLeavesTheOthers() throws IOException {
    byte[] content =
        with(Pictures.write(ScanFormat.TIFF, PAGE, PAGE), TiffDirectory.WIDTH, 2_000_000_000);
    try (ScanFile file = Pictures.open(content)) {
      assertThatThrownBy(() -> file.read(1)).hasMessageStartingWith("scan.tif: page 1: too large");
      assertThat(file.read(2).scan().image()).isEqualTo(PAGE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {GROUP_4, "LZW"})
  void aLostDirectoryIsReportedAndThePagesBeforeItRead(String compression) throws IOException {
    Pictures.TiffPage page = new Pictures.TiffPage(PAGE, compression);
    byte[] two = Pictures.tiff(page, page);
    long second = TiffDirectory.first(new ByteSource(two)).next().offset();
    try (ScanFile file = Pictures.open(Arrays.copyOf(two, (int) second + 5))) {
      assertThat(file.damage()).startsWith("pages after page 1 are lost: truncated");
      assertThat(file.read(1).scan().image()).isEqualTo(PAGE);
    }
  }

  @Test
  void aChainOfDirectoriesThatLoopsEnds() throws IOException {
    byte[] content = Pictures.write(ScanFormat.TIFF, PAGE);
    content[8 + 2 + 12 * content[8]] = 8;
    try (ScanFile file = Pictures.open(content)) {
      assertThat(file.pageCount()).isEqualTo(1);
    }
  }

  @Test
  void fiveThousandPagesAreRead() throws IOException {
    RunImage[] pages = new RunImage[5000];
    Arrays.fill(pages, RunImage.parse("#."));
    pages[4999] = PAGE;
    try (ScanFile file = Pictures.open(Pictures.write(ScanFormat.TIFF, pages))) {
      assertThat(file.read(5000).scan().image()).isEqualTo(PAGE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {TiffDirectory.ROWS_PER_STRIP, TiffDirectory.TILE_HEIGHT})
  void anyBandOfAPageIsDecodedAlone(int tag) throws IOException {
    BufferedImage grey = Pictures.bitmap(PAGE, BufferedImage.TYPE_BYTE_GRAY);
    int[] fields =
        tag == TiffDirectory.TILE_HEIGHT
            ? new int[] {tag, 16, TiffDirectory.TILE_WIDTH, 48}
            : new int[] {tag, 16};
    ByteSource source = new ByteSource(Pictures.tiff(new Pictures.TiffPage(grey, "LZW", fields)));
    TiffDirectory directory = TiffDirectory.first(source);
    try (Codec codec = new Codec(FileKind.TIFF, source, Limits.DEFAULT)) {
      for (int top = 0; top < 70; top += 5) {
        int rows = Math.min(21, 70 - top);
        BufferedImage band = TiffBitmap.band(codec, directory, top, rows);
        assertThat(new Bitmap(100, rows, 8, (y, count) -> band).toPixels(Limits.DEFAULT).image())
            .isEqualTo(Pictures.rows(PAGE, top, top + rows));
      }
    }
  }

  private static byte[] with(byte[] file, int tag, long value) throws IOException {
    Map<Long, Byte> patches = new HashMap<>();
    TiffDirectory.first(new ByteSource(file)).replace(patches, tag, value);
    return patched(file, patches);
  }

  private static byte[] patched(byte[] file, Map<Long, Byte> patches) {
    byte[] copy = file.clone();
    patches.forEach((position, value) -> copy[position.intValue()] = value);
    return copy;
  }
}

package dev.faxgrep.index.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.index.Drawings;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class RowFormatTest {
  private static RunImage topRows(BytesRef bytes, int rows) throws IOException {
    return RowFormat.decode(bytes, new Box(0, 0, Integer.MAX_VALUE, rows));
  }

  @Test
  void theBytesAreAsDocumented() {
    RunImage.Builder page = RunImage.builder(500);
    page.addRun(0, 3).addRun(23, 24).endRow().endRow().addRun(299, 500).endRow();
    // Width and height; one band; the extras of three rows; three runs.
    assertThat(HexFormat.of().formatHex(RowFormat.encode(page.build())))
        .isEqualTo("f40303" + "0307" + "0204" + "00" + "01ff1db9" + "311000");
  }

  @Test
  void anyRegionComesBackAsItWas() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      RunImage page = Drawings.page(random, 1 + random.nextInt(700), 1 + random.nextInt(100));
      BytesRef bytes = amidOtherBytes(RowFormat.encode(page), random);
      assertThat(topRows(bytes, page.height())).isEqualTo(page);
      int top = random.nextInt(page.height());
      int bottom = random.nextInt(top, page.height()) + 1;
      Box band = new Box(0, top, page.width(), bottom - top);
      assertThat(RowFormat.decode(bytes, band)).isEqualTo(page.crop(band));
      int left = random.nextInt(page.width());
      Box region = new Box(left, top, 1 + random.nextInt(page.width() - left), bottom - top);
      assertThat(RowFormat.decode(bytes, region)).isEqualTo(page.crop(region));
    }
  }

  @Test
  void stepsAtEveryLimitComeBackAsTheyWere() throws IOException {
    int[] steps = {1, 15, 16, 270, 271, 272, 398, 399, 271 + 16_384, 1_000_000_000};
    for (int gap : steps) {
      for (int length : steps) {
        RunImage page =
            RunImage.builder(Integer.MAX_VALUE).addRun(gap - 1, gap - 1 + length).endRow().build();
        assertThat(topRows(new BytesRef(RowFormat.encode(page)), 1)).isEqualTo(page);
      }
    }
  }

  @Test
  void aRowOfThousandsOfRunsComesBackAsItWas() throws IOException {
    RunImage page = RunImage.parse("#.".repeat(5000), ".#".repeat(5000));
    assertThat(topRows(new BytesRef(RowFormat.encode(page)), 2)).isEqualTo(page);
  }

  @Test
  void aPageThatIsCutOffAnywhereIsRefused() {
    byte[] bytes = RowFormat.encode(Drawings.page(new Random(3), 400, 70));
    for (int length = 0; length < bytes.length; length++) {
      BytesRef cut = new BytesRef(bytes, 0, length);
      assertThatIOException().isThrownBy(() -> topRows(cut, 70));
    }
  }

  @Test
  void aRunPastThePagesEdgeIsRefusedWhateverTheRegion() {
    BytesRef bytes = new BytesRef(RowFormat.encode(RunImage.parse("#.....##")));
    bytes.bytes[0] = 7; // The width.
    assertThatIOException().isThrownBy(() -> topRows(bytes, 1));
    assertThatIOException().isThrownBy(() -> RowFormat.decode(bytes, new Box(0, 0, 2, 1)));
  }

  @Test
  void aFewBytesCannotClaimAHugePage() {
    BytesRef tall = new BytesRef(HexFormat.of().parseHex("01" + "ffffffff07" + "0000"));
    assertThatIOException().isThrownBy(() -> topRows(tall, Integer.MAX_VALUE));
    BytesRef busy = new BytesRef(HexFormat.of().parseHex("0101" + "ffffffff0301" + "0011"));
    assertThatIOException().isThrownBy(() -> topRows(busy, 1));
  }

  private static BytesRef amidOtherBytes(byte[] page, Random random) {
    byte[] buffer = new byte[page.length + 10];
    random.nextBytes(buffer);
    int offset = random.nextInt(11);
    System.arraycopy(page, 0, buffer, offset, page.length);
    return new BytesRef(buffer, offset, page.length);
  }
}

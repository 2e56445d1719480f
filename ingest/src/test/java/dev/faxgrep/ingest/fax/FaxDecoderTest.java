package dev.faxgrep.ingest.fax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.Pictures;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.fax.FaxCoding.Scheme;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.tiff.TiffDirectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaxDecoderTest {
  private static final String EOL = "000000000001";
  private static final RunImage PAGE = Pictures.random(1, 1728, 80);

  @ParameterizedTest
  @CsvSource({
    "CCITT RLE,0",
    "CCITT T.4,0",
    "CCITT T.4,1",
    "CCITT T.4,4",
    "CCITT T.4,5",
    "CCITT T.6,0"
  })
  void readsWhatAnIndependentEncoderWrote(String compression, int options) throws IOException {
    for (int width : new int[] {1, 7, 8, 65, 1728, 5400}) {
      RunImage image = Pictures.random(width, width, 40);
      Pictures.TiffPage page =
          new Pictures.TiffPage(
              image,
              compression,
              TiffDirectory.T4_OPTIONS,
              options,
              TiffDirectory.ROWS_PER_STRIP,
              17);
      assertThat(Pictures.read(Pictures.tiff(page))).as("width %s", width).isEqualTo(image);
    }
  }

  @Test
  void knowsEveryCodeWordOfBothColours() throws IOException {
    RunImage.Builder steps = RunImage.builder(2700);
    for (int i = 0; i < 42 + 64; i++) {
      steps.addRun(0, i < 64 ? i : (i - 63) * 64).endRow();
    }
    for (RunImage image : List.of(steps.build(), steps.build().invert())) {
      byte[] data = Pictures.fax(image, "CCITT RLE", 0);
      assertThat(decode(data, image, Scheme.ONE_DIMENSIONAL, true).image()).isEqualTo(image);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void emptyRunsAreReadWhetherOrNotTheNextRowRefersToThem(boolean refers) throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      RunImage image = Pictures.random(seed, 300, 60);
      byte[] data = withEmptyRuns(image, refers, new Random(seed));
      FaxPage page = decode(data, image, Scheme.TWO_DIMENSIONAL, false);
      assertThat(page.damage()).as("seed %s", seed).isNull();
      assertThat(page.image()).as("seed %s", seed).isEqualTo(image);
    }
  }

  /** Group 4 from a plain encoder of lists of changes, which adds pairs in one column. */
  private static byte[] withEmptyRuns(RunImage image, boolean refers, Random random) {
    int width = image.width();
    StringBuilder bits = new StringBuilder();
    List<Integer> above = List.of(width, width, width, width);
    for (int y = 0; y < image.height(); y++) {
      List<Integer> real = new ArrayList<>(List.of(width, width, width, width));
      IntStream.range(image.rowStart(y), image.rowEnd(y)).map(image::edge).forEach(real::add);
      Collections.sort(real);
      List<Integer> row = new ArrayList<>(real);
      random
          .ints(3, 0, width)
          .distinct()
          .filter(x -> !real.contains(x))
          .forEach(x -> row.addAll(List.of(x, x)));
      Collections.sort(row);
      for (int i = 0, a0 = -1; a0 < width; ) {
        int b = i & 1;
        while (above.get(b) <= a0) {
          b += 2;
        }
        int shift = row.get(i) - above.get(b);
        if (above.get(b + 1) < row.get(i)) {
          bits.append(word(FaxCodes.MODE_WORDS[FaxCodes.PASS]));
          a0 = above.get(b + 1);
        } else if (Math.abs(shift) <= 3) {
          bits.append(word(FaxCodes.MODE_WORDS[FaxCodes.VERTICAL + shift]));
          a0 = row.get(i++);
        } else {
          bits.append(word(FaxCodes.MODE_WORDS[FaxCodes.HORIZONTAL]));
          for (int last = i + 2; i < last; a0 = row.get(i++)) {
            int run = row.get(i) - Math.max(a0, 0);
            bits.append(run < 64 ? "" : word(FaxCodes.RUN_WORDS[i & 1][63 + run / 64]));
            bits.append(word(FaxCodes.RUN_WORDS[i & 1][run % 64]));
          }
        }
      }
      above = refers ? row : real;
    }
    return bytes(bits.append(EOL + EOL));
  }

  private static String word(int marked) {
    return Integer.toBinaryString(marked).substring(1);
  }

  @Test
  void ourEncoderWritesTheBytesOfAnIndependentOne() throws IOException {
    for (int width : new int[] {9, 300, 5400}) {
      RunImage image = Pictures.random(width, width, 60);
      assertThat(FaxEncoder.encode(image)).isEqualTo(Pictures.fax(image, "CCITT T.6", 0));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_DIMENSIONAL", "MIXED"})
  void eolsMayBeMissingPaddedOrDoubled(Scheme scheme) throws IOException {
    String twice = EOL + (scheme == Scheme.MIXED ? "1" : "") + EOL;
    Random random = new Random(2);
    for (List<String> gaps :
        List.of(List.of(""), List.of("0".repeat(75) + EOL), List.of("", EOL, "000" + EOL, twice))) {
      StringBuilder bits = new StringBuilder();
      codedRows(scheme)
          .forEach(row -> bits.append(gaps.get(random.nextInt(gaps.size()))).append(row));
      FaxPage page = decode(bytes(bits), PAGE, scheme, false);
      assertThat(page.image()).isEqualTo(PAGE);
      assertThat(page.damage()).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", EOL})
  void rowsMayStartOnAByte(String eol) throws IOException {
    StringBuilder bits = new StringBuilder();
    for (String row : codedRows(Scheme.ONE_DIMENSIONAL)) {
      bits.append("0".repeat(-(bits.length() + eol.length()) & 7)).append(eol).append(row);
    }
    assertThat(decode(bytes(bits), PAGE, Scheme.ONE_DIMENSIONAL, true).image()).isEqualTo(PAGE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0111", "000000001111", "010011011010011011"})
  void noiseCostsOnlyItsOwnRow(String noise) throws IOException {
    List<String> rows = codedRows(Scheme.ONE_DIMENSIONAL);
    rows.set(30, noise);
    FaxPage page = decode(bytes(EOL + String.join(EOL, rows)), PAGE, Scheme.ONE_DIMENSIONAL, false);
    assertThat(Pictures.rows(page.image(), 0, 30)).isEqualTo(Pictures.rows(PAGE, 0, 30));
    assertThat(Pictures.rows(page.image(), 31, 80)).isEqualTo(Pictures.rows(PAGE, 31, 80));
    assertThat(page.damage())
        .isEqualTo("line noise: 1 of 80 rows are damaged, the first at row 30");
  }

  @Test
  void junkAfterARowIsReportedAndMovesNothing() throws IOException {
    List<String> rows = codedRows(Scheme.ONE_DIMENSIONAL);
    rows.set(30, rows.get(30) + "10111");
    FaxPage page = decode(bytes(EOL + String.join(EOL, rows)), PAGE, Scheme.ONE_DIMENSIONAL, false);
    assertThat(page.image()).isEqualTo(PAGE);
    assertThat(page.damage()).startsWith("line noise: 1 of 80");
  }

  @Test
  void twoDimensionalNoiseEndsAtTheNextRowOfRuns() throws IOException {
    List<String> rows = codedRows(Scheme.MIXED);
    rows.set(30, "10111");
    FaxPage page = decode(bytes(EOL + String.join(EOL, rows)), PAGE, Scheme.MIXED, false);
    assertThat(Pictures.rows(page.image(), 34, 80)).isEqualTo(Pictures.rows(PAGE, 34, 80));
    assertThat(page.damage()).contains("the first at row 30");
  }

  @ParameterizedTest
  @EnumSource
  void dataCutAtAnyByteIsReportedAndItsTopIsKept(Scheme scheme) throws IOException {
    byte[] data =
        scheme == Scheme.TWO_DIMENSIONAL
            ? Pictures.fax(PAGE, "CCITT T.6", 0)
            : bytes(EOL + String.join(EOL, codedRows(scheme)));
    for (int length = data.length / 2; length < data.length - 4; length++) {
      FaxPage page = decode(Arrays.copyOf(data, length), PAGE, scheme, false);
      assertThat(page.damage()).startsWith("truncated");
      assertThat(Pictures.rows(page.image(), 0, 20)).isEqualTo(Pictures.rows(PAGE, 0, 20));
    }
  }

  @Test
  @Timeout(20)
  void badRowsWithoutEolsTakeLinearTime() {
    byte[] ones = new byte[200_000];
    Arrays.fill(ones, (byte) -1);
    FaxDecoder decoder =
        new FaxDecoder(ones, 5, new FaxCoding(Scheme.ONE_DIMENSIONAL, false, false));
    for (int row = 0; row < 2 * ones.length; row++) {
      assertThat(decoder.nextRow()).isSameAs(FaxDecoder.Row.NOISY);
    }
  }

  @Test
  void aBadCodeInGroup4IsReported() throws IOException {
    byte[] data = Pictures.fax(PAGE, "CCITT T.6", 0);
    Arrays.fill(data, data.length / 2, data.length / 2 + 3, (byte) 0);
    assertThat(decode(data, PAGE, Scheme.TWO_DIMENSIONAL, false).damage())
        .startsWith("damaged: the fax data is not valid at row");
  }

  @ParameterizedTest
  @CsvSource({"ONE_DIMENSIONAL,false", "ONE_DIMENSIONAL,true", "MIXED,false", "MIXED,true"})
  void rawFaxTellsItsCodingBitOrderAndPages(Scheme scheme, boolean reversed) throws IOException {
    String end = (EOL + (scheme == Scheme.MIXED ? "1" : "")).repeat(6);
    byte[] data = bytes((EOL + String.join(EOL, codedRows(scheme)) + end).repeat(2));
    for (int i = 0; reversed && i < data.length; i++) {
      data[i] = (byte) (Integer.reverse(data[i]) >> 24);
    }
    try (ScanFile file = Pictures.open(data)) {
      assertThat(file.pageCount()).isEqualTo(2);
      Scan fine = new Scan(PAGE, new Resolution(204, 196, true));
      assertThat(file.read(2)).isEqualTo(new Page(fine, Origin.BILEVEL, null));
    }
  }

  @Test
  void rawFaxMayHaveAnyWidth() throws IOException {
    RunImage wide = Pictures.random(3, 2432, 50);
    assertThat(Pictures.read(Pictures.fax(wide, "CCITT T.4", 0))).isEqualTo(wide);
  }

  private static FaxPage decode(byte[] data, RunImage like, Scheme scheme, boolean aligned)
      throws IOException {
    FaxPage page = new FaxPage(like.width(), false, data.length, Limits.DEFAULT);
    FaxDecoder decoder = new FaxDecoder(data, like.width(), new FaxCoding(scheme, aligned, false));
    page.addBand(new FaxDecoder[] {decoder}, like.width(), like.height());
    return page;
  }

  /** The bits of each row of the page, cut from the JDK's Group 3 data. */
  private static List<String> codedRows(Scheme scheme) throws IOException {
    RunImage.Builder longer = RunImage.builder(PAGE.width());
    for (int y = 0; y < PAGE.height(); y++) {
      for (int i = PAGE.rowStart(y); i < PAGE.rowEnd(y); i += 2) {
        longer.addRun(PAGE.edge(i), PAGE.edge(i + 1));
      }
      longer.endRow();
    }
    // One more row takes the padding at the end.
    StringBuilder bits = new StringBuilder();
    for (byte b :
        Pictures.fax(longer.endRow().build(), "CCITT T.4", scheme == Scheme.MIXED ? 1 : 0)) {
      bits.append(Integer.toBinaryString(0x100 | (b & 0xff)).substring(1));
    }
    return new ArrayList<>(List.of(bits.toString().split(EOL)).subList(1, PAGE.height() + 1));
  }

  private static byte[] bytes(CharSequence bits) {
    byte[] bytes = new byte[(bits.length() + 7) / 8];
    for (int i = 0; i < bits.length(); i++) {
      bytes[i / 8] |= (byte) ((bits.charAt(i) - '0') << (7 - i % 8));
    }
    return bytes;
  }
}

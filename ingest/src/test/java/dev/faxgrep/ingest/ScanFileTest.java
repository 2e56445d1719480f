package dev.faxgrep.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.page.Resolutions;
import dev.faxgrep.ingest.write.ScanFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ScanFileTest {
  private static final RunImage FIRST = Pictures.random(1, 90, 70);
  private static final RunImage SECOND = Pictures.random(2, 61, 45);

  @Test
  void unknownContentIsAnErrorOnlyUnderANameThatPromisesAScan() {
    byte[] noise = new byte[50_000];
    new Random(1).nextBytes(noise);
    byte[] ones = new byte[50_000];
    Arrays.fill(ones, (byte) -1);
    byte[] text = "P1 is due on Monday. See %PDF-1.4.\n".repeat(99).getBytes(ISO_8859_1);
    for (byte[] content : List.of(noise, ones, text, new byte[9000], new byte[0])) {
      assertThat(refusal(content, "notes.txt").notAScan()).isTrue();
      assertThat(refusal(content, "letter.TIF").notAScan()).isFalse();
    }
    assertThat(refusal(text, "a.pdf")).hasMessageStartingWith("a.pdf: not an image");
    assertThat(refusal(new byte[0], "a.pdf").reason()).startsWith("empty file");
  }

  @Test
  void aMissingFileAndAFolderAreNamed(@TempDir Path folder) {
    assertThatThrownBy(() -> ScanFile.open(folder.resolve("gone.tif"), List.of()))
        .hasMessageContaining("gone.tif: no such file");
    assertThatThrownBy(() -> ScanFile.open(folder, List.of())).hasMessageContaining("is a folder");
  }

  @Test
  void severalPagesKeepTheirOrder() throws IOException {
    for (byte[] content :
        List.of(
            Pictures.write(ScanFormat.PBM, FIRST, SECOND),
            Pictures.write(ScanFormat.TIFF, FIRST, SECOND),
            Pictures.write(ScanFormat.PDF, FIRST, SECOND),
            Pictures.jbig2(FIRST, SECOND))) {
      try (ScanFile file = Pictures.open(content)) {
        assertThat(file.pageCount()).isEqualTo(2);
        assertThat(file.read(2).scan().image()).isEqualTo(SECOND);
        assertThat(file.read(1).scan().image()).isEqualTo(FIRST);
      }
      Limits onePage = new Limits(9999, 9999, 1, Duration.ofMinutes(1), Duration.ofMinutes(1));
      assertThatThrownBy(() -> ScanFile.open(content, "two", List.of(), onePage))
          .hasMessageContaining("too many pages");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "TIFF", "PDF"})
  void writersKeepTallFaxPixels(ScanFormat format) throws IOException {
    Scan scan = new Scan(FIRST, new Resolution(204, 98, false));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(List.of(scan), out);
    assertThat(Pictures.firstPage(out.toByteArray()).scan()).isEqualTo(scan);
  }

  @Test
  void aPbmIsP4WithNoComments() throws IOException {
    assertThat(Pictures.write(ScanFormat.PBM, RunImage.parse("#.......##")))
        .isEqualTo("P4\n10 1\n\200\300".getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @CsvSource({
    "2500, 3300, 0, 300, true",
    "2500, 3300, 1, 300, true",
    "2500, 3300, 72, 300, true",
    "3300, 2500, 96, 300, true",
    "1240, 1754, 10000, 150, true",
    "300, 120, 72, 200, true",
    "612, 792, 72, 72, false",
    "19866, 28087, 600, 600, false"
  })
  void anAbsurdResolutionIsGuessedFromTheSize(
      int width, int height, int stated, int dpi, boolean guessed) {
    RunImage.Builder page = RunImage.builder(width);
    IntStream.range(0, height).forEach(y -> page.endRow());
    assertThat(Resolutions.judge(page.build(), stated, stated).resolution())
        .isEqualTo(new Resolution(dpi, dpi, guessed));
  }

  @Test
  void aJpegIsTurnedAsItsExifSays() throws IOException {
    byte[] jpeg = Pictures.encode(FIRST.rotate(-1), BufferedImage.TYPE_BYTE_GRAY, "jpeg");
    String exif = "\377\341\0\42Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0";
    String file = new String(jpeg, ISO_8859_1);
    assertThat(
            Pictures.read((file.substring(0, 20) + exif + file.substring(20)).getBytes(ISO_8859_1)))
        .isEqualTo(FIRST);
  }

  @Test
  void aStepThatHangsIsRefusedAndStopped() throws InterruptedException {
    Watchdog watchdog = new Watchdog(Limits.DEFAULT.withTime(Duration.ofMillis(300)));
    CountDownLatch stopped = new CountDownLatch(1);
    assertThatThrownBy(
            () ->
                watchdog.run(
                    () -> {
                      try {
                        return new CountDownLatch(1).await(1, TimeUnit.MINUTES);
                      } finally {
                        stopped.countDown();
                      }
                    }))
        .hasMessageContaining("too slow: past the limit of 0.3 s");
    assertThat(stopped.await(30, TimeUnit.SECONDS)).isTrue();
    assertThatThrownBy(() -> watchdog.run(() -> 1)).hasMessageContaining("too slow");
  }

  @Test
  void aStepThatRunsOutOfMemoryIsTriedOnceMoreAndThenRefused() {
    AtomicInteger attempts = new AtomicInteger();
    ExecutionException failure =
        catchThrowableOfType(
            ExecutionException.class,
            () ->
                new Watchdog(Limits.DEFAULT)
                    .run(() -> new long[Integer.MAX_VALUE - attempts.incrementAndGet()]));
    assertThat(attempts).hasValue(2);
    assertThat(ScanFile.explain(failure)).startsWith("too large for the memory");
  }

  @Test
  void aStepThatOverflowsTheStackIsRefused() {
    ExecutionException failure =
        catchThrowableOfType(
            ExecutionException.class, () -> new Watchdog(Limits.DEFAULT).run(() -> depth(0)));
    assertThat(ScanFile.explain(failure)).contains("nested too deeply");
  }

  private static long depth(long level) {
    return level < 0 ? 0 : 1 + depth(level + 1);
  }

  @Test
  void anInterruptIsNoFaultOfTheFile() throws IOException {
    byte[] content = Pictures.write(ScanFormat.PBM, FIRST);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Pictures.open(content)).isInstanceOf(InterruptedIOException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static UnreadableException refusal(byte[] content, String name) {
    return catchThrowableOfType(
        UnreadableException.class, () -> ScanFile.open(content, name, List.of()));
  }
}

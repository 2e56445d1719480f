package dev.faxgrep.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.container.ContainerReader;
import dev.faxgrep.ingest.fax.FaxCoding;
import dev.faxgrep.ingest.fax.FaxCoding.Scheme;
import dev.faxgrep.ingest.fax.FaxDecoder;
import dev.faxgrep.ingest.fax.FaxEncoder;
import dev.faxgrep.ingest.fax.FaxPage;
import dev.faxgrep.ingest.fax.RawFaxReader;
import dev.faxgrep.ingest.image.ExifChunk;
import dev.faxgrep.ingest.image.JpegHeader;
import dev.faxgrep.ingest.image.NetpbmReader;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.tiff.TiffDirectory;
import dev.faxgrep.ingest.tiff.TiffReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/**
 * Jazzer targets for the parsers that are ours. A plain test run replays the inputs under
 * IngestFuzzTestInputs; docs/code.md tells how to look for new ones.
 */
class IngestFuzzTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);
  private static final Limits LIMITS = new Limits(1 << 20, 1 << 16, 8, AMPLE, AMPLE);

  /** Replays without Jazzer's agent, which takes seconds to start and slows every later test. */
  @Test
  void theSavedInputsPass() throws Exception {
    Path inputs = Path.of(getClass().getResource("IngestFuzzTestInputs").toURI());
    for (Path input : list(inputs.resolve("faxDecoder"))) {
      faxDecoder(Files.readAllBytes(input));
    }
    for (Path input : list(inputs.resolve("containers"))) {
      containers(Files.readAllBytes(input));
      mail(Files.readAllBytes(input));
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> inputs = files.toList();
      assertThat(inputs).isNotEmpty();
      return inputs;
    }
  }

  /** Three bytes choose the coding and the width, and the rest is fax data. */
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @FuzzTest(maxDuration = "3m")
  void faxDecoder(byte[] input) throws IOException {
    if (input.length < 3) {
      return;
    }
    FaxCoding coding =
        new FaxCoding(
            Scheme.values()[(input[0] & 3) % 3], (input[0] & 4) != 0, (input[0] & 8) != 0);
    int width = 1 + ((input[1] & 15) << 8 | (input[2] & 0xff));
    FaxPage page = new FaxPage(width, false, input.length, LIMITS);
    RunImage image;
    try {
      page.addAll(new FaxDecoder(Arrays.copyOfRange(input, 3, input.length), width, coding));
      image = page.image();
    } catch (Refusal e) {
      return;
    }
    FaxPage again = new FaxPage(width, false, input.length, LIMITS);
    FaxCoding group4 = new FaxCoding(Scheme.TWO_DIMENSIONAL, false, false);
    again.addAll(new FaxDecoder(FaxEncoder.encode(image), width, group4));
    assertThat(again.image()).isEqualTo(image);
    assertThat(again.damage()).isNull();
  }

  /** Calls the readers bare, as {@link ScanFile} would turn any exception into a refusal. */
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @FuzzTest(maxDuration = "3m")
  void containers(byte[] input) throws IOException {
    ByteSource source = new ByteSource(input);
    JpegHeader.read(source);
    try (PageReader reader = open(source)) {
      for (int i = 0; reader != null && i < reader.pageCount(); i++) {
        assertThat(reader.read(i).scan().image().bounds().area())
            .isLessThanOrEqualTo(LIMITS.pixels());
      }
    } catch (Refusal e) {
      assertThat(e).hasMessageContaining("; ");
    }
  }

  private static PageReader open(ByteSource source) throws IOException {
    return switch (FileKind.of(source)) {
      case TIFF -> isAllFax(source) ? new TiffReader(source, LIMITS) : null;
      case NETPBM -> new NetpbmReader(source, LIMITS);
      default -> RawFaxReader.open(source, LIMITS);
    };
  }

  /** Other pages go to a library, which is not the subject here. */
  private static boolean isAllFax(ByteSource source) throws IOException {
    TiffDirectory directory = TiffDirectory.first(source);
    for (int i = 0; i <= 4 * LIMITS.pages() + 4; i++) {
      long compression = directory.number(TiffDirectory.COMPRESSION, 1);
      if (compression < 2 || compression > 4) {
        return false;
      }
      directory = directory.hasNext() ? directory.next() : directory;
    }
    return true;
  }

  /**
   * The mail, TNEF, metafile and uuencode parsers, and the walk over the chunks of a PNG or a WebP.
   */
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @FuzzTest(maxDuration = "3m")
  void mail(byte[] input) throws IOException {
    String rest = new String(input, ISO_8859_1);
    ExifChunk.orientation(FileKind.PNG, new ByteSource(input));
    ExifChunk.orientation(FileKind.WEBP, new ByteSource(input));
    for (String start :
        List.of(
            "x\237>\"",
            "\0\5\26\0",
            "begin 644 a\n",
            "Content-Type: ",
            "12\nTo:",
            "From ",
            "\1\0\11\0\0\3",
            "\1\0\0\0,\0\0\0" + "\0".repeat(32) + " EMF")) {
      try (ContainerReader box =
          ContainerReader.open(
              new ByteSource((start + rest).getBytes(ISO_8859_1)), "a.eml", LIMITS)) {
        for (Member member : box == null ? List.<Member>of() : box.members()) {
          member.content().writeTo(OutputStream.nullOutputStream());
        }
      } catch (Refusal e) {
        assertThat(e).hasMessageContaining("; ");
      }
    }
  }
}

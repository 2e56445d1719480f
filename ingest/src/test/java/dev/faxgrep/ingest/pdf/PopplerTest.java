package dev.faxgrep.ingest.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.faxgrep.Tools;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.stream.LongStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds pages against poppler's {@code pdftoppm}, which shares no code with PDFBox. */
class PopplerTest {
  /** Two renderers may put an edge a few pixels apart, so only squares of this side are judged. */
  private static final int SIDE = 4;

  /** Between these greys, a pixel may be ink or shading. */
  private static final int DARK = 64;

  private static final int LIGHT = 192;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("faxgrep.stacks", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void whatPopplerShowsDarkIsInkAndWhatItShowsLightIsNot(long seed) throws IOException {
    byte[] pdf = RandomStack.of(seed);
    BufferedImage shown = poppler(pdf);
    RunImage read = Pictures.read(pdf);
    assertThat(read.width()).isEqualTo(shown.getWidth());
    assertThat(read.height()).isEqualTo(shown.getHeight());
    int judged = 0;
    int[] greys = new int[SIDE * SIDE];
    for (int y = 0; y + SIDE <= read.height(); y++) {
      for (int x = 0; x + SIDE <= read.width(); x++) {
        shown.getRaster().getPixels(x, y, SIDE, SIDE, greys);
        int clear = 0;
        int wrong = 0;
        for (int i = 0; i < greys.length; i++) {
          clear += greys[i] < DARK || greys[i] > LIGHT ? 1 : 0;
          boolean black = read.isBlack(x + i % SIDE, y + i / SIDE);
          wrong += (black ? greys[i] > LIGHT : greys[i] < DARK) ? 1 : 0;
        }
        judged += clear == greys.length ? 1 : 0;
        if (wrong == greys.length) {
          fail("seed %s: poppler shows grey %s at %s,%s", seed, greys[0], x, y);
        }
      }
    }
    assertThat(judged).isGreaterThan(read.width() * read.height() / 2);
  }

  /** In colour, as its grey mode garbles a stencil that is painted with a pattern. */
  private static BufferedImage poppler(byte[] pdf) throws IOException {
    Process process;
    try {
      process =
          new ProcessBuilder("pdftoppm", "-r", "200", "-png", "-")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      return Tools.missing("pdftoppm", "poppler-utils");
    }
    try (OutputStream in = process.getOutputStream()) {
      in.write(pdf);
    }
    try (InputStream out = process.getInputStream()) {
      BufferedImage colour = ImageIO.read(new ByteArrayInputStream(out.readAllBytes()));
      BufferedImage grey =
          new BufferedImage(colour.getWidth(), colour.getHeight(), BufferedImage.TYPE_BYTE_GRAY);
      grey.getGraphics().drawImage(colour, 0, 0, null);
      return grey;
    }
  }
}

package dev.faxgrep.engine.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class MarkVectorsTest {
  static RunImage picture(String name) throws IOException {
    try (InputStream in = MarkVectorsTest.class.getResourceAsStream(name)) {
      BufferedImage image = ImageIO.read(in);
      RunImage.Builder runs = RunImage.builder(image.getWidth());
      for (int y = 0; y < image.getHeight(); y++) {
        for (int x = 0; x < image.getWidth(); x++) {
          if ((image.getRGB(x, y) & 255) == 0) {
            runs.addRun(x, x + 1);
          }
        }
        runs.endRow();
      }
      return runs.build();
    }
  }

  @Test
  void aDrawnMarkHasTheVectorThatTheTrainerGaveIt() throws IOException {
    RunImage mark = picture("drawn-mark.png");
    byte[] vector = MarkVectors.of(mark, mark.bounds());
    try (InputStream in = getClass().getResourceAsStream("drawn-mark.txt")) {
      List<String> numbers = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      assertThat(numbers).hasSize(MarkVectors.LENGTH);
      for (int i = 0; i < vector.length; i++) {
        assertThat(vector[i] / 256.0).isCloseTo(Double.parseDouble(numbers.get(i)), within(0.01));
      }
    }
  }

  @Test
  void aLooseAndTiltedBoxIsNearAndTheMirrorImageIsNot() throws IOException {
    RunImage mark = picture("drawn-mark.png");
    byte[] own = MarkVectors.of(mark, mark.bounds());
    Pose loose =
        new Pose(1.1 * mark.width(), 0, 0, 1.1 * mark.height(), -12, -20).then(Pose.of(1, 3, 0, 0));
    assertThat(MarkVectors.cosine(own, own)).isCloseTo(1, within(0.02));
    assertThat(MarkVectors.cosine(own, MarkVectors.of(mark, loose))).isGreaterThan(0.8);
    assertThat(MarkVectors.cosine(own, MarkVectors.of(mark.mirror(), mark.bounds())))
        .isLessThan(0.6);
  }
}

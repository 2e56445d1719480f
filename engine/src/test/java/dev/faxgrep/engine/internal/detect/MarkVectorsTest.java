package dev.faxgrep.engine.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Bitmaps;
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
    BufferedImage png = ImageIO.read(MarkVectorsTest.class.getResource(name));
    return Bitmaps.draw(png.getWidth(), png.getHeight(), (x, y) -> png.getRGB(x, y) != -1);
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

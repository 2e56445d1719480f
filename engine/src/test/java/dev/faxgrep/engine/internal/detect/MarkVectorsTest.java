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
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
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
  void packedTargetsGiveTheFirstOfTheHighestDotProducts() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      // Few values make ties, and the extreme ones fill a lane.
      byte[] values = round % 2 == 0 ? new byte[] {-127, 127} : new byte[] {-128, -3, 0, 1, 127};
      List<byte[]> vectors = new ArrayList<>();
      for (int count = random.nextInt(2, 27); count > 0; count--) {
        byte[] vector = new byte[MarkVectors.LENGTH];
        for (int i = 0; i < vector.length; i++) {
          vector[i] = values[random.nextInt(values.length)];
        }
        vectors.add(vector);
      }
      byte[] other = round % 3 == 0 ? vectors.get(1) : vectors.remove(0);
      byte[] best =
          Collections.max(vectors, Comparator.comparingDouble(v -> MarkVectors.cosine(v, other)));

      int nearest = new Targets(vectors).nearest(other);
      assertThat(nearest & ((1 << Targets.INDEX_BITS) - 1)).isEqualTo(vectors.indexOf(best));
      assertThat(MarkVectors.cosine(-(nearest >> Targets.INDEX_BITS)))
          .isEqualTo(MarkVectors.cosine(best, other));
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

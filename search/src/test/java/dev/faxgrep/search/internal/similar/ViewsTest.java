package dev.faxgrep.search.internal.similar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.index.format.PageRecord;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ViewsTest {
  private final Random random = new Random(1);

  private static PageRecord page(Resolution resolution, int turns) {
    return new PageRecord("a.tif", 1, 1700, 2200, resolution, null, null, null, turns);
  }

  @Test
  void aViewThroughAHitsBoxLaysTheMarkAlikeInAnyOtherBox() {
    for (int round = 0; round < 50; round++) {
      int turns = random.nextInt(4);
      Box box =
          new Box(
              random.nextInt(900),
              random.nextInt(900),
              random.nextInt(50, 400),
              random.nextInt(50, 400));
      Pose pose =
          Pose.of(
              random.nextDouble(0.5, 2),
              random.nextDouble(360),
              random.nextDouble(500),
              random.nextDouble(500));
      Views view =
          Views.through(page(Resolution.of(200), turns), box, new byte[MarkVectors.LENGTH], pose);

      // On a page of half the resolution, the same box is twice as large and as far from the
      // corner.
      Pose there = view.onto(0, page(Resolution.of(100), turns), box);
      Pose expected = pose.then(Pose.of(2, 0, 0, 0));
      assertThat(there.change(expected)).isLessThan(1e-9);
      assertThat(Math.hypot(there.x() - expected.x(), there.y() - expected.y())).isLessThan(1e-6);
    }
  }
}

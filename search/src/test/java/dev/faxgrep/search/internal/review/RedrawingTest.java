package dev.faxgrep.search.internal.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Place;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedrawingTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aBoxFollowsAPageThatIsNowDrawnInAnotherOrientation(int orientation) {
    Random random = new Random(orientation);
    RunImage.Builder rows = RunImage.builder(300);
    for (int y = 0; y < 200; y++) {
      int x = random.nextInt(20) + y / 2;
      rows.addRun(x, x + 1 + y / 5).endRow();
    }
    Scan before = new Scan(rows.build(), Resolution.of(200));
    Box box = new Box(10, 40, 96, 64);
    Decision yes =
        Decision.of(Decision.Answer.YES, new Example(new Place("a", 1, box), before.crop(box)));
    Scan now = Orientation.upright(before, orientation);
    Box moved = Redrawing.of(before.image().bounds(), yes, now.image()).apply(box);
    assertThat(now.crop(moved)).isEqualTo(Orientation.upright(before.crop(box), orientation));
  }
}

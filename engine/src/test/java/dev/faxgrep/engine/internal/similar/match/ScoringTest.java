package dev.faxgrep.engine.internal.similar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScoringTest {
  private static final Resolution DPI = Resolution.of(200);

  /** What a small logo measures on two lines of print, once it is stretched to their length. */
  private static final Match.Measures FAIR = new Match.Measures(0.48, 0.45, 0.48, 0.02, 0);

  private final PartModel picture = PartModel.fine(blots(), Matching.DEFAULT);

  private static Mark blots() {
    RunImage.Builder image = RunImage.builder(240);
    for (int y = 0; y < 240; y++) {
      Random row = new Random(new Random(y / 12).nextLong());
      for (int x = 12; x < 228; x += 12) {
        if (row.nextBoolean() && y >= 12 && y < 228) {
          image.addRun(x, x + 12);
        }
      }
      image.endRow();
    }
    return new Mark(new Scan(image.build(), DPI));
  }

  private double stretched(double times) {
    Pose pose = new Pose(Math.sqrt(times), 0, 0, 1 / Math.sqrt(times), 0, 0);
    return Scoring.DEFAULT.score(picture, DPI, pose, FAIR).score();
  }

  @Test
  void aPictureMayBeStretchedAsFarAsSignaturesVary() {
    assertThat(picture.plainness).isZero();
    assertThat(stretched(1.9)).isCloseTo(stretched(1), within(1e-9));
    assertThat(stretched(1 / 1.9)).isCloseTo(stretched(1), within(1e-9));
  }

  @Test
  void aFairMatchThatIsStretchedFivefoldIsHardlyEverConfident() {
    assertThat(stretched(1)).isGreaterThan(0.45);
    assertThat(stretched(5)).isLessThan(0.3);
    assertThat(stretched(1 / 5.0)).isLessThan(0.3);
  }
}

package dev.faxgrep.search.internal.similar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpansionTest {
  @Test
  void aSecondExampleOrdersTheTailAndMakesNothingConfident() throws IOException {
    Mark mark = new Mark(Scans.read(Path.of("src/test/resources/released/logo.png")));
    Ranked own =
        new Ranked(List.of(on(1, 0.7), on(2, 0.4), on(3, 0.25), on(4, 0.2)), new Chance(0.2, 0.02));
    Ranked joined =
        new Ranked(
            List.of(on(5, 1), on(2, 0.9), on(4, 0.6), on(3, 0.3), on(1, 0.1)),
            new Chance(0.25, 0.02));

    Ranked both = Expansion.withTail(mark, own, joined);

    assertThat(both.confident()).hasSize(2).isEqualTo(own.confident());
    assertThat(both.places()).extracting(ScoredPlace::page).containsExactly(1, 2, 5, 4, 3);
    assertThat(both.places()).isSortedAccordingTo(ScoredPlace.BEST_FIRST);
  }

  private static ScoredPlace on(int page, double score) {
    return new ScoredPlace(page, Pose.of(1, 0, 100, 100), score);
  }
}

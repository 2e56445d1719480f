package dev.faxgrep.search.internal.similar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StoppingTest {
  private static final Pose POSE = Pose.of(1, 0, 0, 0);

  @Test
  void aHitBehindManyWrongPlacesCallsForMoreButOnlyInALargeCatalogue() {
    assertThat(goesOn(100_000, IntStream.of(0, 1, 100))).isTrue();
    assertThat(goesOn(1000, IntStream.of(0, 1, 100))).isFalse();
  }

  @Test
  void hitsAtTheHeadOfTheListOrNoneAtAllEndTheSearch() {
    assertThat(goesOn(100_000, IntStream.of(0, 1, 50))).isFalse();
    assertThat(goesOn(100_000, IntStream.range(0, 200))).isFalse();
    assertThat(goesOn(100_000, IntStream.empty())).isFalse();
  }

  /** After 600 candidates, of which those at these indexes were hits. */
  private static boolean goesOn(int pages, IntStream hits) {
    return Stopping.mayHideMore(
        600,
        hits.mapToObj(i -> new ScoredPlace(i, POSE, 0.6, Trace.voted(i + 1, 1))).toList(),
        pages);
  }
}

package dev.faxgrep.search.internal.similar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShortlistDepthTest {
  private static final Pose POSE = Pose.of(1, 0, 0, 0);

  /** A page's number is its rank. */
  private static final List<Candidate> EXAMINED =
      IntStream.range(0, 600)
          .mapToObj(page -> new Candidate(page, POSE, 600 - page, null))
          .toList();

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

  private static boolean goesOn(int pages, IntStream hits) {
    return SimilarSearch.mayHideMore(
        EXAMINED, hits.mapToObj(page -> new ScoredPlace(page, POSE, 0.6)).toList(), pages);
  }
}

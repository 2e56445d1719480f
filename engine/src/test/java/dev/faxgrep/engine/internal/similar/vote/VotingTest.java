package dev.faxgrep.engine.internal.similar.vote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import dev.faxgrep.engine.internal.similar.describe.VocabularyTrainer;
import dev.faxgrep.engine.internal.similar.match.ElasticMatcher;
import dev.faxgrep.engine.internal.similar.match.Match;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VotingTest {
  private static final List<Scan> PAGES = IntStream.range(0, 8).mapToObj(VotingTest::page).toList();

  /** Wavy lines that never repeat, at a pixel a dot. */
  private static Scan page(int seed) {
    double[] waves = new Random(seed).doubles(18, -0.12, 0.12).toArray();
    return new Scan(
        Bitmaps.draw(
            400,
            300,
            (x, y) -> {
              double height = 0;
              for (int i = 0; i < waves.length; i += 3) {
                height += Math.sin(waves[i] * x + waves[i + 1] * y + 99 * waves[i + 2]);
              }
              return Math.abs(height - 1) < 0.25;
            }),
        Resolution.of(100));
  }

  private static List<Candidate> vote(Mark mark, int capacity, int... order) {
    WordQuery query = new WordQuery(mark, 1, PAGES.size(), false);
    IntStream.range(0, query.views()).forEach(query::describe);
    Shortlist shortlist = new Shortlist(capacity);
    VoteCounter counter = new VoteCounter(query.tables(), shortlist);
    for (int page : order) {
      PageWords.describe(PAGES.get(page), counter);
      counter.endPage(page);
    }
    return shortlist.best();
  }

  /**
   * Matches coarsely and then finely three times, as a search does. Waves are alike at all sizes,
   * so the most votes may go to a pose that is an octave off, which takes all of these to mend.
   */
  private static Match match(Mark mark, int page, Pose voted) {
    Match match = new ElasticMatcher(PartModel.coarse(mark)).match(PAGES.get(page), 0, 0, voted);
    ElasticMatcher fine = new ElasticMatcher(PartModel.fine(mark));
    for (int pass = 0; pass < 3; pass++) {

      match = fine.match(PAGES.get(page), 0, 0, match.pose());
    }
    return match;
  }

  @Test
  void aCropVotesForWhereItWasCutAndIsMatchedThere() {
    Random random = new Random(1);
    for (int page = 0; page < PAGES.size(); page++) {
      Box cut = new Box(random.nextInt(250), random.nextInt(180), 150, 120);
      Mark mark = new Mark(PAGES.get(page).crop(cut));
      Box ink = PAGES.get(page).image().crop(cut).inkBounds().orElseThrow();
      Candidate best = vote(mark, 5, 0, 1, 2, 3, 4, 5, 6, 7).get(0);
      assertThat(best.page()).isEqualTo(page);

      Match match = match(mark, page, best.pose());
      assertThat(match.pose().x()).isCloseTo(cut.x() + ink.x() + ink.width() / 2.0, within(3.0));
      assertThat(match.pose().y()).isCloseTo(cut.y() + ink.y() + ink.height() / 2.0, within(3.0));
      assertThat(match.likeness()).isGreaterThan(0.6);
      assertThat(match(mark, 7 - page, best.pose()).likeness()).isLessThan(0.35);
    }
  }

  @Test
  void aShortListIsTheHeadOfAllPlacesInWhateverOrderPagesCome() {
    Mark mark = new Mark(PAGES.get(3).crop(new Box(100, 100, 90, 70)));
    List<Candidate> all = vote(mark, Integer.MAX_VALUE, 0, 1, 2, 3, 4, 5, 6, 7);
    assertThat(all).hasSizeGreaterThan(200);
    for (int capacity : new int[] {1, 10, 100}) {
      assertThat(vote(mark, capacity, 3, 7, 0, 5, 1, 6, 2, 4)).isEqualTo(all.subList(0, capacity));
    }
  }

  @Test
  void aLookUpInAllBranchesFindsTheNearestOfAllWords() {
    Vocabulary vocabulary = Vocabulary.standard();
    long[] words = new long[Vocabulary.SIZE * Patches.LENGTH];
    ByteBuffer.wrap(vocabulary.toBytes())
        .asLongBuffer()
        .get(Vocabulary.BRANCHES * Patches.LENGTH, words);
    Patches.ofPage(
        PAGES.get(0),
        2,
        PageWords.SIDE,
        level ->
            (column, row, patch) -> {
              int[] nearest = new int[3];
              vocabulary.lookUp(patch, new int[Vocabulary.BRANCHES], nearest);
              int[] all = new int[Vocabulary.SIZE];
              for (int i = 0; i < words.length; i++) {
                all[i / Patches.LENGTH] +=
                    Long.bitCount(words[i] ^ patch[i % Patches.LENGTH]) << 16;
              }
              assertThat(nearest)
                  .isEqualTo(
                      IntStream.range(0, all.length)
                          .map(w -> all[w] | w)
                          .sorted()
                          .limit(3)
                          .toArray());
            });
  }

  @Test
  void trainingRepeatsItselfAndRefusesTooLittleInk() {
    assertThat(train(PAGES).toBytes()).isEqualTo(train(PAGES).toBytes());
    assertThat(train(PAGES).fingerprint()).isNotEqualTo(train(PAGES.subList(1, 8)).fingerprint());
    assertThatIllegalArgumentException().isThrownBy(() -> train(PAGES.subList(0, 1)));
  }

  private static Vocabulary train(List<Scan> pages) {
    VocabularyTrainer trainer = new VocabularyTrainer();
    pages.forEach(trainer::add);
    return trainer.train();
  }
}

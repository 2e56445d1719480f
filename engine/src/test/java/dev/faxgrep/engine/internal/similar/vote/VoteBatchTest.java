package dev.faxgrep.engine.internal.similar.vote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.engine.internal.similar.describe.WordList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VoteBatchTest {
  private static final int WORDS = 40;
  private static final int DEPTH = 3;
  private static final int STRIDE = 50 * DEPTH;
  private static final int THRESHOLD = 150;

  /** One batch and one accumulator serve all pages, of a few votes or of more than are noted. */
  @Test
  void theBinsAreThoseOfAPlainLoopOverWordsAndVoters() {
    Random random = new Random(1);
    VoteBatch batch = new VoteBatch();
    Accumulator bins = new Accumulator();
    for (int page = 0; page < 40; page++) {
      int most = page % 4 == 3 ? 1500 : 4;
      int[] starts = new int[WORDS + 1];
      Arrays.setAll(starts, word -> word == 0 ? 0 : starts[word - 1] + random.nextInt(most + 1));
      int[] downs = random.ints(starts[WORDS], 0, 10).toArray();
      int[] acrosses = random.ints(starts[WORDS], 0, 10 * DEPTH).toArray();
      int[] weights = random.ints(starts[WORDS], 1, 100).toArray();
      long[] voters = new long[starts[WORDS]];
      Arrays.setAll(voters, i -> VoteBatch.voter(downs[i], acrosses[i], weights[i]));

      WordList words = new WordList();
      int[] expected = new int[50 * STRIDE];
      for (int left = random.nextInt(3000); left > 0; left--) {
        int word = random.nextInt(WORDS);
        int row = random.nextInt(40);
        int column = random.nextInt(40);
        words.add(word, row * PageWords.SIDE + column);
        for (int i = starts[word]; i < starts[word + 1]; i++) {
          expected[(row + downs[i]) * STRIDE + column * DEPTH + acrosses[i]] += weights[i];
        }
      }

      bins.reset(expected.length, THRESHOLD);
      batch.makeRoom(most);
      for (int next = 0; next < words.size(); ) {
        next = batch.fill(words, next, starts, STRIDE, DEPTH);
        batch.cast(voters, STRIDE, bins);
      }
      assertThat(Arrays.copyOf(bins.votes, expected.length)).isEqualTo(expected);
      assertThat(Arrays.stream(bins.high, 0, bins.highCount).sorted().toArray())
          .isEqualTo(
              IntStream.range(0, expected.length).filter(i -> expected[i] >= THRESHOLD).toArray());
    }
  }
}

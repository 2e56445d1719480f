package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.similar.describe.WordList;

/**
 * Turns some of a page's words into their votes. For one thread.
 *
 * <p>A word has one voter or a dozen, so a loop over them would end in a mispredicted branch that
 * costs more than its votes. Here each word only marks where its votes start, and one flat loop
 * then makes all votes.
 */
final class VoteBatch {
  /** A batch is full from this many votes or words on, so that its arrays stay in the L1 cache. */
  private static final int FULL = 1024;

  /** Of each word: its row above 16 bits of column, and its first voter less its first vote. */
  private final int[] places = new int[FULL];

  private final int[] shifts = new int[FULL];

  /** Of each vote that is a word's first, that word's index. Of all others, 0. */
  private int[] firsts = new int[0];

  private int[] bins = new int[0];
  private int[] weights = new int[0];
  private int size;

  /** Prepares for words with up to this many voters. */
  void makeRoom(int voters) {
    if (firsts.length <= FULL + voters) {
      firsts = new int[FULL + voters + 1];
      bins = new int[firsts.length];
      weights = new int[firsts.length];
    }
  }

  /**
   * Takes words from an index on, and returns the index of the first that did not fit.
   *
   * @param starts where each word's voters start
   */
  int fill(WordList words, int from, int[] starts) {
    int most = Math.min(words.size() - from, FULL);
    int votes = 0;
    int i = 0;
    for (; i < most && votes < FULL; i++) {
      int word = words.word(from + i);
      places[i] = words.row(from + i) << 16 | words.column(from + i);
      shifts[i] = starts[word] - votes;
      firsts[votes] = i;
      votes += starts[word + 1] - starts[word];
    }
    firsts[votes] = 0;
    size = votes;
    return from + i;
  }

  /**
   * Casts the votes of the words that were taken. A bin is two patches wide and high.
   *
   * @param voters as a {@link HoughTable} holds them
   */
  void cast(long[] voters, int columns, int planeSize, Accumulator accumulator) {
    int word = 0;
    for (int vote = 0; vote < size; vote++) {
      word = Math.max(word, firsts[vote]);
      firsts[vote] = 0;
      long voter = voters[vote + shifts[word]];
      int centre = places[word] + (int) voter;
      bins[vote] =
          (char) (voter >>> 32) * planeSize + (centre >>> 17) * columns + ((char) centre >> 1);
      weights[vote] = (int) (voter >>> 48);
    }
    accumulator.add(bins, weights, size);
  }
}

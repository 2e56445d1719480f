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

  /** Of each word: the first bin of its patch, and its first voter less its first vote. */
  private final int[] places = new int[FULL];

  private final int[] shifts = new int[FULL];

  /** Of each vote that is a word's first, that word's index. Of all others, 0. */
  private int[] firsts = new int[0];

  private int[] bins = new int[0];
  private int[] weights = new int[0];
  private int size;

  /** A voter for the bin that lies some rows down and some bins across from its word's first. */
  static long voter(int down, int across, int weight) {
    return (long) weight << 48 | (long) down << 32 | across;
  }

  static int weight(long voter) {
    return (int) (voter >>> 48);
  }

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
   * @param stride the bins in a row
   * @param depth the bins of a patch
   */
  int fill(WordList words, int from, int[] starts, int stride, int depth) {
    int most = Math.min(words.size() - from, FULL);
    int votes = 0;
    int i = 0;
    for (; i < most && votes < FULL; i++) {
      int word = words.word(from + i);
      places[i] = words.row(from + i) * stride + words.column(from + i) * depth;
      shifts[i] = starts[word] - votes;
      firsts[votes] = i;
      votes += starts[word + 1] - starts[word];
    }
    firsts[votes] = 0;
    size = votes;
    return from + i;
  }

  /** Casts the votes of the words that were taken. */
  void cast(long[] voters, int stride, Accumulator accumulator) {
    int word = 0;
    for (int vote = 0; vote < size; vote++) {
      word = Math.max(word, firsts[vote]);
      firsts[vote] = 0;
      long voter = voters[vote + shifts[word]];
      bins[vote] = places[word] + (char) (voter >>> 32) * stride + (int) voter;
      weights[vote] = weight(voter);
    }
    accumulator.add(bins, weights, size);
  }
}

package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.similar.describe.Vocabulary;

/**
 * What each word of one level says for or against a mark being near it, whatever their layout: a
 * bag of words, as in a naive Bayes classifier. A {@link TileScreen} adds these up. Immutable.
 */
final class WordOdds {
  /** The steps of a factor of e in the odds, so that a byte holds them. */
  private static final double UNIT = 12;

  /**
   * The words of a faint copy are this share of the way from those of any paper to the mark's own.
   */
  private static final double FAINT = 0.17;

  /**
   * The patches that a screen weighs together. A smaller mark is diluted by what lies around it.
   */
  private static final double WINDOW = 60;

  /** For each word, the logarithm of its odds, less that of the words around a faint copy. */
  final byte[] values = new byte[Vocabulary.SIZE];

  /**
   * Learns the odds.
   *
   * @param votes for each word, the weight of all its voters
   * @param patches the inked ones of the mark, at its smallest
   */
  WordOdds(double[] votes, int patches) {
    double all = 1;
    for (double weight : votes) {
      all += weight;
    }
    double[] odds = new double[votes.length];
    double own = 0;
    double paper = 0;
    double sum = 0;
    for (int word = 0; word < odds.length; word++) {
      double frequency = Vocabulary.standard().frequency(word);
      paper += frequency;
      if (votes[word] > 0) {
        odds[word] = UNIT * StrictMath.log(1 + votes[word] / all * odds.length / frequency);
        own += odds[word] * votes[word] / all;
        sum += odds[word] * frequency;
      }
    }
    double usual = sum / paper;
    long faint = Math.round(usual + FAINT * Math.min(1, patches / WINDOW) * (own - usual));
    for (int word = 0; word < odds.length; word++) {
      values[word] = (byte) Math.min(Math.round(odds[word]) - faint, Byte.MAX_VALUE);
    }
  }
}

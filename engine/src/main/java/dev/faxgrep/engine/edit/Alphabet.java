package dev.faxgrep.engine.edit;

import java.util.Arrays;

/**
 * Numbers the letters of a pattern from 1, and gives every other letter 0. Letters below {@value
 * #DIRECT} take one look-up, others a binary search.
 */
final class Alphabet {

  /** Letters below this are looked up in a table, which then still fits the first-level cache. */
  private static final int DIRECT = 1 << 12;

  private final int[] sorted;
  private final int[] direct;

  Alphabet(int[] pattern) {

    int[] letters = pattern.clone();
    Arrays.sort(letters);
    int count = 0;
    int directSize = 0;
    for (int letter : letters) {
      if (count == 0 || letters[count - 1] != letter) {
        letters[count++] = letter;
        directSize = letter >= 0 && letter < DIRECT ? letter + 1 : directSize;
      }
    }
    sorted = Arrays.copyOf(letters, count);
    direct = new int[directSize];
    Arrays.setAll(direct, this::search);
  }

  /** How many numbers there are, 0 included. */
  int size() {
    return sorted.length + 1;
  }

  int number(int letter) {
    return letter >= 0 && letter < direct.length ? direct[letter] : search(letter);
  }

  /** For each number, a bit for each position of the pattern, set where that letter stands. */
  long[][] positions(int[] pattern) {
    long[][] masks = new long[size()][(pattern.length + 63) >>> 6];
    for (int i = 0; i < pattern.length; i++) {
      masks[number(pattern[i])][i >>> 6] |= 1L << i;
    }
    return masks;
  }

  private int search(int letter) {
    return Math.max(0, Arrays.binarySearch(sorted, letter) + 1);
  }
}

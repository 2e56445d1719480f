package dev.faxgrep.engine.internal.similar.describe;

import static dev.faxgrep.engine.internal.similar.describe.PackedWords.TILE;
import static dev.faxgrep.engine.internal.similar.describe.PackedWords.WORD_BITS;
import static dev.faxgrep.engine.internal.similar.describe.PackedWords.eight;

import java.util.Arrays;

/**
 * Reads one level of {@link PackedWords}, tile by tile. The tiles are numbered row by row. Used
 * again for page after page, by one thread.
 */
public final class WordTiles {
  private static final int WORD = Vocabulary.SIZE - 1;
  private static final byte[] EVERY_WORD = new byte[Vocabulary.SIZE];

  static {
    Arrays.fill(EVERY_WORD, (byte) 1);
  }

  private byte[] bytes = new byte[0];

  /** Where in the bytes the masks start, and the words. */
  private int masks;

  private int words;

  /** The area, in tiles. */
  private int left;

  private int top;
  private int columns;
  private int rows;

  /** The number of words before each tile, and at the end that of all. */
  private int[] starts = new int[1];

  private int[] runningSums = new int[0];

  /** Turns to a level of a page. Time is linear in its tiles. */
  public void open(PackedWords page, int level) {
    bytes = page.bytes;
    int start = page.start(level);
    long area = eight(bytes, start + Integer.BYTES);
    left = (char) area;
    top = (char) (area >>> 16);
    columns = (char) (area >>> 32);
    rows = (char) (area >>> 48);
    int count = columns * rows;
    masks = start + PackedWords.HEAD;
    words = masks + count * Character.BYTES;
    if (starts.length < count + 4) {
      starts = new int[2 * count + 4];
    }
    int[] before = starts;
    byte[] in = bytes;
    int sum = 0;
    for (int tile = 0, at = masks; tile < count; tile += 4, at += Long.BYTES) {
      long four = eight(in, at);
      before[tile + 1] = sum + Long.bitCount(four << 48);
      before[tile + 2] = sum + Long.bitCount(four << 32);
      before[tile + 3] = sum + Long.bitCount(four << 16);
      sum += Long.bitCount(four);
      before[tile + 4] = sum;
    }
  }

  /** The tiles in a row. */
  public int columns() {
    return columns;
  }

  /** The number of tiles. */
  public int size() {
    return columns * rows;
  }

  /**
   * Adds up a value over the words, at half a nanosecond each. They are taken in fours, and a four
   * that lies in two tiles counts for the one that has its second word.
   *
   * @param values one for each word of the {@link Vocabulary}
   * @param sums receives, from an offset on, the sum before each tile and then that of all
   */
  public void accumulate(byte[] values, int[] sums, int offset) {
    int[] before = starts;
    int fours = (before[size()] + 2) / 4;
    if (runningSums.length <= fours) {
      runningSums = new int[2 * fours + 1];
    }
    int[] running = runningSums;
    byte[] in = bytes;
    // With the mask taken from the array's length, the compiler checks no index.
    int word = values.length - 1;
    int sum = 0;
    for (int i = 0, bit = 0, first = words; i < fours; i++, bit += 4 * WORD_BITS) {
      long four = eight(in, first + (bit >>> 3)) >>> (bit & 7);
      sum +=
          values[(int) four & word]
              + values[(int) (four >>> WORD_BITS) & word]
              + values[(int) (four >>> (2 * WORD_BITS)) & word]
              + values[(int) (four >>> (3 * WORD_BITS)) & word];
      running[i + 1] = sum;
    }
    for (int tile = 0, last = size(); tile <= last; tile++) {
      sums[offset + tile] = running[(before[tile] + 2) >> 2];
    }
  }

  /**
   * Adds some words of a tile to a list.
   *
   * @param wanted for each word of the {@link Vocabulary}, 1 to list it and 0 to pass over it
   */
  public void select(int tile, byte[] wanted, WordList list) {
    int mask = (char) eight(bytes, masks + tile * Character.BYTES);
    if (mask == 0) {
      return;
    }
    int corner = ((top + tile / columns) * PageWords.SIDE + left + tile % columns) * TILE;
    long[] entries = list.makeRoom(TILE * TILE);
    int size = list.size;
    int bit = starts[tile] * WORD_BITS;
    byte[] in = bytes;
    for (int first = words; mask != 0; mask &= mask - 1, bit += WORD_BITS) {
      int patch = Integer.numberOfTrailingZeros(mask);
      int word = (int) (eight(in, first + (bit >>> 3)) >>> (bit & 7)) & WORD;
      // Whether a word is wanted cannot be predicted, so each is written, and only then counted.
      entries[size] = WordList.entry(word, corner + (patch >> 2) * PageWords.SIDE + (patch & 3));
      size += wanted[word];
    }
    list.size = size;
  }

  /**
   * Adds the words of all tiles that reach into some columns and rows of patches, ends included.
   */
  public void selectAll(int firstColumn, int firstRow, int lastColumn, int lastRow, WordList list) {
    int right = Math.min(Math.floorDiv(lastColumn, TILE) - left, columns - 1);
    int bottom = Math.min(Math.floorDiv(lastRow, TILE) - top, rows - 1);
    for (int row = Math.max(firstRow / TILE - top, 0); row <= bottom; row++) {
      for (int column = Math.max(firstColumn / TILE - left, 0); column <= right; column++) {
        select(row * columns + column, EVERY_WORD, list);
      }
    }
  }
}

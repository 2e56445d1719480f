package dev.faxgrep.engine.internal.similar.describe;

import java.util.Arrays;

/** Some of a page's words on one level, each with its place. Used again for page after page. */
public final class WordList {
  /** Each is a place above a word. */
  private long[] entries = new long[256];

  int size;

  /** Whether the last column and row are up to date. */
  private boolean measured;

  private int lastColumn;
  private int lastRow;

  /** Empties the list. */
  public void clear() {
    size = 0;
    measured = false;
  }

  /** Adds a word of the {@link Vocabulary} at a place, as {@link PageWords} numbers those. */
  public void add(int word, int place) {
    makeRoom(1)[size++] = entry(word, place);
  }

  /** The entries, with room for so many more. Who adds some raises the size. */
  long[] makeRoom(int more) {
    if (size + more > entries.length) {
      entries = Arrays.copyOf(entries, 2 * (size + more));
    }
    measured = false;
    return entries;
  }

  static long entry(int word, int place) {
    return (long) place << Integer.SIZE | word;
  }

  /** The number of words. */
  public int size() {
    return size;
  }

  /** The word at an index. */
  public int word(int index) {
    return (int) entries[index];
  }

  /** The column of its patch. */
  public int column(int index) {
    return (int) (entries[index] >>> Integer.SIZE) & (PageWords.SIDE - 1);
  }

  /** The row of its patch. */
  public int row(int index) {
    return (int) (entries[index] >>> (Integer.SIZE + PageWords.PLACE_BITS / 2));
  }

  /** The largest column of any word, or 0. */
  public int lastColumn() {
    measure();
    return lastColumn;
  }

  /** The largest row of any word, or 0. */
  public int lastRow() {
    measure();
    return lastRow;
  }

  private void measure() {
    if (!measured) {
      int column = 0;
      int row = 0;
      for (int i = 0; i < size; i++) {
        column = Math.max(column, column(i));
        row = Math.max(row, row(i));
      }
      lastColumn = column;
      lastRow = row;
      measured = true;
    }
  }
}

package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Scan;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A page's {@link PageWords} as bytes: two for each word, which is little more than their entropy,
 * and read without a branch. All numbers are little-endian.
 *
 * <pre>
 * Page  = End for each of the {@value Patches#LEVELS} levels, then the Entries of each level
 * End   = 32 bits: the offset in Page just past the level's last Entry
 * Entry = 16 bits: a step of 3 bits above a value of 13
 * </pre>
 *
 * <p>A level's entries move through its places in rising order, from -1. With a step of 1 to 7, the
 * value is the word that lies so many places on. With a step of 0, it is a number of places to
 * skip.
 */
public final class PackedWords {
  private static final int VALUE_BITS = 13;
  private static final int MOST_VALUE = (1 << VALUE_BITS) - 1;
  private static final int MOST_STEP = 7;
  private static final int HEAD = Patches.LEVELS * Integer.BYTES;

  private static final VarHandle ENDS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle ENTRIES =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;
  private final int offset;

  /** Reads the words that start at an offset of some bytes, which are not copied. */
  public PackedWords(byte[] bytes, int offset) {
    this.bytes = bytes;
    this.offset = offset;
  }

  /** Finds a page's words and packs them. */
  public static byte[] of(Scan page) {
    Packer packer = new Packer();
    PageWords.describe(page, packer);
    return packer.finish();
  }

  /**
   * Lists some of a level's words, in rising order of place.
   *
   * @param wanted for each word of the {@link Vocabulary}, 1 to list it and 0 to pass over it
   * @param list is emptied first
   */
  public void select(int level, byte[] wanted, WordList list) {
    int from = offset + (level == 0 ? HEAD : end(level - 1));
    int count = (offset + end(level) - from) / Character.BYTES;
    if (list.entries.length < count) {
      list.entries = new long[count + count / 2];
    }
    long[] entries = list.entries;
    int size = 0;
    int place = -1;
    for (int i = 0; i < count; i++) {
      int entry = (char) ENTRIES.get(bytes, from + i * Character.BYTES);
      int value = entry & MOST_VALUE;
      int step = entry >>> VALUE_BITS;
      int isSkip = (step - 1) >> 31;
      place += step | (value & isSkip);
      // Whether a word is wanted cannot be predicted, so each is written, and only then counted.
      entries[size] = WordList.entry(value, place);
      size += wanted[value] & ~isSkip;
    }
    list.size = size;
    list.measured = false;
  }

  private int end(int level) {
    return (int) ENDS.get(bytes, offset + level * Integer.BYTES);
  }

  /** Packs words that come level by level, in rising order of place. */
  static final class Packer implements PageWords.Sink {
    private byte[] bytes = new byte[1 << 14];
    private int size = HEAD;
    private int level;
    private int reached = -1;

    @Override
    public void add(int term, int place) {
      endLevelsBefore(term / Vocabulary.SIZE);
      while (place - reached > MOST_STEP) {
        int skip = Math.min(place - reached - 1, MOST_VALUE);
        write(skip);
        reached += skip;
      }
      write((place - reached) << VALUE_BITS | term % Vocabulary.SIZE);
      reached = place;
    }

    byte[] finish() {
      endLevelsBefore(Patches.LEVELS);
      return Arrays.copyOf(bytes, size);
    }

    private void endLevelsBefore(int next) {
      for (; level < next; level++) {
        ENDS.set(bytes, level * Integer.BYTES, size);
        reached = -1;
      }
    }

    private void write(int entry) {
      if (size == bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * size);
      }
      ENTRIES.set(bytes, size, (char) entry);
      size += Character.BYTES;
    }
  }
}

package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Scan;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A page's {@link PageWords} as bytes, in <em>tiles</em> of four by four patches, so that a search
 * can weigh a tile's words without working out their places. {@link WordTiles} reads them. All
 * numbers are little-endian.
 *
 * <pre>
 * Page  = Level for each of the {@value Patches#LEVELS} levels, then 8 bytes of 0
 * Level = Bytes, Area, a Mask for each tile of the Area, row by row, then Words
 * Bytes = 32 bits: the length of the Level
 * Area  = 4 times 16 bits: its first column and row of tiles, and how many there are of each
 * Mask  = 16 bits: one for each patch of the tile, row by row, which is set if that has a word
 * Words = 13 bits for each set bit, in their order, filled up to a whole byte
 * </pre>
 */
public final class PackedWords {
  /** The patches along a tile's side. */
  public static final int TILE = 4;

  static final int WORD_BITS = 13;

  /** The bytes before a level's masks. */
  static final int HEAD = Integer.BYTES + 4 * Character.BYTES;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  final byte[] bytes;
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

  /** Where in the bytes a level starts. */
  int start(int level) {
    int start = offset;
    for (int before = 0; before < level; before++) {
      start += (int) eight(bytes, start);
    }
    return start;
  }

  static long eight(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  /** Packs words that come in any order, at most one for a place on a level. */
  public static final class Packer implements PageWords.Sink {
    private final WordList[] levels = new WordList[Patches.LEVELS];

    /** Starts a page. */
    public Packer() {
      Arrays.setAll(levels, level -> new WordList());
    }

    @Override
    public void add(int term, int place) {
      levels[term / Vocabulary.SIZE].add(term % Vocabulary.SIZE, place);
    }

    /** The page's bytes. */
    public byte[] finish() {
      byte[][] packed = Arrays.stream(levels).map(Packer::pack).toArray(byte[][]::new);
      ByteBuffer page =
          ByteBuffer.allocate(Arrays.stream(packed).mapToInt(b -> b.length).sum() + Long.BYTES);
      Arrays.stream(packed).forEach(page::put);
      return page.array();
    }

    private static byte[] pack(WordList words) {
      int left = words.lastColumn() / TILE;
      int top = words.lastRow() / TILE;
      for (int i = 0; i < words.size(); i++) {
        left = Math.min(left, words.column(i) / TILE);
        top = Math.min(top, words.row(i) / TILE);
      }
      int columns = words.lastColumn() / TILE + 1 - left;
      int rows = words.lastRow() / TILE + 1 - top;
      char[] masks = new char[columns * rows];
      char[] byPatch = new char[masks.length * TILE * TILE];
      for (int i = 0; i < words.size(); i++) {
        int tile = (words.row(i) / TILE - top) * columns + words.column(i) / TILE - left;
        int patch = words.row(i) % TILE * TILE + words.column(i) % TILE;
        masks[tile] |= (char) (1 << patch);
        byPatch[tile * TILE * TILE + patch] = (char) words.word(i);
      }
      int length = HEAD + masks.length * Character.BYTES + (words.size() * WORD_BITS + 7) / 8;
      ByteBuffer out = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN).putInt(length);
      out.putChar((char) left).putChar((char) top).putChar((char) columns).putChar((char) rows);
      for (char mask : masks) {
        out.putChar(mask);
      }
      putWords(masks, byPatch, out);
      return out.array();
    }

    private static void putWords(char[] masks, char[] byPatch, ByteBuffer out) {
      int pending = 0;
      int bits = 0;
      for (int tile = 0; tile < masks.length; tile++) {
        for (int left = masks[tile]; left != 0; left &= left - 1) {
          pending |= byPatch[tile * TILE * TILE + Integer.numberOfTrailingZeros(left)] << bits;
          for (bits += WORD_BITS; bits >= Byte.SIZE; bits -= Byte.SIZE, pending >>>= Byte.SIZE) {
            out.put((byte) pending);
          }
        }
      }
      if (bits > 0) {
        out.put((byte) pending);
      }
    }
  }
}

package dev.faxgrep.engine.internal.similar.describe;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The typical {@link Patches} of scanned paper, called words, as a tree of two levels (Nistér and
 * Stewénius, CVPR 2006). A look-up compares a patch with every branch and with the leaves of the
 * nearest few: some hundreds of patches, not thousands. Immutable.
 *
 * <p>Stored as the cells of the branches and of the words, as big-endian longs, then a byte a word
 * that says how common it was in training.
 */
public final class Vocabulary {
  /** The nodes of the first level. */
  public static final int BRANCHES = 128;

  /** The words of a branch. */
  static final int LEAVES = 64;

  /** The number of words, which fits 13 bits. */
  public static final int SIZE = BRANCHES * LEAVES;

  /** A word's stored frequency rises by this much when it is twice as common. */
  static final double PER_DOUBLING = 8;

  private static final double[] FREQUENCIES =
      IntStream.rangeClosed(Byte.MIN_VALUE, Byte.MAX_VALUE)
          .mapToDouble(stored -> StrictMath.pow(2, stored / PER_DOUBLING))
          .toArray();

  private static final class Standard {
    static final Vocabulary INSTANCE = load();

    private static Vocabulary load() {
      try (InputStream in = Vocabulary.class.getResourceAsStream("vocabulary.bin")) {
        return fromBytes(Objects.requireNonNull(in, "the jar has no vocabulary").readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final long[] branches;
  private final long[] words;
  private final byte[] frequencies;

  /** The table of each branch's words, then that of the branches. Threads may race to make one. */
  private final @Nullable PatchTable[] tables = new PatchTable[BRANCHES + 1];

  Vocabulary(long[] branches, long[] words, byte[] frequencies) {
    this.branches = branches;
    this.words = words;
    this.frequencies = frequencies;
  }

  /** The vocabulary that all catalogues share, loaded on first use. */
  public static Vocabulary standard() {
    return Standard.INSTANCE;
  }

  static Vocabulary fromBytes(byte[] stored) {
    long[] branches = new long[BRANCHES * Patches.LENGTH];
    long[] words = new long[SIZE * Patches.LENGTH];
    ByteBuffer.wrap(stored).asLongBuffer().get(branches).get(words);
    return new Vocabulary(
        branches, words, Arrays.copyOfRange(stored, stored.length - SIZE, stored.length));
  }

  /** The stored form. */
  public byte[] toBytes() {
    ByteBuffer stored = ByteBuffer.allocate(Long.BYTES * Patches.LENGTH * (BRANCHES + SIZE) + SIZE);
    stored.asLongBuffer().put(branches).put(words);
    return stored.put(stored.capacity() - SIZE, frequencies).array();
  }

  /** A checksum of the stored form, which tells vocabularies apart. */
  public String fingerprint() {
    CRC32 checksum = new CRC32();
    checksum.update(toBytes());
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  /** How common a word is, where the average word has 1. */
  public double frequency(int word) {
    return FREQUENCIES[frequencies[word] - Byte.MIN_VALUE];
  }

  /**
   * Finds the words nearest to some patches. Many at once are several times as fast as one by one.
   *
   * @param probes how many branches to search: more find more of the truly nearest
   * @param keep how many words to find for each patch
   * @return those words, patch by patch and nearest first, each as its distance above 16 bits of
   *     word
   */
  public int[] lookUp(PatchList patches, int probes, int keep) {
    int[] probed = patches.nearest(table(BRANCHES), probes);
    int[][] members = new int[BRANCHES][];
    int[] counts = new int[BRANCHES];
    for (int probe : probed) {
      counts[probe & 0xFFFF]++;
    }
    Arrays.setAll(members, branch -> new int[counts[branch]]);
    for (int i = probed.length - 1; i >= 0; i--) {
      int branch = probed[i] & 0xFFFF;
      members[branch][--counts[branch]] = i / probes;
    }
    int[] nearest = patches.emptyLists(keep);
    PatchTable.Lanes lanes = new PatchTable.Lanes(LEAVES);
    for (int branch = 0; branch < BRANCHES; branch++) {
      if (members[branch].length > 0) {
        table(branch).offer(patches.cells, members[branch], nearest, keep, lanes);
      }
    }
    return nearest;
  }

  private PatchTable table(int index) {
    PatchTable table = tables[index];
    if (table == null) {
      table = index == BRANCHES ? PatchTable.of(branches) : leaves(index);
      tables[index] = table;
    }
    return table;
  }

  private PatchTable leaves(int branch) {
    int at = branch * Patches.LENGTH;
    long[] centre = Arrays.copyOfRange(branches, at, at + Patches.LENGTH);
    return new PatchTable(words, branch * LEAVES, (branch + 1) * LEAVES, centre);
  }

  /** Copies the patch that a word stands for. */
  public void patch(int word, long[] patch) {
    System.arraycopy(words, word * Patches.LENGTH, patch, 0, Patches.LENGTH);
  }
}

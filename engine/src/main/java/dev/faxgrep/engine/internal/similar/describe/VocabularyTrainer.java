package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Learns a {@link Vocabulary} from pages, without labels: k-means for the branches, and again in
 * each branch for its leaves. The same pages in the same order give the same vocabulary.
 *
 * <p>Most patches are print, whose strokes run every way at once. Those are sampled thinly, so that
 * the words go to pen strokes and drawings, and print gets a few common ones that a query can skip.
 * Memory is bounded by a reservoir of patches. For one thread.
 */
public final class VocabularyTrainer {

  /** Patches that are sampled: over a hundred for each word. */
  private static final int RESERVOIR = 1_000_000;

  /** The finest levels of a page, which hold most of its patches. */
  private static final int LEVELS = 2;

  /** The passes of k-means. */
  private static final int ROUNDS = 8;

  /** Patches with up to this many bits are all learned from; busier ones ever more rarely. */
  private static final double PLAIN = 100;

  private static final double THINNING = 2;

  private final List<long[]> sample = new ArrayList<>();
  private final Random random = new Random(1);
  private long seen;

  /** Learns from one more page. */
  public void add(Scan page) {
    Patches.ofPage(page, LEVELS, PageWords.SIDE, level -> (column, row, patch) -> keep(patch));
  }

  private void keep(long[] patch) {
    long slot = (long) (random.nextDouble() * ++seen);
    if (sample.size() < RESERVOIR) {
      sample.add(patch.clone());
    } else if (slot < RESERVOIR) {
      sample.set((int) slot, patch.clone());
    }
  }

  /**
   * The vocabulary of the pages added.
   *
   * @throws IllegalArgumentException if they have fewer patches than there are words
   */
  public Vocabulary train() {
    if (sample.size() < Vocabulary.SIZE) {
      throw new IllegalArgumentException(
          "the pages have too little ink to learn a vocabulary from; give some hundreds of scans");
    }
    List<long[]> thinned = new ArrayList<>();
    for (long[] patch : sample) {
      int ink = Arrays.stream(patch).mapToInt(Long::bitCount).sum();
      if (random.nextDouble() < StrictMath.pow(PLAIN / ink, THINNING)) {
        thinned.add(patch);
      }
    }
    long[] branches = cluster(thinned, Vocabulary.BRANCHES);
    long[] words = new long[Vocabulary.SIZE * Patches.LENGTH];
    int at = 0;
    for (List<long[]> branch : group(thinned, branches)) {
      long[] leaves = cluster(branch, Vocabulary.LEAVES);
      System.arraycopy(leaves, 0, words, at, leaves.length);
      at += leaves.length;
    }
    Vocabulary uncounted = new Vocabulary(branches, words, new byte[Vocabulary.SIZE]);
    return new Vocabulary(branches, words, frequencies(uncounted));
  }

  private byte[] frequencies(Vocabulary vocabulary) {
    int[] counts = new int[Vocabulary.SIZE];
    for (int nearest : vocabulary.lookUp(gathered(sample), PageWords.PROBES, 1)) {
      counts[nearest & 0xFFFF]++;
    }
    double mean = sample.size() / (double) counts.length;
    byte[] frequencies = new byte[counts.length];
    for (int word = 0; word < counts.length; word++) {
      double doublings = StrictMath.log(counts[word] / mean + 0.03) / StrictMath.log(2);
      frequencies[word] = (byte) Math.round(Vocabulary.PER_DOUBLING * doublings);
    }
    return frequencies;
  }

  /** Lloyd's algorithm. A centre that has no patches starts again from a random one. */
  private long[] cluster(List<long[]> patches, int count) {
    long[] centres = new long[count * Patches.LENGTH];
    List<List<long[]>> groups = Collections.nCopies(count, List.of());
    for (int round = 0; round <= ROUNDS && !patches.isEmpty(); round++) {
      groups = round == 0 ? groups : group(patches, centres);
      for (int i = 0; i < count; i++) {
        List<long[]> group = groups.get(i);
        long[] centre = group.isEmpty() ? patches.get(random.nextInt(patches.size())) : mean(group);
        System.arraycopy(centre, 0, centres, i * Patches.LENGTH, Patches.LENGTH);
      }
    }
    return centres;
  }

  private static List<List<long[]>> group(List<long[]> patches, long[] centres) {
    List<List<long[]>> groups = new ArrayList<>();
    for (int i = 0; i < centres.length; i += Patches.LENGTH) {
      groups.add(new ArrayList<>());
    }
    int[] nearest = gathered(patches).nearest(PatchTable.of(centres), 1);
    for (int i = 0; i < nearest.length; i++) {
      groups.get(nearest[i] & 0xFFFF).add(patches.get(i));
    }
    return groups;
  }

  private static PatchList gathered(List<long[]> patches) {
    PatchList list = new PatchList();
    patches.forEach(patch -> list.add(0, patch));
    return list;
  }

  /** The patch whose every bar has the mean length of the patches' bars. */
  private static long[] mean(List<long[]> patches) {
    int[] sums = new int[Long.BYTES * Patches.LENGTH];
    for (long[] patch : patches) {
      for (int bar = 0; bar < sums.length; bar++) {
        sums[bar] += Long.bitCount((patch[bar / 8] >>> (bar % 8 * 8)) & 255);
      }
    }
    long[] mean = new long[Patches.LENGTH];
    for (int bar = 0; bar < sums.length; bar++) {
      int length = (2 * sums[bar] + patches.size()) / (2 * patches.size());
      mean[bar / 8] |= ((1L << length) - 1) << (bar % 8 * 8);
    }
    return mean;
  }
}

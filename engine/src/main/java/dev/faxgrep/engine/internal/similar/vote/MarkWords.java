package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.PatchList;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The words that a mark would have on a page at one size and angle, as <em>voters</em>: each a
 * word, the way from there to the mark's centre, and a weight.
 *
 * <p>The mark is cut at four times a page's density, since a page's grid falls anywhere, and each
 * patch stands for several near words (Philbin and others, CVPR 2008). A word weighs more if it is
 * rare, and shares its weight among its places in the mark, or a long straight line would outvote
 * all else (Jégou, Douze and Schmid, CVPR 2009). The weights have length 1, so that the votes of
 * different views can be compared.
 */
final class MarkWords {
  /** The branches of the vocabulary that are searched: one more than for a page, for more words. */
  private static final int PROBES = 4;

  /** A word that is this many bits further from a patch than the nearest weighs 1/e as much. */
  private static final double SOFTNESS = 10;

  /**
   * Words that are more common than this, by {@link Vocabulary#frequency}, weigh next to nothing.
   */
  private static final double COMMON = 4;

  /**
   * The lightest voters are dropped, as long as they hold no more than this of the squared weight.
   */
  private static final double NEGLIGIBLE = 0.05;

  /** The closeness of a patch's nearest word, which has ten bits. */
  private static final int FULL_CLOSENESS = 1023;

  private static final int[] CLOSENESS = new int[Long.SIZE * Patches.LENGTH + 1];
  private static final float[] RARITY = new float[Vocabulary.SIZE];

  static {
    Arrays.setAll(CLOSENESS, i -> (int) (FULL_CLOSENESS * StrictMath.exp(-i / SOFTNESS)));
    for (int word = 0; word < RARITY.length; word++) {
      RARITY[word] = (float) StrictMath.log(1 + COMMON / Vocabulary.standard().frequency(word));
    }
  }

  /** What the words stand for. */
  final MarkPatches patches;

  /** From the top: word, row and column (16 bits each), and closeness to the patch. */
  private final long[] voters;

  private int size;
  private final float[] weights;

  private MarkWords(MarkPatches patches, PatchList list, int[] nearest, int nearWords, int first) {
    this.patches = patches;
    size = patches.count * nearWords;
    voters = new long[size];
    for (int i = 0; i < size; i++) {
      int patch = first + i / nearWords;
      int near = nearest[first * nearWords + i];
      int closeness = CLOSENESS[(near >> 16) - (nearest[patch * nearWords] >> 16)];
      voters[i] = ((long) near << 48) | ((long) list.tag(patch) << 16) | closeness;
    }
    mergeNeighbours();
    weights = weigh();
    dropLightest();
  }

  /**
   * Describes the mark as it looks on level 0 in each of some poses, whose places do not matter.
   */
  static List<MarkWords> of(Mark mark, List<Pose> poses, int nearWords) {
    List<MarkPatches> drawn = poses.stream().map(pose -> new MarkPatches(mark, pose)).toList();
    PatchList list = new PatchList();
    drawn.forEach(view -> view.visit((column, row, patch) -> list.add(row << 16 | column, patch)));
    int[] nearest = Vocabulary.standard().lookUp(list, PROBES, nearWords);
    List<MarkWords> views = new ArrayList<>();
    int first = 0;
    for (MarkPatches view : drawn) {
      views.add(new MarkWords(view, list, nearest, nearWords, first));
      first += view.count;
    }
    return views;
  }

  /** Of a word's voters in one square of two by two cells, keeps the closest. Sorts by word. */
  private void mergeNeighbours() {
    // The lowest bits of row and column move below the closeness for the sort, and back after it.
    long square = 0xFFFF_FFFE_FFFE_0000L;
    for (int i = 0; i < size; i++) {
      long voter = voters[i];
      voters[i] =
          (voter & square) | ((voter & 0xFFFF) << 2) | ((voter >> 31) & 2) | ((voter >> 16) & 1);
    }
    Arrays.sort(voters, 0, size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long key = voters[i];
      if (i + 1 == size || ((key ^ voters[i + 1]) & square) != 0) {
        voters[kept++] =
            (key & square) | ((key & 0xFFFF) >> 2) | ((key & 2) << 31) | ((key & 1) << 16);
      }
    }
    size = kept;
  }

  private float[] weigh() {
    float[] weighed = new float[size];
    for (int from = 0, to = 0; from < size; from = to) {
      int total = 0;
      for (; to < size && word(to) == word(from); to++) {
        total += (char) voters[to];
      }
      for (int i = from; i < to; i++) {
        weighed[i] = RARITY[word(i)] * (char) voters[i] / Math.max(total, FULL_CLOSENESS);
      }
    }
    return weighed;
  }

  /** Drops the voters that cost much and say little, and gives the others' weights length 1. */
  private void dropLightest() {
    float[] squares = new float[256];
    double total = 0;
    for (int i = 0; i < size; i++) {
      squares[worth(i)] += weights[i] * weights[i];
      total += weights[i] * weights[i];
    }
    int least = 0;
    double dropped = 0;
    while (least < squares.length - 1 && dropped + squares[least] < NEGLIGIBLE * total) {
      dropped += squares[least++];
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (worth(i) >= least && weights[i] > 0) {
        voters[kept] = voters[i];
        weights[kept++] = (float) (weights[i] / Math.sqrt(total - dropped));
      }
    }
    size = kept;
  }

  /** A voter's weight in 256 classes, lower for a common word since that casts more votes. */
  private int worth(int voter) {
    return (int) Math.min(255, 128 * Math.sqrt(weights[voter] * RARITY[word(voter)]));
  }

  int size() {
    return size;
  }

  int word(int voter) {
    return (int) (voters[voter] >>> 48);
  }

  /** The cells from a voter to the mark's centre, to the right. */
  int across(int voter) {
    return patches.columns / 2 - (char) (voters[voter] >> 16);
  }

  /** The cells from a voter to the mark's centre, downwards. */
  int down(int voter) {
    return patches.rows / 2 - (char) (voters[voter] >> 32);
  }

  float weight(int voter) {
    return weights[voter];
  }
}

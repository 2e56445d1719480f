package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import dev.faxgrep.engine.internal.similar.describe.WordList;
import java.util.BitSet;
import java.util.List;

/**
 * A generalised Hough transform (Ballard, 1981) for some hypotheses on one level: each word of a
 * page votes for the places where the mark's centre would be, were that word part of the mark.
 *
 * <p>Votes fall into a bin for each patch of the page and each hypothesis. A bin that tops its
 * neighbours is a peak, and scores a part of their votes too, which lets handwriting stray. Time is
 * linear in the votes. Immutable: what changes is in the {@link VoteCounter}.
 */
final class HoughTable {
  /** The votes of a weight of 1. The largest that leaves a vote 15 bits. */
  private static final double UNIT = 1 << 14;

  /**
   * A peak scores at most this many times its own bin. So bins below that share of the shortlist's
   * floor need not be looked at, and few true peaks are flatter.
   */
  private static final int MOST_GAIN = 3;

  final int level;
  private final int ring;
  private final double clutter;
  final List<Hypothesis> hypotheses;

  /** The bins of one patch, which lie side by side: one for each hypothesis. */
  private final int depth;

  /** Where each word's voters start, and at the end where they all stop. */
  private final int[] starts = new int[Vocabulary.SIZE + 2];

  /** As {@link VoteBatch#voter} packs them. */
  private final long[] voters;

  /** The most voters of any one word. */
  private final int mostVoters;

  /** The patches by which the bins overhang the page, so that no vote falls outside. */
  private final int padAcross;

  private final int padDown;

  /** Collects the voters of each hypothesis's view, and adds the terms that they need to a set. */
  HoughTable(List<Hypothesis> hypotheses, Voting voting, BitSet terms) {
    this.ring = voting.ring();
    this.clutter = voting.clutter();
    this.hypotheses = hypotheses;
    this.level = hypotheses.get(0).level;
    this.depth = hypotheses.size();
    int across = 0;
    int down = 0;
    for (Hypothesis hypothesis : hypotheses) {
      MarkWords view = hypothesis.view;
      for (int i = 0; i < view.size(); i++) {
        starts[view.word(i) + 2]++;
        terms.set(level * Vocabulary.SIZE + view.word(i));
        across = Math.max(across, Math.abs(view.across(i)));
        down = Math.max(down, Math.abs(view.down(i)));
      }
    }
    padAcross = across / Patches.REACH + 1 + ring;
    padDown = down / Patches.REACH + 1 + ring;
    int most = 0;
    for (int word = 1; word < starts.length; word++) {
      most = Math.max(most, starts[word]);
      starts[word] += starts[word - 1];
    }
    mostVoters = most;
    voters = new long[starts[starts.length - 1]];
    for (int hypothesis = 0; hypothesis < depth; hypothesis++) {
      addVoters(hypothesis);
    }
  }

  private void addVoters(int hypothesis) {
    MarkWords view = hypotheses.get(hypothesis).view;
    double unit = UNIT * hypotheses.get(hypothesis).prior;
    for (int i = 0; i < view.size(); i++) {
      int down = Math.floorDiv(view.down(i), Patches.REACH) + padDown;
      int across = Math.floorDiv(view.across(i), Patches.REACH) + padAcross;
      voters[starts[view.word(i) + 1]++] =
          VoteBatch.voter(down, across * depth + hypothesis, (int) (view.weight(i) * unit) + 1);
    }
  }

  /** Works out what each word says on its own. */
  WordOdds odds() {
    double[] votes = new double[Vocabulary.SIZE];
    for (int word = 0; word < votes.length; word++) {
      for (int i = starts[word]; i < starts[word + 1]; i++) {
        votes[word] += VoteBatch.weight(voters[i]);
      }
    }
    return new WordOdds(
        votes, hypotheses.stream().mapToInt(h -> h.view.patches.count).min().orElse(0));
  }

  /** Counts the votes of a page's words on this level, and reports the peaks to the counter. */
  void count(WordList words, VoteCounter counter) {
    int stride = (words.lastColumn() + 2 * padAcross + 1) * depth;
    int rows = words.lastRow() + 2 * padDown + 1;
    Accumulator bins = counter.bins;
    bins.reset(stride * rows, Math.max(counter.floor() / MOST_GAIN, 1));
    VoteBatch batch = counter.batch;
    batch.makeRoom(mostVoters);
    for (int next = 0; next < words.size(); ) {
      next = batch.fill(words, next, starts, stride, depth);
      batch.cast(voters, stride, bins);
    }
    for (int i = 0; i < bins.highCount; i++) {
      report(bins.votes, bins.high[i], stride, counter);
    }
  }

  private void report(int[] bins, int bin, int stride, VoteCounter counter) {
    int own = bins[bin];
    int left = bins[bin - depth];
    int right = bins[bin + depth];
    int up = bins[bin - stride];
    int down = bins[bin + stride];
    int corners =
        bins[bin - stride - depth]
            + bins[bin - stride + depth]
            + bins[bin + stride - depth]
            + bins[bin + stride + depth];
    int votes = Math.min(MOST_GAIN * own, own + (left + right + up + down) / 2 + corners / 4);
    if (votes < counter.floor() || left >= own || right > own || up >= own || down > own) {
      return;
    }
    votes -= (int) (clutter * around(bins, bin, stride));
    if (votes >= counter.floor()) {
      int row = bin / stride;
      int column = bin % stride / depth;
      double x = dots(column - padAcross + (right - left) / (double) (left + own + right));
      double y = dots(row - padDown + (down - up) / (double) (up + own + down));
      counter.addPeak(hypotheses.get(bin % depth), x, y, votes);
    }
  }

  /** The mean of eight bins on a square around one. */
  private int around(int[] bins, int bin, int stride) {
    int sum = -bins[bin];
    for (int row = bin - ring * stride; row <= bin + ring * stride; row += ring * stride) {
      sum += bins[row - ring * depth] + bins[row] + bins[row + ring * depth];
    }
    return sum / 8;
  }

  /** A bin takes the votes for a patch's own cell and the next, so it lies a quarter further on. */
  private double dots(double patch) {
    return (patch + 0.25) * Patches.spacing(level);
  }
}

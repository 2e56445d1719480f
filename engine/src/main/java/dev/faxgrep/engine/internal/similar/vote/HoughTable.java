package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import dev.faxgrep.engine.internal.similar.describe.WordList;
import dev.faxgrep.engine.internal.similar.vote.WordQuery.Hypothesis;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A generalised Hough transform (Ballard, 1981) for some hypotheses on one level: each word of a
 * page votes for the places where the mark's centre would be, were that word part of the mark.
 *
 * <p>Votes fall into bins of four by four cells, a plane of bins for each hypothesis. A bin that
 * tops its neighbours is a peak, and scores a part of their votes too, which lets handwriting
 * stray. Time is linear in the votes plus the bins. Immutable: what changes is in the {@link
 * VoteCounter}.
 */
final class HoughTable {
  /** The votes for a page on which every voter of a view agrees would have about this length. */
  private static final double UNIT = 1 << 14;

  private static final int BIN_BITS = 2;
  private static final int BIN = 1 << BIN_BITS;

  /**
   * A peak scores at most this many times its own bin, so most bins are passed over at a glance.
   */
  private static final int MOST_GAIN = 2;

  /** Dense print votes for everything, so a peak loses this many times the level around it. */
  private static final double CLUTTER = 3;

  /** That level is taken this many bins away. */
  private static final int RING = 3;

  final int level;
  private final List<Hypothesis> hypotheses;

  /** Where each word's voters start, and at the end where they all stop. */
  private final int[] starts = new int[Vocabulary.SIZE + 2];

  /** Each has 16 bits each of weight, plane, and patches down and across, padding included. */
  private final long[] voters;

  /** The most voters of any one word. */
  private final int mostVoters;

  /** The cells by which a plane overhangs the page, so that no vote falls outside. */
  private final int padAcross;

  private final int padDown;

  /** Collects the voters of each hypothesis's view, and adds the terms that they need to a set. */
  HoughTable(List<Hypothesis> hypotheses, List<MarkWords> views, BitSet terms) {
    this.hypotheses = hypotheses;
    this.level = hypotheses.get(0).level();
    int across = 0;
    int down = 0;
    for (MarkWords view : views) {
      for (int i = 0; i < view.size(); i++) {
        starts[view.word(i) + 2]++;
        terms.set(level * Vocabulary.SIZE + view.word(i));
        across = Math.max(across, Math.abs(view.across(i)));
        down = Math.max(down, Math.abs(view.down(i)));
      }
    }
    padAcross = (across / BIN + 1 + RING) * BIN;
    padDown = (down / BIN + 1 + RING) * BIN;
    mostVoters = Arrays.stream(starts).max().orElseThrow();
    for (int word = 1; word < starts.length; word++) {
      starts[word] += starts[word - 1];
    }
    voters = new long[starts[starts.length - 1]];
    for (int plane = 0; plane < views.size(); plane++) {
      addVoters(plane, views.get(plane));
    }
  }

  private void addVoters(int plane, MarkWords view) {
    double unit = UNIT * hypotheses.get(plane).prior();
    for (int i = 0; i < view.size(); i++) {
      long weight = (int) (view.weight(i) * unit) + 1L;
      int down = (view.down(i) + padDown) / Patches.REACH;
      int across = (view.across(i) + padAcross) / Patches.REACH;
      voters[starts[view.word(i) + 1]++] = weight << 48 | (long) plane << 32 | down << 16 | across;
    }
  }

  /** Counts the votes of a page's words on this level, and reports the peaks to the counter. */
  void count(WordList words, VoteCounter counter) {
    int lastColumn = 0;
    int lastRow = 0;
    for (int i = 0; i < words.size(); i++) {
      lastColumn = Math.max(lastColumn, words.column(i));
      lastRow = Math.max(lastRow, words.row(i));
    }
    int columns = (Patches.REACH * lastColumn + 2 * padAcross) / BIN + 1;
    int rows = (Patches.REACH * lastRow + 2 * padDown) / BIN + 1;
    int size = columns * rows;
    Accumulator bins = counter.bins;
    bins.reset(size * hypotheses.size(), Math.max(counter.floor() / MOST_GAIN, 1));
    VoteBatch batch = counter.batch;
    batch.makeRoom(mostVoters);
    for (int next = 0; next < words.size(); ) {
      next = batch.fill(words, next, starts);
      batch.cast(voters, columns, size, bins);
    }
    for (int i = 0; i < bins.highCount; i++) {
      int plane = bins.high[i] / size;
      report(hypotheses.get(plane), bins.votes, bins.high[i], plane * size, columns, counter);
    }
  }

  private void report(
      Hypothesis hypothesis, int[] bins, int bin, int first, int columns, VoteCounter counter) {
    int own = bins[bin];
    int left = bins[bin - 1];
    int right = bins[bin + 1];
    int up = bins[bin - columns];
    int down = bins[bin + columns];
    if (left >= own || right > own || up >= own || down > own) {
      return;
    }
    int corners =
        bins[bin - columns - 1]
            + bins[bin - columns + 1]
            + bins[bin + columns - 1]
            + bins[bin + columns + 1];
    int votes = Math.min(MOST_GAIN * own, own + (left + right + up + down) / 2 + corners / 4);
    if (votes >= counter.floor()) {
      votes -= (int) (CLUTTER * around(bins, bin, columns));
    }
    if (votes >= counter.floor()) {
      int row = (bin - first) / columns;
      int column = (bin - first) % columns;
      double x = dots(column + (right - left) / (double) (left + own + right), padAcross);
      double y = dots(row + (down - up) / (double) (up + own + down), padDown);
      counter.addPeak(hypothesis.pose().then(Pose.of(1, 0, x, y)), votes);
    }
  }

  /** The mean of eight bins on a square around one. */
  private static int around(int[] bins, int bin, int columns) {
    int sum = -bins[bin];
    for (int row = bin - RING * columns; row <= bin + RING * columns; row += RING * columns) {
      sum += bins[row - RING] + bins[row] + bins[row + RING];
    }
    return sum / 8;
  }

  private double dots(double bin, int pad) {
    return ((bin + 0.5) * BIN - 0.5 - pad) * (Patches.CELL << level);
  }
}

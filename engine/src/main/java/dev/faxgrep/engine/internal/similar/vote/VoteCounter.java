package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the votes of one page after another, and puts their best places on a shortlist. Memory is
 * that of one page, however many there are. For one thread.
 */
public final class VoteCounter implements PageWords.Sink {
  /** The most peaks of a page that are looked at. */
  private static final int MOST_PEAKS = 16_384;

  /** A peak is an echo of a better one if it is this near, by {@link Mark#separation}. */
  private static final double ECHO_SEPARATION = 0.35;

  /** And if it differs in size and angle by less than this, as a share of the larger size. */
  private static final double ECHO_CHANGE = 0.27;

  /** A page's words on one level. */
  static final class Words {
    int[] words = new int[256];
    int[] places = new int[256];
    int size;
    int lastColumn;
    int lastRow;

    private void add(int word, int place) {
      if (size == words.length) {
        words = Arrays.copyOf(words, 2 * size);
        places = Arrays.copyOf(places, 2 * size);
      }
      words[size] = word;
      places[size++] = place;
      lastColumn = Math.max(lastColumn, place & (PageWords.SIDE - 1));
      lastRow = Math.max(lastRow, place / PageWords.SIDE);
    }
  }

  final Accumulator bins = new Accumulator();

  private final HoughTables tables;
  private final Shortlist shortlist;
  private final Words[] levels = new Words[Patches.LEVELS];
  private final List<Candidate> peaks = new ArrayList<>();
  private int page;
  private int floor;

  /** Starts on the first page. */
  public VoteCounter(HoughTables tables, Shortlist shortlist) {
    this.tables = tables;
    this.shortlist = shortlist;
    Arrays.setAll(levels, level -> new Words());
  }

  /** Adds a word of the current page, in any order. */
  @Override
  public void add(int term, int place) {
    levels[term / Vocabulary.SIZE].add(term % Vocabulary.SIZE, place);
  }

  /** Counts the votes of the words that were added, as those of this page, and forgets them. */
  public void endPage(int number) {
    page = number;
    floor = shortlist.floor();
    for (HoughTable table : tables.perLevel) {
      if (levels[table.level].size > 0) {
        table.count(levels[table.level], this);
      }
    }
    keepBestPeaks();
    List<Candidate> distinct = new ArrayList<>();
    for (Candidate peak : peaks) {
      if (!isEcho(peak.pose(), distinct)) {
        distinct.add(peak);
      }
    }
    shortlist.addAll(distinct);
    peaks.clear();
    for (Words words : levels) {
      words.size = 0;
      words.lastColumn = 0;
      words.lastRow = 0;
    }
  }

  private boolean isEcho(Pose pose, List<Candidate> better) {
    double reach = (tables.mark.width + tables.mark.height) * pose.scale();
    for (Candidate candidate : better) {
      Pose other = candidate.pose();
      if (Math.abs(other.x() - pose.x()) + Math.abs(other.y() - pose.y()) < reach / 2
          && tables.mark.separation(other, pose) < ECHO_SEPARATION
          && other.change(pose) < ECHO_CHANGE) {
        return true;
      }
    }
    return false;
  }

  private void keepBestPeaks() {
    peaks.sort(Candidate.BEST_FIRST);
    if (peaks.size() > MOST_PEAKS) {
      floor = peaks.get(MOST_PEAKS).votes();
      peaks.subList(MOST_PEAKS, peaks.size()).clear();
    }
  }

  /** The votes below which a peak is of no use. */
  int floor() {
    return floor;
  }

  void addPeak(Pose pose, int votes) {
    peaks.add(new Candidate(page, pose, votes));
    if (peaks.size() == 2 * MOST_PEAKS) {
      keepBestPeaks();
    }
  }
}

package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import dev.faxgrep.engine.internal.similar.describe.WordList;
import dev.faxgrep.engine.internal.similar.describe.WordTiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the votes of one page after another, and puts their best places on a shortlist. Memory is
 * that of one page, however many there are. For one thread.
 */
public final class VoteCounter implements PageWords.Sink {
  /** The most peaks of a page that are looked at, which bounds the time to find their echoes. */
  private static final int MOST_PEAKS = 16_384;

  /** A peak is an echo of a better one if it is this near, by {@link Mark#separation}. */
  private static final double ECHO_SEPARATION = 0.35;

  /** And if it differs in size and angle by less than this, as a share of the larger size. */
  private static final double ECHO_CHANGE = 0.27;

  final Accumulator bins = new Accumulator();
  final VoteBatch batch = new VoteBatch();

  private final HoughTables tables;
  private final Shortlist shortlist;
  private final WordTiles tiles = new WordTiles();
  private final TileScreen screen = new TileScreen();
  private final WordList[] levels = new WordList[Patches.LEVELS];
  private final List<Candidate> peaks = new ArrayList<>();

  /** The x and y of each of the page's distinct peaks so far, in an array that is quick to scan. */
  private double[] centres = new double[256];

  private int page;
  private int floor;
  private long wordCount;

  /** Starts on the first page. */
  public VoteCounter(HoughTables tables, Shortlist shortlist) {
    this.tables = tables;
    this.shortlist = shortlist;
    Arrays.setAll(levels, level -> new WordList());
  }

  /** Adds a word of the current page, in any order. */
  @Override
  public void add(int term, int place) {
    levels[term / Vocabulary.SIZE].add(term % Vocabulary.SIZE, place);
  }

  /** Counts the votes of a whole page. */
  public void count(int number, PackedWords words) {
    for (int level = 0; level < levels.length; level++) {
      if (tables.wanted[level].length > 0) {
        tiles.open(words, level);
        WordOdds odds = tables.odds.get(level);
        if (odds != null) {
          screen.select(tiles, odds, tables.wanted[level], levels[level]);
        } else {
          for (int tile = 0; tile < tiles.size(); tile++) {
            tiles.select(tile, tables.wanted[level], levels[level]);
          }
        }
        wordCount += levels[level].size();
      }
    }
    endPage(number);
  }

  /** How many words of whole pages have had voters since the last call. */
  public long takeWordCount() {
    long count = wordCount;
    wordCount = 0;
    return count;
  }

  /** Counts the votes of the words that were added, as those of this page, and forgets them. */
  public void endPage(int number) {
    page = number;
    floor = shortlist.floor();
    for (HoughTable table : tables.perLevel) {
      if (levels[table.level].size() > 0) {
        table.count(levels[table.level], this);
      }
    }
    keepBestPeaks();
    List<Candidate> distinct = new ArrayList<>();
    for (int i = 0; i < peaks.size() && distinct.size() < shortlist.capacity; i++) {
      Pose pose = peaks.get(i).pose();
      if (!isEcho(pose, distinct)) {
        if (centres.length == 2 * distinct.size()) {
          centres = Arrays.copyOf(centres, 2 * centres.length);
        }
        centres[2 * distinct.size()] = pose.x();
        centres[2 * distinct.size() + 1] = pose.y();
        distinct.add(peaks.get(i));
      }
    }
    if (!distinct.isEmpty()) {
      shortlist.addAll(distinct);
    }
    peaks.clear();
    for (WordList words : levels) {
      words.clear();
    }
  }

  private boolean isEcho(Pose pose, List<Candidate> better) {
    double reach = (tables.mark.width + tables.mark.height) * pose.scale() / 2;
    double[] near = centres;
    double x = pose.x();
    double y = pose.y();
    for (int i = 0, count = better.size(); i < count; i++) {
      if (Math.abs(near[2 * i] - x) + Math.abs(near[2 * i + 1] - y) < reach) {
        Pose other = better.get(i).pose();
        if (tables.mark.separation(other, pose) < ECHO_SEPARATION
            && other.change(pose) < ECHO_CHANGE) {
          return true;
        }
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

  void addPeak(Hypothesis hypothesis, double x, double y, int votes) {
    peaks.add(new Candidate(page, hypothesis.pose.then(Pose.of(1, 0, x, y)), votes, hypothesis));
    if (peaks.size() == 2 * MOST_PEAKS) {
      keepBestPeaks();
    }
  }
}

package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.WordList;
import dev.faxgrep.engine.internal.similar.describe.WordTiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the votes of one page after another, and puts their best places on a shortlist. Memory is
 * that of one page, however many there are. For one thread.
 */
public final class VoteCounter {
  /** The most peaks of a page that are looked at, which bounds the time to find their echoes. */
  private static final int MOST_PEAKS = 16_384;

  final Accumulator bins = new Accumulator();
  final VoteBatch batch = new VoteBatch();

  private final HoughTables tables;
  private final Shortlist shortlist;
  private final WordTiles tiles = new WordTiles();
  private final TileScreen screen = new TileScreen();
  private final WordList[] levels = new WordList[Patches.LEVELS];
  private final List<Candidate> peaks = new ArrayList<>();

  private final Echoes echoes;

  private int page;
  private int floor;
  private long wordCount;

  /** Starts on the first page. */
  public VoteCounter(HoughTables tables, Shortlist shortlist) {
    this.tables = tables;
    this.shortlist = shortlist;
    this.echoes = new Echoes(tables);
    Arrays.setAll(levels, level -> new WordList());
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

  /** Counts the votes of the words that were selected, as those of this page, and forgets them. */
  private void endPage(int number) {
    page = number;
    floor = shortlist.floor();
    for (HoughTable table : tables.perLevel) {
      if (levels[table.level].size() > 0) {
        table.count(levels[table.level], this);
      }
    }
    if (!peaks.isEmpty()) {
      keepBestPeaks();
      shortlist.addAll(echoes.drop(peaks, shortlist.capacity));
      peaks.clear();
    }
    for (WordList words : levels) {
      words.clear();
    }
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

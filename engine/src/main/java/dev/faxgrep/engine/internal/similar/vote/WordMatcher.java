package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import dev.faxgrep.engine.internal.similar.describe.WordList;
import dev.faxgrep.engine.internal.similar.describe.WordTiles;

/**
 * Takes a second look at candidates, still without their pixels. A word votes only if it is one of
 * the few nearest to a patch of the mark, which in a faint copy few are. Here every word under the
 * mark is compared with the patches there, and counts by how near it is. That takes a fortieth of
 * the time of an elastic match. For one thread.
 */
public final class WordMatcher {
  private final double unrelated;
  private final Vocabulary vocabulary = Vocabulary.standard();
  private final WordTiles tiles = new WordTiles();
  private final WordList words = new WordList();
  private final long[] patch = new long[Patches.LENGTH];
  private int page = -1;
  private int level;

  /** Starts on no page. */
  public WordMatcher(Voting voting) {
    unrelated = voting.unrelated();
  }

  /**
   * How promising a candidate is, by its votes and the words under it. Cheapest if those of one
   * page and level follow each other.
   */
  public double promise(Candidate candidate, PackedWords ofPage) {
    Hypothesis hypothesis = candidate.hypothesis();
    if (page != candidate.page() || level != hypothesis.level) {
      page = candidate.page();
      level = hypothesis.level;
      tiles.open(ofPage, level);
    }
    return candidate.votes()
        * Math.sqrt(nearness(hypothesis.view.patches, candidate.pose()))
        * hypothesis.prior;
  }

  /** Adds up how near the page's words are to the mark's patches: from 0 to 1 for each. */
  private double nearness(MarkPatches mark, Pose pose) {
    double cell = Patches.CELL << level;
    int left = (int) Math.round(pose.x() / cell) - mark.columns / 2;
    int top = (int) Math.round(pose.y() / cell) - mark.rows / 2;
    words.clear();
    tiles.selectAll(
        left / Patches.REACH,
        top / Patches.REACH,
        (left + mark.columns) / Patches.REACH,
        (top + mark.rows) / Patches.REACH,
        words);
    double sum = 0;
    for (int i = 0; i < words.size(); i++) {
      int row = words.row(i) * Patches.REACH - top;
      int column = words.column(i) * Patches.REACH - left;
      if (row >= 0 && row < mark.rows && column >= 0 && column < mark.columns) {
        vocabulary.patch(words.word(i), patch);
        double near = Math.max(0, 1 - mark.difference(patch, column, row) / unrelated);
        sum += near * near;
      }
    }
    return sum;
  }
}

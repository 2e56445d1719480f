package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All voters of a {@link WordQuery}, ready for the pages' words. Immutable. */
public final class HoughTables {
  final Mark mark;
  final List<HoughTable> perLevel;

  /** By level and word: 1 if it has voters. A level that has none is empty. */
  final byte[][] wanted = new byte[Patches.LEVELS][0];

  /** By level: what a {@link TileScreen} goes by. Empty if all tiles are to vote. */
  final Map<Integer, WordOdds> odds = new HashMap<>();

  /** As {@link Echoes#alike} gives them. */
  final int[][] alike;

  private final BitSet terms;

  /** If {@code screened}, there is one table for a level. */
  HoughTables(Mark mark, List<HoughTable> perLevel, BitSet terms, boolean screened) {
    this.mark = mark;
    this.perLevel = perLevel;
    this.terms = terms;
    this.alike =
        Echoes.alike(perLevel.stream().flatMap(table -> table.hypotheses.stream()).toList());
    for (HoughTable table : perLevel) {
      wanted[table.level] = new byte[Vocabulary.SIZE];
      if (screened) {
        odds.put(table.level, table.odds());
      }
    }
    terms.stream().forEach(term -> wanted[term / Vocabulary.SIZE][term % Vocabulary.SIZE] = 1);
  }

  /** The terms that have voters, in rising order. No other word of a page need be read. */
  public int[] terms() {
    return terms.stream().toArray();
  }
}

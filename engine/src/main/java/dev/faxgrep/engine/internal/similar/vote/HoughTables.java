package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import java.util.BitSet;
import java.util.List;

/** All voters of a {@link WordQuery}, ready for the pages' words. Immutable. */
public final class HoughTables {
  final Mark mark;
  final List<HoughTable> perLevel;
  private final BitSet terms;

  HoughTables(Mark mark, List<HoughTable> perLevel, BitSet terms) {
    this.mark = mark;
    this.perLevel = perLevel;
    this.terms = terms;
  }

  /** The terms that have voters, in rising order. No other word of a page need be read. */
  public int[] terms() {
    return terms.stream().toArray();
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.engine.internal.similar.vote.HoughTables;
import dev.faxgrep.engine.internal.similar.vote.Shortlist;
import dev.faxgrep.engine.internal.similar.vote.VoteCounter;
import dev.faxgrep.engine.internal.similar.vote.WordQuery;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Picks the places of a similar search that are worth reading, from the pages' words alone. Memory
 * does not grow with the catalogue.
 */
final class Shortlister {
  /** The ids that a thread takes at a time: enough to read on, and few enough to share out. */
  private static final int STRETCH = 32;

  private final Run run;
  private final Mark mark;
  private final Scope scope;

  /** By whether it is for pages whose resolution is a guess. Made when first needed. */
  private final Map<Boolean, HoughTables> tablesByGuess = new HashMap<>();

  Shortlister(Run run, Mark mark, Scope scope) {
    this.run = run;
    this.mark = mark;
    this.scope = scope;
  }

  /** The best places, best first. A longer list starts with the shorter one. */
  List<Candidate> best(int count) throws IOException {
    Shortlist shortlist = new Shortlist(count);
    vote(vote(scope.pages(), false, shortlist), true, shortlist);
    return shortlist.best();
  }

  /**
   * Counts the votes of those of some pages whose resolution is a guess, or of those where it is
   * not.
   *
   * @return the other pages
   */
  private BitSet vote(BitSet pages, boolean guessed, Shortlist shortlist) throws IOException {
    BitSet others = new BitSet();
    if (pages.isEmpty()) {
      return others;
    }
    HoughTables tables = tables(guessed);
    int first = pages.nextSetBit(0);
    run.forEach(
        (pages.length() - first - 1) / STRETCH + 1,
        () -> {
          PageCursor cursor = run.cursor();
          VoteCounter counter = new VoteCounter(tables, shortlist);
          return stretch -> {
            int from = first + stretch * STRETCH;
            for (int id = from; id < from + STRETCH; id++) {
              if (pages.get(id) && needsMoreSizes(cursor.record(id)) == guessed) {
                counter.count(id, cursor.words(id));
              } else if (pages.get(id)) {
                synchronized (others) {
                  others.set(id);
                }
              }
            }
            run.work().postings.add(counter.takeWordCount());
          };
        });
    return others;
  }

  private boolean needsMoreSizes(PageRecord page) {
    return page.resolution().guessed() && !mark.isSizeGuessed();
  }

  private HoughTables tables(boolean guessed) throws IOException {
    HoughTables tables = tablesByGuess.get(guessed);
    if (tables == null) {
      boolean screened = scope.pages().cardinality() > run.parameters().effort().fewPages();
      WordQuery query =
          new WordQuery(mark, scope.angles(), screened, guessed, run.parameters().voting());
      run.forEach(query.batches(), () -> query::describe);
      tables = query.tables();
      run.work().words.add(tables.terms().length);
      tablesByGuess.put(guessed, tables);
    }
    return tables;
  }
}

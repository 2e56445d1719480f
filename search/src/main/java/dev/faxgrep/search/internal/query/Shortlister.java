package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.engine.internal.similar.vote.HoughTables;
import dev.faxgrep.engine.internal.similar.vote.Shortlist;
import dev.faxgrep.engine.internal.similar.vote.VoteCounter;
import dev.faxgrep.engine.internal.similar.vote.WordQuery;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.read.WordPostings;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Picks the places of a similar search that are worth reading, from the index alone. Pages are
 * taken a batch at a time, so memory does not grow with the catalogue.
 */
final class Shortlister {
  /** The paper in a batch, in square inches: about 2,000 letters. */
  private static final double BATCH_PAPER = 200_000;

  /** The most ids that a batch spans. */
  private static final int BATCH_IDS = 8192;

  private final SearchContext context;
  private final Mark mark;
  private final int angles;

  /** By whether it is for pages whose resolution is a guess. Made when first needed. */
  private final Map<Boolean, HoughTables> tablesByGuess = new HashMap<>();

  Shortlister(SearchContext context, Mark mark, int angles) {
    this.context = context;
    this.mark = mark;
    this.angles = angles;
  }

  /** The best places, best first. A longer list starts with the shorter one. */
  List<Candidate> best(int count) throws IOException {
    Shortlist shortlist = new Shortlist(count);
    PageCursor cursor = context.reader().cursor();
    BitSet pages = context.pages();
    for (int id = pages.nextSetBit(0); id >= 0; ) {
      BitSet known = new BitSet();
      BitSet guessed = new BitSet();
      int first = id;
      for (double paper = 0; id >= 0 && id - first < BATCH_IDS && paper < BATCH_PAPER; ) {
        PageRecord page = cursor.record(id);
        paper += page.bounds().area() / page.resolution().x() / page.resolution().y();
        (page.resolution().guessed() && !mark.isSizeGuessed() ? guessed : known).set(id - first);
        id = pages.nextSetBit(id + 1);
      }
      vote(first, known.stream().toArray(), false, shortlist);
      vote(first, guessed.stream().toArray(), true, shortlist);
    }
    return shortlist.best();
  }

  /** Counts the votes of the pages whose ids lie at these rising offsets from {@code first}. */
  private void vote(int first, int[] offsets, boolean guessed, Shortlist shortlist)
      throws IOException {
    if (offsets.length == 0) {
      return;
    }
    HoughTables tables = tables(guessed);
    int end = first + offsets[offsets.length - 1] + 1;
    WordPostings postings =
        new WordPostings(context.reader(), tables.terms(), first + offsets[0], end);
    context.forEach(
        postings.slices(), () -> slice -> context.count("postings", postings.read(slice)));
    context.forEach(
        offsets.length,
        () -> {
          VoteCounter counter = new VoteCounter(tables, shortlist);
          return i -> {
            postings.forEachWord(first + offsets[i], counter);
            counter.endPage(first + offsets[i]);
          };
        });
  }

  private HoughTables tables(boolean guessed) throws IOException {
    HoughTables tables = tablesByGuess.get(guessed);
    if (tables == null) {
      WordQuery query = new WordQuery(mark, angles, guessed);
      context.forEach(query.views(), () -> i -> query.describe(query.views() - 1 - i));
      tables = query.tables();
      context.count("words", tables.terms().length);
      tablesByGuess.put(guessed, tables);
    }
    return tables;
  }
}

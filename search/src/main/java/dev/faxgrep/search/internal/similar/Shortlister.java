package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.engine.internal.similar.vote.HoughTables;
import dev.faxgrep.engine.internal.similar.vote.Shortlist;
import dev.faxgrep.engine.internal.similar.vote.VoteCounter;
import dev.faxgrep.engine.internal.similar.vote.WordQuery;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.read.WordPostings;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Picks the places of a similar search that are worth reading, from the pages' words alone. Memory
 * does not grow with the catalogue.
 */
final class Shortlister {
  /** The ids that a thread takes at a time: enough to read on, and few enough to share out. */
  private static final int STRETCH = 32;

  /** The paper in a batch of format 1, in square inches: about 2,000 letters. */
  private static final double BATCH_PAPER = 200_000;

  /** The most ids that such a batch spans. */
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
    BitSet old = context.reader().pagesInFormat1();
    old.and(context.pages());
    BitSet packed = (BitSet) context.pages().clone();
    packed.andNot(old);
    vote(vote(packed, false, shortlist), true, shortlist);
    voteInBatches(old, shortlist);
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
    context.forEach(
        (pages.length() - first - 1) / STRETCH + 1,
        () -> {
          PageCursor cursor = context.reader().cursor();
          VoteCounter counter = new VoteCounter(tables, shortlist);
          return stretch -> {
            int from = first + stretch * STRETCH;
            for (int id = from; id < from + STRETCH; id++) {
              if (pages.get(id) && needsMoreSizes(cursor.record(id)) == guessed) {
                counter.count(id, Objects.requireNonNull(cursor.words(id)));
              } else if (pages.get(id)) {
                synchronized (others) {
                  others.set(id);
                }
              }
            }
            context.count("postings", counter.takeWordCount());
          };
        });
    return others;
  }

  private boolean needsMoreSizes(PageRecord page) {
    return page.resolution().guessed() && !mark.isSizeGuessed();
  }

  /** Counts the votes of pages in format 1, whose words must first be gathered page by page. */
  private void voteInBatches(BitSet pages, Shortlist shortlist) throws IOException {
    PageCursor cursor = context.reader().cursor();
    for (int id = pages.nextSetBit(0); id >= 0; ) {
      BitSet known = new BitSet();
      BitSet guessed = new BitSet();
      int first = id;
      for (double paper = 0; id >= 0 && id - first < BATCH_IDS && paper < BATCH_PAPER; ) {
        PageRecord page = cursor.record(id);
        paper += page.bounds().area() / page.resolution().x() / page.resolution().y();
        (needsMoreSizes(page) ? guessed : known).set(id - first);
        id = pages.nextSetBit(id + 1);
      }
      voteInBatch(first, known.stream().toArray(), false, shortlist);
      voteInBatch(first, guessed.stream().toArray(), true, shortlist);
    }
  }

  /** Counts the votes of the pages whose ids lie at these rising offsets from {@code first}. */
  private void voteInBatch(int first, int[] offsets, boolean guessed, Shortlist shortlist)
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
      WordQuery query = new WordQuery(mark, angles, context.pages().cardinality(), guessed);
      context.forEach(query.batches(), () -> query::describe);
      tables = query.tables();
      context.count("words", tables.terms().length);
      tablesByGuess.put(guessed, tables);
    }
    return tables;
  }
}

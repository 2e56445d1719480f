package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.engine.internal.similar.vote.HoughTables;
import dev.faxgrep.engine.internal.similar.vote.Shortlist;
import dev.faxgrep.engine.internal.similar.vote.VoteCounter;
import dev.faxgrep.engine.internal.similar.vote.Voting;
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
 *
 * <p>A page whose print is turned votes twice in an upright search: as it lies, and with its print
 * upright. So a candidate's number is twice its page's id, plus one if it is of the second kind.
 */
final class Shortlister {
  /** The pages that a thread takes at a time: enough to read on, and few enough to share out. */
  private static final int STRETCH = 32;

  private final Run run;
  private final Mark mark;
  private final Scope scope;
  private final Voting voting;
  private final boolean screened;

  /** By whether it is for pages whose resolution is a guess. Made when first needed. */
  private final Map<Boolean, HoughTables> tablesByGuess = new HashMap<>();

  /** Lets all tiles vote if the scope has few pages, and else those that are like the mark. */
  Shortlister(Run run, Mark mark, Scope scope) {
    this(
        run,
        mark,
        scope,
        run.parameters().voting(),
        scope.pages().cardinality() > run.parameters().effort().fewPages());
  }

  Shortlister(Run run, Mark mark, Scope scope, Voting voting, boolean screened) {
    this.run = run;
    this.mark = mark;
    this.scope = scope;
    this.voting = voting;
    this.screened = screened;
    run.work().votingPages.add(scope.pages().cardinality());
  }

  Mark mark() {
    return mark;
  }

  int pages() {
    return scope.pages().cardinality();
  }

  /** The id of a candidate's page. */
  static int page(Candidate candidate) {
    return candidate.page() / 2;
  }

  /** How the mark would lie on that page. */
  static Pose pose(Candidate candidate, PageCursor cursor) throws IOException {
    Pose pose = candidate.pose();
    return candidate.page() % 2 == 0
        ? pose
        : pose.then(cursor.record(page(candidate)).fromUpright());
  }

  /** The words that voted for a candidate. */
  static PackedWords words(Candidate candidate, PageCursor cursor) throws IOException {
    int page = page(candidate);
    return candidate.page() % 2 == 0 ? cursor.words(page) : cursor.uprightWords(page);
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
    int[] ids = pages.stream().toArray();
    run.forEach(
        (ids.length + STRETCH - 1) / STRETCH,
        () -> {
          PageCursor cursor = run.cursor();
          VoteCounter counter = new VoteCounter(tables, shortlist);
          return stretch -> {
            for (int i = stretch * STRETCH;
                i < Math.min((stretch + 1) * STRETCH, ids.length);
                i++) {
              int id = ids[i];
              PageRecord page = cursor.record(id);
              if (needsMoreSizes(page) != guessed) {
                synchronized (others) {
                  others.set(id);
                }
                continue;
              }
              counter.count(2 * id, cursor.words(id));
              if (page.turns() != 0 && scope.angles() == 1) {
                counter.count(2 * id + 1, cursor.uprightWords(id));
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
      WordQuery query = new WordQuery(mark, scope.poses(), screened, guessed, voting);
      run.forEach(query.batches(), () -> query::describe);
      tables = query.tables();
      run.work().words.add(tables.terms().length);
      tablesByGuess.put(guessed, tables);
    }
    return tables;
  }
}

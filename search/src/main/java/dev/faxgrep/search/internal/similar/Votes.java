package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.engine.internal.similar.vote.WordMatcher;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Proposes the places that the pages' words vote for, which finds any kind of ink in time linear in
 * the pages. It draws a pool of those with the most votes, and lets a {@link WordMatcher} put them
 * in order.
 */
final class Votes implements Proposer {
  /** Past this share of a pool, the best of a larger one are more promising than the rest. */
  private static final double USED_UP = 0.6;

  /**
   * A pool has one candidate for so many pages at least, which takes no longer than their votes.
   */
  private static final int PAGES_A_CANDIDATE = 20;

  /** A larger pool means voting again, so it is this many times larger. */
  private static final int GROWTH = 6;

  /** The candidates that a thread takes at a time: those of one page should be among them. */
  private static final int STRETCH = 32;

  /** A sort key has a page above a level, and that above an index of so many bits. */
  private static final int INDEX_BITS = 29;

  private final Run run;
  private final Shortlister shortlister;
  private final PlaceSet known;
  private final Set<Candidate> taken = new HashSet<>();
  private int asked;
  private int handedOut;
  private List<Candidate> pool;
  private boolean hasMore;

  /**
   * Draws a pool for a first round of so many candidates.
   *
   * @param known places that need not be proposed
   */
  Votes(Run run, Shortlister shortlister, int round, List<ScoredPlace> known) throws IOException {
    this.known = new PlaceSet(shortlister.mark(), known);
    this.run = run;
    this.shortlister = shortlister;
    this.asked =
        Math.max(
            (round + known.size()) * run.parameters().effort().pool(),
            shortlister.pages() / PAGES_A_CANDIDATE);
    this.pool = draw();
  }

  @Override
  public List<ScoredPlace> next(int count) throws IOException {
    while (hasMore && handedOut + count > USED_UP * asked) {
      asked *= GROWTH;
      pool = draw();
    }
    List<ScoredPlace> places = new ArrayList<>();
    PageCursor cursor = run.cursor();
    for (Iterator<Candidate> next = pool.iterator(); next.hasNext() && places.size() < count; ) {
      Candidate candidate = next.next();
      if (taken.add(candidate)) {
        places.add(place(candidate, ++handedOut, cursor));
      }
    }
    return places;
  }

  private static ScoredPlace place(Candidate candidate, int rank, PageCursor cursor)
      throws IOException {
    Trace trace = Trace.voted(rank, candidate.votes());
    return new ScoredPlace(
        Shortlister.page(candidate), Shortlister.pose(candidate, cursor), 0, trace);
  }

  /** A pool of the size that is asked for, less the known places. */
  private List<Candidate> draw() throws IOException {
    List<Candidate> best = shortlister.best(asked);
    hasMore = best.size() == asked;
    List<Candidate> unknown = new ArrayList<>();
    PageCursor cursor = run.cursor();
    for (Candidate candidate : best) {
      if (known.at(place(candidate, 0, cursor)).isEmpty()) {
        unknown.add(candidate);
      }
    }
    return inOrder(unknown);
  }

  private List<Candidate> inOrder(List<Candidate> voted) throws IOException {
    long[] order = new long[voted.size()];
    Arrays.setAll(
        order,
        i -> ((long) voted.get(i).page() << 32) | ((long) voted.get(i).level() << INDEX_BITS) | i);
    Arrays.sort(order);
    run.forEach(
        (order.length + STRETCH - 1) / STRETCH,
        () -> {
          PageCursor cursor = run.cursor();
          WordMatcher matcher = new WordMatcher(run.parameters().voting());
          return stretch -> {
            for (int i = stretch * STRETCH;
                i < Math.min((stretch + 1) * STRETCH, order.length);
                i++) {
              int index = (int) order[i] & ((1 << INDEX_BITS) - 1);
              Candidate candidate = voted.get(index);
              PackedWords words = Shortlister.words(candidate, cursor);
              float promise = (float) matcher.promise(candidate, words);
              order[i] = (-(long) Float.floatToIntBits(promise) << 32) | index;
            }
          };
        });
    Arrays.sort(order);
    return Arrays.stream(order).mapToObj(key -> voted.get((int) key)).toList();
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.engine.internal.similar.vote.WordMatcher;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Hands out the candidates of a similar search, the most promising first. It draws a pool of those
 * with the most votes, and lets a {@link WordMatcher} put them in order.
 */
final class CandidateQueue {
  /** Past this share of a pool, the best of a larger one are more promising than the rest. */
  private static final double USED_UP = 0.6;

  /** A larger pool means voting again, so it is this many times larger. */
  private static final int GROWTH = 6;

  /** The candidates that a thread takes at a time: those of one page should be among them. */
  private static final int STRETCH = 32;

  /** A sort key has a page above a level, and that above an index of so many bits. */
  private static final int INDEX_BITS = 29;

  private final SearchContext context;
  private final Shortlister shortlister;
  private final boolean sifts;
  private final Set<Candidate> taken = new HashSet<>();
  private int asked;
  private List<Candidate> pool;

  /** Draws a first pool of some size. */
  CandidateQueue(SearchContext context, Shortlister shortlister, int size) throws IOException {
    this.context = context;
    this.shortlister = shortlister;
    this.sifts = !context.reader().pagesInFormat1().intersects(context.pages());
    this.asked = size;
    this.pool = inOrder(shortlister.best(size));
  }

  /** Whether the pool is put in order, which it cannot be with pages in format 1. */
  boolean sifts() {
    return sifts;
  }

  /** The next candidates. They are fewer than asked for only if no more have a vote. */
  List<Candidate> take(int count) throws IOException {
    while (pool.size() == asked && taken.size() + count > USED_UP * asked) {
      asked *= GROWTH;
      pool = inOrder(shortlister.best(asked));
    }
    List<Candidate> next = pool.stream().filter(c -> !taken.contains(c)).limit(count).toList();
    taken.addAll(next);
    return next;
  }

  private List<Candidate> inOrder(List<Candidate> voted) throws IOException {
    if (!sifts) {
      return voted;
    }
    long[] order = new long[voted.size()];
    Arrays.setAll(
        order,
        i -> ((long) voted.get(i).page() << 32) | ((long) voted.get(i).level() << INDEX_BITS) | i);
    Arrays.sort(order);
    context.forEach(
        (order.length + STRETCH - 1) / STRETCH,
        () -> {
          PageCursor cursor = context.reader().cursor();
          WordMatcher matcher = new WordMatcher();
          return stretch -> {
            for (int i = stretch * STRETCH;
                i < Math.min((stretch + 1) * STRETCH, order.length);
                i++) {
              int index = (int) order[i] & ((1 << INDEX_BITS) - 1);
              Candidate candidate = voted.get(index);
              PackedWords words = Objects.requireNonNull(cursor.words(candidate.page()));
              float promise = (float) matcher.promise(candidate, words);
              order[i] = (-(long) Float.floatToIntBits(promise) << 32) | index;
            }
          };
        });
    Arrays.sort(order);
    return Arrays.stream(order).mapToObj(key -> voted.get((int) key)).toList();
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.engine.internal.similar.vote.WordMatcher;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The first stage: it hands out candidates, the most promising first, and reads no pixels. It draws
 * a pool of those with the most votes, and lets a {@link WordMatcher} put them in order.
 */
final class Proposer {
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
  private final Set<Candidate> taken = new HashSet<>();
  private int asked;
  private List<Candidate> pool;

  /** Draws a pool for a first round of so many candidates. */
  Proposer(Run run, Mark mark, Scope scope, int round) throws IOException {
    this.run = run;
    this.shortlister = new Shortlister(run, mark, scope);
    this.asked =
        Math.max(
            round * run.parameters().effort().pool(),
            scope.pages().cardinality() / PAGES_A_CANDIDATE);
    this.pool = inOrder(shortlister.best(asked));
  }

  /** The next candidates. They are fewer than asked for only if no more have a vote. */
  List<Candidate> next(int count) throws IOException {
    while (pool.size() == asked && taken.size() + count > USED_UP * asked) {
      asked *= GROWTH;
      pool = inOrder(shortlister.best(asked));
    }
    List<Candidate> next = pool.stream().filter(c -> !taken.contains(c)).limit(count).toList();
    taken.addAll(next);
    return next;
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
              PackedWords words = cursor.words(candidate.page());
              float promise = (float) matcher.promise(candidate, words);
              order[i] = (-(long) Float.floatToIntBits(promise) << 32) | index;
            }
          };
        });
    Arrays.sort(order);
    return Arrays.stream(order).mapToObj(key -> voted.get((int) key)).toList();
  }
}

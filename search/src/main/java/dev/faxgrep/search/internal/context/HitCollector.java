package dev.faxgrep.search.internal.context;

import dev.faxgrep.engine.Box;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.search.Hit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best hits, and one more to tell whether there were more. Safe to share between threads.
 *
 * <p>Hits pile up to twice the number wanted and are then cut back, so a hit costs O(log n).
 */
public final class HitCollector {
  /** A hit, its box, and room to sort them. */
  private static final int BYTES_A_HIT = 200;

  private final int limit;
  private final long capacity = Math.min(Runtime.getRuntime().maxMemory() / BYTES_A_HIT, 1 << 30);
  private final List<Hit> hits = new ArrayList<>();

  /** The worst of limit + 1 hits, once there are that many: only better ones matter. */
  private volatile @Nullable Hit threshold;

  private boolean moreAssumed;

  /** Collects the best {@code limit} hits, or all for 0. */
  public HitCollector(int limit) {
    this.limit = limit == 0 ? Integer.MAX_VALUE : limit;
  }

  /** Whether a hit on this page at this distance could still be kept. */
  public boolean admits(PageRecord page, double distance) {
    return admits(hit(page, new Box(0, 0, 1, 1), distance));
  }

  private boolean admits(Hit hit) {
    Hit worst = threshold;
    return worst == null || Hit.BEST_FIRST.compare(hit, worst) < 0;
  }

  /** The largest distance that could still be kept. It only falls. */
  public double maxDistance() {
    Hit worst = threshold;
    return worst == null ? Double.POSITIVE_INFINITY : worst.distance();
  }

  /** The distance of the last of the hits wanted, or infinity until there are that many. */
  public synchronized double worstWanted() {
    if (hits.size() < limit) {
      return Double.POSITIVE_INFINITY;
    }
    hits.sort(Hit.BEST_FIRST);
    return hits.get(limit - 1).distance();
  }

  /** Notes that the search no longer looks for hits past the limit, so there may be some. */
  public synchronized void assumeMore() {
    moreAssumed = true;
  }

  /** Adds an exact or approximate hit, as {@link #add(Hit)} does. */
  public boolean add(PageRecord page, Box box, double distance) {
    return add(hit(page, box, distance));
  }

  /**
   * Adds a hit.
   *
   * @return false if it is too bad to be kept, as all that come after it in order then are
   */
  public boolean add(Hit hit) {
    if (!admits(hit)) {
      return false;
    }
    synchronized (this) {
      hits.add(hit);
      if (hits.size() > (threshold == null ? limit : 2L * limit)) {
        hits.sort(Hit.BEST_FIRST);
        hits.subList(limit + 1, hits.size()).clear();
        threshold = hits.get(limit);
      } else if (hits.size() > capacity) {
        throw new IllegalArgumentException(
            "there are over "
                + capacity
                + " hits, more than memory holds; ask for fewer hits,"
                + " or give a query with more in it");
      }
    }
    return true;
  }

  private static Hit hit(PageRecord page, Box box, double distance) {
    return new Hit(page.file(), page.number(), box, distance, 1, 0, true);
  }

  /** Whether there were more hits than the limit, or may be. */
  public synchronized boolean overflowed() {
    return moreAssumed || hits.size() > limit;
  }

  /** The hits kept, best first. Ends the collecting. */
  public synchronized List<Hit> best() {
    hits.sort(Hit.BEST_FIRST);
    return Collections.unmodifiableList(hits.subList(0, Math.min(hits.size(), limit)));
  }
}

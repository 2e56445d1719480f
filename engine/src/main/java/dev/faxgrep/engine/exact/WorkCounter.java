package dev.faxgrep.engine.exact;

/** Where the search of one page reports its hits and counts its work. */
final class WorkCounter {
  long candidates;
  long duels;

  /** The edges, rows and survivors visited. */
  long steps;

  private final ExactMatcher.HitConsumer hits;
  private boolean wantsMore = true;

  WorkCounter(ExactMatcher.HitConsumer hits) {
    this.hits = hits;
  }

  void hit(int x, int y) {
    wantsMore &= hits.accept(x, y);
  }

  boolean wantsMore() {
    return wantsMore;
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import dev.faxgrep.engine.internal.similar.match.Judging;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The one loop of similar search: propose candidates, verify them, judge the scores, and go on
 * until {@link Stopping} has seen enough.
 *
 * <p>The {@link NearestMarks} come first, of the query and then of its {@link Guides}. If a mark
 * that the detector is sure of is a confident hit, the query is of a kind that it finds, and a
 * short round of {@link Votes} on a bounded number of pages looks for copies that it missed. In any
 * other case, and if that round suggests many, all pages vote. In a small catalogue they do so
 * first, and the nearest marks only add to what they find.
 */
final class MarkSearch {
  /** The finalists that any list of candidates has beside its promising ones, for a faint copy. */
  static final int FEW = 16;

  /** The finalists of a round that only adds to what is known, and the hits that tell a kind. */
  private static final int GLANCE = 4;

  /** A place is measured anew if its coarse score has risen by this much. */
  private static final double BETTER_POSE = 0.02;

  /** Two scans of one print differ in size by less than this factor. */
  private static final double SAME_SIZE = 1.08;

  /** So many rounds of nothing but good places are no reason for more. */
  private static final int MOST_ROUNDS_TO_SAMPLE = 3;

  private final Run run;
  private final Verifier verifier;
  private final Scope scope;
  private final Stopping stopping;
  private final Effort effort;
  private final Lookup lookup;
  private Ranked found;

  private MarkSearch(Run run, Verifier verifier, Scope scope, Stopping stopping) {
    this.run = run;
    this.verifier = verifier;
    this.scope = scope;
    this.stopping = stopping;
    this.effort = run.parameters().effort();
    this.lookup = run.parameters().lookup();
    this.found = new Ranked(List.of(), List.of(), judge(run, scope, List.of()), false);
  }

  static Ranked run(Run run, Verifier verifier, Scope scope, Stopping stopping) throws IOException {
    return new MarkSearch(run, verifier, scope, stopping).run();
  }

  /** Searches without the index of marks. */
  static Ranked byVotes(Run run, Verifier verifier, Scope scope, Stopping stopping)
      throws IOException {
    return new MarkSearch(run, verifier, scope, stopping).vote(scope);
  }

  private Ranked run() throws IOException {
    if (scope.pages().isEmpty() || lookup.nearest() == 0 || !run.marks().isComplete()) {
      return vote(scope);
    }
    if (scope.pages().cardinality() <= effort.fewPages()) {
      vote(scope);
      return lookUp();
    }
    lookUp();
    return lookup.votingPages() == 0 || votesAgree()
        ? new Ranked(found.places(), found.sifted(), found.chance(), true)
        : vote(scope);
  }

  private Ranked lookUp() throws IOException {
    draw(nearest(verifier.views()), lookup.round(scope), lookup.further() * scope.thoroughness());
    Guides guides = new Guides(run, verifier.mark(), verifier.views());
    for (Optional<Views> more = guides.next(found.confident());
        more.isPresent();
        more = guides.next(found.confident())) {
      draw(nearest(more.get()), Guides.MARKS * more.get().vectors().size(), GLANCE);
    }
    return found;
  }

  private Proposer nearest(Views views) {
    return new NearestMarks(run, verifier.mark(), views, scope, found.confident());
  }

  /**
   * What the detector takes the first confident hits for, where it is sure. It proposes a word of
   * print now and then, which says nothing of that word's other copies.
   */
  private List<Detected> detectedHits() throws IOException {
    List<Detected> detected = new ArrayList<>();
    PageCursor cursor = run.cursor();
    for (Iterator<ScoredPlace> hits = found.confident().iterator();
        hits.hasNext() && detected.size() < GLANCE; ) {
      ScoredPlace hit = hits.next();
      new Paper(cursor, hit.page())
          .marksAt(verifier.mark(), hit.pose()).marks().stream()
              .max(Comparator.comparingDouble(Detected::score))
              .filter(Detected::confident)
              .ifPresent(detected::add);
    }
    return detected;
  }

  /**
   * Whether the hits are of a kind that is detected, and a short round of votes for their sizes
   * leaves no reason to let more pages vote.
   */
  private boolean votesAgree() throws IOException {
    List<Detected> detected = detectedHits();
    if (detected.isEmpty()) {
      return false;
    }
    Mark mark = verifier.mark();
    List<ScoredPlace> sure = found.confident();
    PlaceSet known = new PlaceSet(mark, found.places());
    boolean stamp = 2 * detected.stream().filter(Detected::isStamp).count() >= detected.size();
    DoubleSummaryStatistics sizes =
        sure.stream().mapToDouble(hit -> mark.scale(hit.pose())).summaryStatistics();
    Scope where =
        new Scope(
            sample(lookup.votingPages()),
            scope.poses().within(sizes.getMin() / SAME_SIZE, sizes.getMax() * SAME_SIZE),
            stamp ? lookup.stampCheck() : lookup.check());
    Parameters usual = run.parameters();
    Run voting =
        stamp ? run : new Run(run.context(), usual.with(usual.voting().brief()), run.work());
    int round = where.round(effort);
    draw(
        new Votes(voting, mark, where, round, sure),
        round,
        Math.max(GLANCE, effort.further() * where.thoroughness()));
    long missed =
        found.confident().stream()
            .filter(place -> place.trace().isVoted() && known.at(place).isEmpty())
            .count();
    return missed * scope.pages().cardinality()
        <= lookup.missed() * sure.size() * where.pages().cardinality();
  }

  /** About so many of the scope's pages, or all. */
  private BitSet sample(int count) throws IOException {
    if (scope.pages().cardinality() <= count) {
      return scope.pages();
    }
    BitSet pages = run.context().reader().sample(count);
    pages.and(scope.pages());
    return pages;
  }

  private Ranked vote(Scope where) throws IOException {
    List<ScoredPlace> copies =
        found.places().stream().takeWhile(p -> p.score() >= effort.copy()).toList();
    // The votes propose the weaker hits again, often in a better pose, and those take up room.
    int round = where.round(effort) + Math.max(0, found.confident().size() - copies.size());
    draw(
        new Votes(run, verifier.mark(), where, round, copies),
        round,
        effort.further() * where.thoroughness());
    return found;
  }

  /**
   * Verifies a proposer's candidates, round by round.
   *
   * @param further how many are matched finely though they are not promising
   */
  private void draw(Proposer proposer, int round, double further) throws IOException {
    Mark mark = verifier.mark();
    List<ScoredPlace> sifted = new ArrayList<>();
    List<ScoredPlace> measured = new ArrayList<>();
    int few = (int) Math.min(further, FEW * Math.sqrt(scope.angles()));
    while (true) {
      List<ScoredPlace> latest = verifier.sift(proposer.next(Math.max(round, sifted.size() / 2)));
      sifted.addAll(latest);
      int wanted = Math.max((int) further - unpromising(measured), few);
      measured.addAll(
          verifier.measure(
              finalists(run, mark, proposer instanceof Votes ? latest : improved(latest), wanted)));
      List<ScoredPlace> judged =
          PlaceSet.distinct(
              mark, Stream.concat(found.places().stream(), measured.stream()).toList());
      found =
          new Ranked(
              judged,
              Stream.concat(found.sifted().stream(), latest.stream()).toList(),
              judge(run, scope, judged),
              false);
      // A round that is mostly copies leaves too few wrong places to learn the chance from.
      boolean sampled =
          unpromising(judged) >= 0.75 * further || sifted.size() > MOST_ROUNDS_TO_SAMPLE * round;
      Ranked own = new Ranked(PlaceSet.distinct(mark, measured), sifted, found.chance(), false);
      if (latest.isEmpty()
          || (sampled && stopping.hasSeenEnough(mark, scope, found, own, latest.size()))) {
        return;
      }
    }
  }

  private int unpromising(List<ScoredPlace> places) {
    return (int) places.stream().filter(place -> place.score() < effort.promising()).count();
  }

  /** Those of some sifted marks that have not been measured from as good a pose. */
  private List<ScoredPlace> improved(List<ScoredPlace> sifted) {
    PlaceSet old = new PlaceSet(verifier.mark(), found.places());
    return sifted.stream()
        .filter(
            p ->
                old.at(p)
                    .filter(o -> o.trace().coarse() + BETTER_POSE > p.trace().coarse())
                    .isEmpty())
        .toList();
  }

  /** Of some sifted places, the promising ones and so many of the next best. */
  static List<ScoredPlace> finalists(Run run, Mark mark, List<ScoredPlace> sifted, int further) {
    List<ScoredPlace> best = PlaceSet.distinct(mark, sifted);
    double least = run.parameters().effort().promising();
    long promising = best.stream().takeWhile(place -> place.score() >= least).count();
    return best.subList(0, (int) Math.min(promising + further, best.size()));
  }

  /**
   * Learns the chance in the whole catalogue from the best places of a scope. The nearest marks of
   * a catalogue that has few are poor rivals, so it is no laxer than those places say that only the
   * votes speak for, if those are enough for a pile.
   */
  static Chance judge(Run run, Scope scope, List<ScoredPlace> places) {
    SearchContext context = run.context();
    long all = (long) context.reader().pages().cardinality() * context.settings().shards;
    Judging judging = run.parameters().judging();
    int searched = scope.pages().cardinality();
    // The vectors doubt most wrong places. If that lowered the level, it would stop none of them.
    ToDoubleFunction<ScoredPlace> undoubted = place -> place.score() + place.trace().doubt();
    double[] scores = places.stream().mapToDouble(undoubted).toArray();
    double neutral = run.parameters().matching().scoring().neutral();
    double[] voted =
        places.stream()
            .filter(p -> p.trace().isVoted() && !(p.trace().cosine() > neutral))
            .mapToDouble(undoubted)
            .toArray();
    Chance ofAll = judging.chance(scores, searched, all);
    return voted.length < Judging.PILE
        ? ofAll
        : ofAll.orStricter(judging.chance(voted, searched, all));
  }
}

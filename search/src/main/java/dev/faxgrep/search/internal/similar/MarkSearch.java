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
import java.util.List;
import java.util.stream.Stream;

/**
 * The one loop of similar search: propose candidates, verify them, judge the scores, and go on
 * until {@link Stopping} has seen enough.
 *
 * <p>The {@link NearestMarks} come first. If a mark that the detector is sure of is a confident
 * hit, the query is of a kind that it finds, and a short round of {@link Votes} on a bounded number
 * of pages looks for copies that it missed. In any other case, and if that round suggests many, all
 * pages vote. In a small catalogue they do so first, and the nearest marks only add to what they
 * find.
 */
final class MarkSearch {
  /** The finalists that any list of candidates has beside its promising ones, for a faint copy. */
  static final int FEW = 16;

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
    return lookup.votingPages() == 0 || (isDetectedKind() && votesAgree())
        ? new Ranked(found.places(), found.sifted(), found.chance(), true)
        : vote(scope);
  }

  private Ranked lookUp() throws IOException {
    draw(
        new NearestMarks(run, verifier.mark(), verifier.views(), scope, found.confident()),
        (int) (lookup.nearest() * scope.thoroughness()),
        lookup.further() * scope.thoroughness());
    return found;
  }

  /**
   * Whether the detector is sure of a mark at one of the confident hits. It proposes a word of
   * print now and then, which says nothing of that word's other copies.
   */
  private boolean isDetectedKind() throws IOException {
    PageCursor cursor = run.cursor();
    for (ScoredPlace hit : found.confident()) {
      if (new Paper(cursor, hit.page())
          .marksAt(verifier.mark(), hit.pose()).marks().stream().anyMatch(Detected::confident)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a short round of votes leaves no reason to let more pages vote. */
  private boolean votesAgree() throws IOException {
    int sure = found.confident().size();
    PlaceSet known = new PlaceSet(verifier.mark(), found.places());
    BitSet sample = sample(lookup.votingPages());
    BitSet voting = sample.equals(scope.pages()) ? sample : withNearPages(sample);
    double share = scope.angles() == 1 ? lookup.check() : lookup.turnedCheck();
    double growth = Math.sqrt(Math.max(1, voting.cardinality() / (double) lookup.votingPages()));
    vote(scope.with(voting, Math.min(1, share * growth)));
    long missed =
        found.confident().stream()
            .filter(place -> sample.get(place.page()) && known.at(place).isEmpty())
            .count();
    return missed * scope.pages().cardinality() <= lookup.missed() * sure * sample.cardinality();
  }

  /** Adds the pages of the marks that are fairly near, as a worn copy or one in a poor box is. */
  private BitSet withNearPages(BitSet some) throws IOException {
    BitSet pages = new BitSet();
    run.marks()
        .nearest(verifier.views().vectors(), lookup.nearMarks())
        .forEach(near -> pages.set(near.page()));
    pages.and(scope.pages());
    pages.or(some);
    return pages;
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
    run.work().votingPages.add(where.pages().cardinality());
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
    int few = (int) Math.min(further, FEW * Math.sqrt(scope.angles()));
    int wanted = (int) further;
    while (true) {
      List<ScoredPlace> candidates = proposer.next(Math.max(round, sifted.size() / 2));
      List<ScoredPlace> latest = verifier.sift(candidates);
      sifted.addAll(latest);

      List<ScoredPlace> measured =
          verifier.measure(finalists(run, mark, latest, Math.max(wanted, few)));
      wanted -= (int) measured.stream().filter(p -> p.score() < effort.promising()).count();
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
      boolean sampled = wanted < further / 4 || sifted.size() > MOST_ROUNDS_TO_SAMPLE * round;
      if (latest.isEmpty()
          || (sampled && stopping.hasSeenEnough(mark, scope, found, sifted, latest.size()))) {
        return;
      }
    }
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
   * votes speak for.
   */
  static Chance judge(Run run, Scope scope, List<ScoredPlace> places) {
    SearchContext context = run.context();
    long all = (long) context.reader().pages().cardinality() * context.settings().shards;
    Judging judging = run.parameters().judging();
    int searched = scope.pages().cardinality();
    double[] scores = places.stream().mapToDouble(ScoredPlace::score).toArray();
    double neutral = run.parameters().matching().scoring().neutral();
    double[] voted =
        places.stream()
            .filter(p -> p.trace().isVoted() && !(p.trace().cosine() > neutral))
            .mapToDouble(ScoredPlace::score)
            .toArray();
    Chance ofAll = judging.chance(scores, searched, all);
    return voted.length == 0 ? ofAll : ofAll.orStricter(judging.chance(voted, searched, all));
  }
}

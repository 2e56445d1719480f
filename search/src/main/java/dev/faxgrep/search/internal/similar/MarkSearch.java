package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.vote.Poses;
import dev.faxgrep.engine.internal.similar.vote.Voting;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;

/**
 * Chooses who proposes one mark's candidates, and runs their {@link Rounds}.
 *
 * <p>The {@link NearestMarks} come first, of the query and then of its {@link Guides}. If a mark
 * that the detector is sure of is a confident hit, the query is of a kind that it finds, and a
 * short round of {@link Votes} on a bounded number of pages looks for copies that it missed. In any
 * other case, and if that round suggests many, all pages vote. In a small catalogue they do so
 * first, and the nearest marks only add to what they find. A stamp's sizes then get a whole round
 * of their own, since print across it leaves it few votes.
 */
final class MarkSearch {
  /** The finalists that any round of votes has beside its promising ones, for a faint copy. */
  static final int FEW = 16;

  /** The same for the nearest marks, whose order says more. */
  private static final int FEWER = 4;

  /** So many hits tell what kind of mark the query is. */
  private static final int TELLING = 4;

  private final Run run;
  private final Mark mark;
  private final Views views;
  private final Scope scope;
  private final Effort effort;
  private final Lookup lookup;
  private final Rounds rounds;

  private MarkSearch(Run run, Verifier verifier, Scope scope, Stopping stopping) {
    this.run = run;
    this.mark = verifier.mark();
    this.views = verifier.views();
    this.scope = scope;
    this.effort = run.parameters().effort();
    this.lookup = run.parameters().lookup();
    this.rounds = new Rounds(run, verifier, scope, stopping);
  }

  static Ranked run(Run run, Verifier verifier, Scope scope, Stopping stopping) throws IOException {
    return new MarkSearch(run, verifier, scope, stopping).run();
  }

  /** Searches without the index of marks. */
  static Ranked byVotes(Run run, Verifier verifier, Scope scope, Stopping stopping)
      throws IOException {
    return new MarkSearch(run, verifier, scope, stopping).vote();
  }

  private Ranked run() throws IOException {
    if (scope.pages().isEmpty() || lookup.nearest() == 0 || !run.marks().isComplete()) {
      return vote();
    }
    if (scope.pages().cardinality() <= effort.fewPages()) {
      vote();
      lookUp();
      if (areStamps(detectedHits())) {
        check(scope.pages(), true, 1);
      }
      return rounds.found();
    }
    lookUp();
    if (lookup.votingPages() > 0 && !votesAgree()) {
      return vote();
    }
    Ranked found = rounds.found();
    return new Ranked(found.places(), found.sifted(), found.chance(), true);
  }

  private Ranked vote() throws IOException {
    Ranked found = rounds.found();
    List<ScoredPlace> copies =
        found.places().stream().takeWhile(p -> p.score() >= effort.copy()).toList();
    // The votes propose the weaker hits again, often in a better pose, and those take up room.
    int round = scope.round(effort) + Math.max(0, hits().size() - copies.size());
    rounds.draw(
        new Votes(run, new Shortlister(run, mark, scope), round, copies),
        round,
        effort.further() * scope.thoroughness(),
        FEW);
    return rounds.found();
  }

  private void lookUp() throws IOException {
    int round = lookup.round(scope);
    rounds.draw(nearest(views), round, lookup.further() * scope.thoroughness(), FEWER);
    Guides guides = new Guides(run, mark, views);
    for (Views more = guides.next(hits()); more.size() > 0; more = guides.next(hits())) {
      rounds.draw(nearest(more), round * more.size() / lookup.guides(), FEWER, FEWER);
    }
  }

  private List<ScoredPlace> hits() {
    return rounds.found().confident();
  }

  private Proposer nearest(Views of) {
    return new NearestMarks(run, mark, of, scope, hits());
  }

  /** Whether the hits are of a kind that is detected, and few of that kind were missed. */
  private boolean votesAgree() throws IOException {
    List<Detected> detected = detectedHits();
    if (detected.isEmpty()) {
      return false;
    }
    int sure = hits().size();
    PlaceSet known = new PlaceSet(mark, rounds.found().places());
    BitSet sample = sample(lookup.votingPages());
    boolean stamps = areStamps(detected);
    check(sample, stamps, lookup.check(stamps, scope));
    long missed =
        hits().stream().filter(hit -> sample.get(hit.page()) && known.at(hit).isEmpty()).count();
    return missed * scope.pages().cardinality() <= lookup.missed() * sure * sample.cardinality();
  }

  /**
   * What the detector takes the first hits for, where it is sure. It proposes a word of print now
   * and then, which says nothing of that word's other copies.
   */
  private List<Detected> detectedHits() throws IOException {
    List<Detected> detected = new ArrayList<>();
    PageCursor cursor = run.cursor();
    for (Iterator<ScoredPlace> hits = hits().iterator();
        hits.hasNext() && detected.size() < TELLING; ) {
      ScoredPlace hit = hits.next();
      PageMarks sure =
          new Paper(cursor, hit.page()).marksAt(mark, hit.pose()).only(Detected::confident);
      if (!sure.marks().isEmpty()) {
        detected.add(sure.marks().get(sure.surest()));
      }
    }
    return detected;
  }

  private static boolean areStamps(List<Detected> marks) {
    return !marks.isEmpty() && 2 * marks.stream().filter(Detected::isStamp).count() >= marks.size();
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

  /**
   * Lets some pages vote for the sizes of the hits, and those on which a poor box may hide one.
   *
   * @param share of a round of votes
   */
  private void check(BitSet sample, boolean stamp, double share) throws IOException {
    BitSet pages = (BitSet) sample.clone();
    rounds.found().sifted().forEach(place -> pages.set(place.page()));
    DoubleSummaryStatistics sizes =
        hits().stream().mapToDouble(hit -> mark.scale(hit.pose())).summaryStatistics();
    Poses poses = scope.poses().within(sizes.getMin(), sizes.getMax());
    Scope where = new Scope(pages, poses, share);
    Voting voting = run.parameters().voting();
    // A stamp that was missed lies on print, whose tiles a screen would not let vote.
    Shortlister voters = new Shortlister(run, mark, where, stamp ? voting : voting.brief(), !stamp);
    int round = where.round(effort);
    double further = Math.max(FEWER, effort.further() * where.thoroughness());
    rounds.draw(new Votes(run, voters, round, hits()), round, further, FEW);
  }
}

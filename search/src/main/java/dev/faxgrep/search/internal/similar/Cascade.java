package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import dev.faxgrep.engine.internal.similar.match.MarkMatcher;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import dev.faxgrep.engine.internal.similar.vote.Candidate;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.internal.context.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches one mark with its candidates, round by round: a coarse match sifts them, and a fine match
 * gives the survivors their score. The survivors are also the sample from which {@link Chance} is
 * learnt, so they always take in some that are not promising. The best places of a framed mark get
 * a {@linkplain PartModel#close close} match too.
 */
final class Cascade {
  /** The part of a round past this share is its tail. */
  private static final double HEAD = 0.5;

  /** A place of this score calls for another round, while rounds are short. */
  private static final double LIKELY = 0.35;

  /** Later it takes this one, or a confident one if that is less. */
  private static final double VERY_LIKELY = 0.39;

  /** All places of a round from this coarse score on are matched finely. */
  private static final double PROMISING = 0.33;

  /** And so many more: enough for the wrong ones to pile up. */
  private static final int FURTHER = 70;

  /** And so many with the most votes, which see a faint mark better than the coarse match does. */
  private static final int MOST_VOTED = 12;

  /** A place is matched again, in the pose found, if it is this near to a confident score. */
  private static final double WORTH_REFINING = 0.1;

  /** Until its size and angle change by less than this share, or four times that if it is weak. */
  private static final double SETTLED = 0.01;

  /** Or it has been matched this often. */
  private static final int MOST_PASSES = 3;

  /** A turned mark may start half a step of angles off, and a round one creeps to its angle. */
  private static final int MOST_TURNED_PASSES = 5;

  /**
   * A worn copy scores up to this much less closely. Any more betrays another seal: it counts
   * twice.
   */
  private static final double WEAR = 0.14;

  /** A place that fails the close match is put about this far below a confident score. */
  private static final double DOUBT = 0.04;

  /** It keeps this share of its lead over a confident score, so such places keep their order. */
  private static final double DOUBTED_LEAD = 0.05;

  /** Up to this many pages, upright voting takes little time, which goes to a second round. */
  private static final int FEW_PAGES = 200;

  /**
   * A later round's wrong places score less than the first's, but hardly this much less. If they
   * seem to, the first round held nothing but true hits.
   */
  private static final double LATER_ROUNDS = 0.08;

  private final SearchContext context;
  private final Mark mark;
  private final Reranker reranker;
  private final PartModel coarse;
  private final PartModel fine;
  private final Optional<PartModel> close;
  private double effort = 1;

  /** The distinct places that were matched finely, best first. */
  private List<ScoredPlace> found = List.of();

  private @Nullable Chance chance;

  Cascade(SearchContext context, Mark mark) {
    this.context = context;
    this.mark = mark;
    this.reranker = new Reranker(context);
    this.coarse = PartModel.coarse(mark);
    this.fine = PartModel.fine(mark);
    this.close = PartModel.close(mark, fine);
  }

  Mark mark() {
    return mark;
  }

  boolean isPlain() {
    return fine.isPlain();
  }

  MarkMatcher matcher() {
    return new MarkMatcher(mark, coarse, fine);
  }

  /**
   * Sets how many times the usual candidates a round has. Below 1, it leaves others to fill the
   * list.
   */
  void setEffort(double effort) {
    this.effort = effort;
  }

  double effort() {
    return effort;
  }

  /** What the rounds so far have found. */
  Ranked ranked() {
    return new Ranked(found, chance == null ? Chance.usual(1) : chance);
  }

  /** The scores at places that another mark found. Those that this one found too cost nothing. */
  double[] scoresAt(List<ScoredPlace> places) throws IOException {
    PlaceSet own = new PlaceSet(mark, found);
    List<Optional<ScoredPlace>> known = places.stream().map(own::at).toList();
    int[] unknown = IntStream.range(0, known.size()).filter(i -> known.get(i).isEmpty()).toArray();
    List<ScoredPlace> matched =
        lookCloser(
            matchFinely(IntStream.of(unknown).mapToObj(places::get).toList()),
            ranked().chance().confidentScore());
    double[] scores =
        known.stream().mapToDouble(p -> p.map(ScoredPlace::score).orElse(0.0)).toArray();
    for (int i = 0; i < unknown.length; i++) {
      scores[unknown[i]] = matched.get(i).score();
    }
    return scores;
  }

  /**
   * Matches one round of candidates, and says whether another is called for.
   *
   * @param due the good places that the tail must add. It grows with the round, since any long
   *     enough list holds a stray one.
   */
  boolean examine(List<Candidate> candidates, int due) throws IOException {
    List<ScoredPlace> sifted =
        reranker.match(
            coarse, candidates.stream().map(c -> new ScoredPlace(c.page(), c.pose(), 0)).toList());
    context.count("candidates", sifted.size());

    boolean first = chance == null;
    List<ScoredPlace> best = PlaceSet.distinct(mark, sifted);
    long sample =
        best.stream().filter(p -> p.score() >= PROMISING).count() + (int) (FURTHER * effort);
    long missing = (long) (context.settings().places() * Math.min(effort, 1)) - found.size();
    List<ScoredPlace> finalists =
        new ArrayList<>(best.subList(0, (int) Math.min(Math.max(sample, missing), best.size())));
    if (first) {
      sifted.stream().limit(MOST_VOTED).filter(p -> !finalists.contains(p)).forEach(finalists::add);
    }
    List<ScoredPlace> matched = matchFinely(finalists);

    double confident =
        learn(matched.stream().limit(sample).mapToDouble(ScoredPlace::score).toArray());
    List<ScoredPlace> refined =
        lookCloser(PlaceSet.distinct(mark, refine(finalists, matched, confident)), confident);

    PlaceSet known = new PlaceSet(mark, found);
    sifted.subList(0, (int) (sifted.size() * HEAD)).forEach(known::add);
    found = PlaceSet.distinct(mark, Stream.concat(refined.stream(), found.stream()).toList());
    int limit = context.settings().limit();
    if (found.size() < limit * Math.min(effort, 1) || (first && isQuick())) {
      return true;
    }
    double likely = Math.min(due == 1 ? LIKELY : VERY_LIKELY, confident);
    if (context.settings().confidentOnly()) {
      // The wrong places of a plain mark are all likely, and would call for rounds without end.
      likely = Math.max(likely, confident - DOUBT);
    }
    double least =
        limit == 0 || found.size() < limit
            ? likely
            : Math.max(likely, found.get(limit - 1).score());
    return refined.stream().filter(p -> p.score() >= least && known.at(p).isEmpty()).count() >= due;
  }

  private boolean isQuick() {
    return context.settings().rotation == Rotation.NONE
        && context.pages().cardinality() <= FEW_PAGES;
  }

  /** Learns the chance from a round's sample, and gives the least confident score. */
  private double learn(double[] scores) throws IOException {
    Chance seen = context.chance(scores);
    if (chance == null) {
      chance = seen;
    } else if (seen.confidentScore() + LATER_ROUNDS < chance.confidentScore()) {
      chance = new Chance(seen.level() + LATER_ROUNDS, seen.tail());
    }
    return chance.confidentScore();
  }

  private List<ScoredPlace> matchFinely(List<ScoredPlace> places) throws IOException {
    context.count("fine matches", places.size());
    return reranker.match(fine, places);
  }

  /** The matched places, and the better of them again in each pose that a further match finds. */
  private List<ScoredPlace> refine(
      List<ScoredPlace> from, List<ScoredPlace> matched, double confident) throws IOException {
    List<ScoredPlace> all = new ArrayList<>(matched);
    List<ScoredPlace> before = from;
    List<ScoredPlace> after = matched;
    int passes = context.settings().rotation == Rotation.ANY ? MOST_TURNED_PASSES : MOST_PASSES;
    for (int pass = 1; pass < passes; pass++) {
      List<ScoredPlace> moving = new ArrayList<>();
      for (int i = 0; i < after.size(); i++) {
        ScoredPlace place = after.get(i);
        double settled = place.score() >= confident ? SETTLED : 4 * SETTLED;
        if (place.score() >= confident - WORTH_REFINING
            && place.pose().change(before.get(i).pose()) > settled) {
          moving.add(place);
        }
      }
      before = moving;
      after = matchFinely(moving);
      all.addAll(after);
    }
    return all;
  }

  /**
   * The same places, less sure of those that agree with a framed mark in little but the frame. They
   * stay near the top, since a coarse or worn copy may fail too.
   */
  private List<ScoredPlace> lookCloser(List<ScoredPlace> places, double confident)
      throws IOException {
    if (close.isEmpty()) {
      return places;
    }
    int[] best =
        IntStream.range(0, places.size())
            .filter(i -> places.get(i).score() >= confident - DOUBT)
            .toArray();
    context.count("close matches", best.length);
    List<ScoredPlace> matched =
        reranker.match(close.get(), IntStream.of(best).mapToObj(places::get).toList());
    List<ScoredPlace> checked = new ArrayList<>(places);
    for (int i = 0; i < best.length; i++) {
      ScoredPlace place = places.get(best[i]);
      double score = matched.get(i).score();
      if (score - Math.max(0, place.score() - score - WEAR) < confident) {
        double doubted = confident - DOUBT + DOUBTED_LEAD * (place.score() - confident + DOUBT);
        checked.set(best[i], new ScoredPlace(place.page(), place.pose(), doubted));
      }
    }
    return checked;
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.ElasticMatcher;
import dev.faxgrep.engine.internal.similar.match.MarkMatcher;
import dev.faxgrep.engine.internal.similar.match.Match;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import dev.faxgrep.engine.internal.similar.match.Scoring;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The stage that matches one mark at places, and scores them by what it measures. It reads pixels,
 * except to sift the nearest marks, whose cells the catalogue has. A place's score depends on
 * nothing but the mark, and the pixels and detected marks there.
 */
final class Verifier {
  /** A place is matched again until its size and angle change by less than this share. */
  private static final double SETTLED = 0.02;

  /** Or its score rises by less than this. */
  private static final double GAIN = 0.015;

  /** Or it has been matched this often. A round mark creeps to its angle. */
  private static final int MOST_PASSES = 4;

  /** A squeezed match of a true copy scores at least this, and is at most this share off. */
  private static final double LEAST_SQUEEZED = 0.25;

  private static final double MOST_SQUEEZE = 0.25;

  private final Run run;
  private final Mark mark;
  private final PartModel coarse;
  private final PartModel fine;
  private final Views views;
  private final Scoring scoring;
  private final Optional<PartModel> close;

  /** Prepares for a search at so many angles. */
  Verifier(Run run, Mark mark, int angles) throws IOException {
    this(run, mark, run.marks().isComplete() ? Views.of(run, mark, angles) : Views.NONE);
  }

  Verifier(Run run, Mark mark, Views views) {
    this.run = run;
    this.mark = mark;
    this.scoring = run.parameters().matching().scoring();
    this.views = views;
    this.coarse = PartModel.coarse(mark, run.parameters().matching());
    this.fine = PartModel.fine(mark, run.parameters().matching());
    this.close = PartModel.close(mark, fine);
  }

  private Verifier(Verifier models, Run run, Views views) {
    this.run = run;
    this.mark = models.mark;
    this.scoring = models.scoring;
    this.views = views;
    this.coarse = models.coarse;
    this.fine = models.fine;
    this.close = models.close;
  }

  /** The same models, for another run or at other angles. */
  Verifier with(Run other, Views otherViews) {
    return new Verifier(this, other, otherViews);
  }

  Views views() {
    return views;
  }

  Mark mark() {
    return mark;
  }

  /** Whether the mark is a figure of a few long lines, as the symbols of a drawing are. */
  boolean isPlain() {
    return fine.isPlain();
  }

  /** The map from the mark's dots to those of another picture of it, at one of so many angles. */
  Pose poseOn(Mark other, int angles) {
    return new MarkMatcher(mark, coarse, fine).poseOn(other, angles);
  }

  /** Matches candidates coarsely. The places come in the same order. */
  List<ScoredPlace> sift(List<ScoredPlace> candidates) throws IOException {
    run.work().candidates.add(candidates.size());
    return inPageOrder(
        candidates.stream().mapToInt(ScoredPlace::page).toArray(),
        () -> {
          ElasticMatcher matcher = new ElasticMatcher(coarse);
          return (i, paper) -> {
            ScoredPlace candidate = candidates.get(i);
            Match match =
                candidate.trace().isVoted()
                    ? paper.match(matcher, candidate.pose())
                    : paper.matchCells(matcher, candidate.trace().mark(), candidate.pose());
            // The vector has its say here too, or another form of a signature would be no finalist.
            Trace trace = candidate.trace().sifted(match.score());
            double score =
                trace.isVoted() ? match.score() : scoring.score(match.score(), trace.cosine());
            return new ScoredPlace(candidate.page(), match.pose(), score, trace);
          };
        });
  }

  /** Gives places their final poses and scores. They come in the same order. */
  List<ScoredPlace> measure(List<ScoredPlace> places) throws IOException {
    boolean indexed = run.marks().isComplete();
    return inPageOrder(
        places.stream().mapToInt(ScoredPlace::page).toArray(),
        () -> {
          ElasticMatcher matcher = new ElasticMatcher(fine);
          Optional<ElasticMatcher> closer = close.map(ElasticMatcher::new);
          return (i, paper) -> {
            ScoredPlace place = places.get(i);
            Match match = unsqueezed(matcher, paper, refine(matcher, paper, place.pose()));
            Match inside = null;
            if (closer.isPresent() && scoring.needsCloseMatch(match)) {
              inside = matchClosely(closer.get(), paper, match.pose());
            }
            double score = inside == null ? match.score() : scoring.score(match, inside);
            ScoredPlace matched =
                new ScoredPlace(
                    place.page(), match.pose(), score, place.trace().measured(match, inside));
            return indexed ? reconsidered(matched, match, paper) : matched;
          };
        });
  }

  /** A close match sees the dots of a dithered stamp, so those are joined if that fits better. */
  private Match matchClosely(ElasticMatcher matcher, Paper paper, Pose pose) throws IOException {
    run.work().closeMatches.increment();
    Match plain = paper.match(matcher, pose);
    return paper
        .matchUndithered(matcher, pose)
        .filter(solid -> solid.score() > plain.score())
        .orElse(plain);
  }

  /** A place after the kindest second opinion of the marks that were detected there. */
  private ScoredPlace reconsidered(ScoredPlace place, Match match, Paper paper) throws IOException {
    PageMarks there = paper.marksAt(mark, place.pose());
    if (there.marks().isEmpty()) {
      return place;
    }
    double cosine = there.vectors().stream().mapToDouble(views::cosine).max().orElseThrow();
    Detected kind = there.marks().get(there.surest());
    // The vectors do not tell two stamps of one office apart, and like any seal in the same ring.
    double opinion = kind.isStamp() ? place.score() : scoring.score(place.score(), cosine);
    boolean ringAlone = close.isPresent() || (!kind.isSignature() && !scoring.isEven(match));
    double score = ringAlone ? Math.min(opinion, place.score()) : opinion;
    Trace trace = place.trace().reconsidered(cosine, Math.max(0, place.score() - score));
    return new ScoredPlace(place.page(), place.pose(), score, trace);
  }

  /**
   * Print across a mark can hold a match in a pose that is squeezed between its lines. So a
   * doubtful match there that is somewhat off the query's size and shape is tried again with those.
   */
  private Match unsqueezed(ElasticMatcher matcher, Paper paper, Match match) throws IOException {
    Pose pose = match.pose();
    Pose own = Pose.of(1, pose.angle(), pose.x(), pose.y());
    boolean doubtful =
        match.score() >= LEAST_SQUEEZED && match.score() < run.parameters().effort().copy();
    if (!doubtful
        || match.measures().runningOn() < 1
        || pose.change(own) < 3 * SETTLED
        || pose.change(own) > MOST_SQUEEZE) {
      return match;
    }
    Match other = refine(matcher, paper, own);
    return other.score() > match.score() ? other : match;
  }

  /** The best of some fine matches, each of which starts in the pose that the last one found. */
  private Match refine(ElasticMatcher matcher, Paper paper, Pose start) throws IOException {
    Match best = paper.match(matcher, start);
    int passes = 1;
    Effort effort = run.parameters().effort();
    // A copy is a hit whatever another pass would add, and its box is right once its angle is.
    boolean copy =
        best.score() >= effort.copy()
            && Math.abs(Math.IEEEremainder(best.pose().angle() - start.angle(), 360)) < 1;
    boolean moving =
        best.score() >= effort.refined() && best.pose().change(start) > (copy ? 3 : 1) * SETTLED;
    for (; moving && passes < MOST_PASSES; passes++) {
      Match next = paper.match(matcher, best.pose());
      moving = next.score() > best.score() + GAIN && next.pose().change(best.pose()) > SETTLED;
      best = next.score() > best.score() ? next : best;
    }
    run.work().fineMatches.add(passes);
    return best;
  }

  /** A thread's work at one of some numbered places. */
  private interface PlaceTask {
    ScoredPlace run(int index, Paper paper) throws IOException;
  }

  /** Works at places on the given pages. Those are read in rising order, which is cheapest. */
  private List<ScoredPlace> inPageOrder(int[] pages, Supplier<PlaceTask> tasks) throws IOException {
    int[] order = PageCursor.readingOrder(pages);
    ScoredPlace[] places = new ScoredPlace[pages.length];
    run.forEach(
        order.length,
        () -> {
          PageCursor cursor = run.cursor();
          PlaceTask task = tasks.get();
          return next -> {
            int i = order[next];
            places[i] = task.run(i, new Paper(cursor, pages[i]));
          };
        });
    return List.of(places);
  }
}

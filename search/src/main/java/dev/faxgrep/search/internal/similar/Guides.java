package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/**
 * Query expansion (Chum and others, ICCV 2007) in the index of marks. A hit whose vector is far
 * from the query's has a box that takes in print or cuts the mark, or is another form of a
 * signature. Others like it lie near that vector, and the hit says how the query lies in their
 * boxes.
 */
final class Guides {
  /** A hit whose vector has this cosine with a known view would lead to nothing new. */
  private static final double KNOWN = 0.85;

  /** A search has at most so many times the guides of one turn. */
  private static final int TURNS = 3;

  private final Run run;
  private final Mark mark;
  private Views known;
  private int turn;

  Guides(Run run, Mark mark, Views own) {
    this.run = run;
    this.mark = mark;
    this.known = own;
  }

  /** The views that some hits add to those so far, the strangest first. */
  Views next(List<ScoredPlace> hits) throws IOException {
    List<ScoredPlace> strange =
        hits.stream()
            .filter(hit -> hit.trace().cosine() < KNOWN)
            .sorted(Comparator.comparingDouble(hit -> hit.trace().cosine()))
            .toList();
    int most = ++turn > TURNS ? 0 : run.parameters().lookup().guides();
    Views fresh = Views.NONE;
    PageCursor cursor = run.cursor();
    for (int i = 0; i < strange.size() && fresh.size() < most; i++) {
      ScoredPlace hit = strange.get(i);
      PageMarks there = new Paper(cursor, hit.page()).marksAt(mark, hit.pose());
      if (there.vectors().stream().allMatch(vector -> known.cosine(vector) < KNOWN)) {
        int surest = there.surest();
        Views view =
            Views.through(
                cursor.record(hit.page()),
                there.marks().get(surest).box(),
                there.vectors().get(surest),
                hit.pose());
        fresh = fresh.and(view);
        known = known.and(view);
      }
    }
    return fresh;
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.match.Judging;
import dev.faxgrep.engine.internal.similar.match.Matching;
import dev.faxgrep.engine.internal.similar.vote.Voting;

/**
 * What tunes a similar search. One set serves all marks.
 *
 * @param voting proposes places
 * @param lookup proposes detected marks
 * @param matching verifies them
 * @param judging says which are confident
 * @param effort says how many go from one stage to the next
 */
public record Parameters(
    Voting voting, Lookup lookup, Matching matching, Judging judging, Effort effort) {
  /** What a search uses. */
  public static final Parameters DEFAULT =
      new Parameters(
          Voting.DEFAULT, Lookup.DEFAULT, Matching.DEFAULT, Judging.DEFAULT, Effort.DEFAULT);

  /** These, with another use of the index of marks. */
  public Parameters with(Lookup other) {
    return new Parameters(voting, other, matching, judging, effort);
  }
}

package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.internal.similar.match.Judging;
import dev.faxgrep.engine.internal.similar.match.Matching;
import dev.faxgrep.engine.internal.similar.vote.Voting;

/**
 * What tunes a similar search. One set serves all marks.
 *
 * @param voting proposes places
 * @param matching verifies them
 * @param judging says which are confident
 * @param effort says how many go from one stage to the next
 */
public record Parameters(Voting voting, Matching matching, Judging judging, Effort effort) {
  /** What a search uses. */
  public static final Parameters DEFAULT =
      new Parameters(Voting.DEFAULT, Matching.DEFAULT, Judging.DEFAULT, Effort.DEFAULT);
}

package dev.faxgrep.search.internal.similar;

import java.io.IOException;
import java.util.List;

/** The first stage, which hands out candidates and reads no pixels. */
sealed interface Proposer permits NearestMarks, Votes {
  /** The next candidates, the most promising first. They are fewer only if there are no more. */
  List<ScoredPlace> next(int count) throws IOException;
}
